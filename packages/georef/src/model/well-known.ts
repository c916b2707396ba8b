import type { Crs, GeographicCrs, LocalCrs, ProjectedCrs, VerticalCrs } from '@terrain/grid';
import { checkChoice, checkNumber } from '@terrain/grid/internal';
import { BUILT_IN_GEOGRAPHIC, WGS84 } from './datums.js';
import { DEGREE, METRE } from './units.js';

/** The projection of web maps: EPSG:3857. */
export const WEB_MERCATOR: ProjectedCrs = {
  kind: 'projected',
  name: 'WGS 84 / Pseudo-Mercator',
  epsg: 3857,
  base: WGS84,
  projection: { method: 'web-mercator', centralMeridian: 0, falseEasting: 0, falseNorthing: 0 },
  unit: METRE,
};

/** Web Mercator's square runs from minus to plus this many metres, in both x and y. */
export const WEB_MERCATOR_EXTENT: number = Math.PI * 6378137;

/** The latitude of the square's north edge, in degrees. */
export const WEB_MERCATOR_LATITUDE: number = (Math.atan(Math.sinh(Math.PI)) * 180) / Math.PI;

/** Heights above the ellipsoid of the horizontal datum, as a GPS receiver first computes them. */
export const ELLIPSOIDAL_HEIGHT: VerticalCrs = { name: 'Ellipsoidal height', datum: 'ellipsoid', unit: METRE };

/** Heights above the EGM96 geoid, as in SRTM: EPSG:5773. */
export const EGM96_HEIGHT: VerticalCrs = { name: 'EGM96 height', epsg: 5773, datum: 'EGM96 geoid', unit: METRE };

/** WGS 84 with heights above its ellipsoid: EPSG:4979. */
export const WGS84_3D: GeographicCrs = { ...WGS84, vertical: ELLIPSOIDAL_HEIGHT };

/** Longitude and latitude on the Moon's mean sphere, in the mean Earth / polar axis frame. */
export const MOON: GeographicCrs = {
  kind: 'geographic',
  name: 'Moon',
  datum: {
    name: 'Moon (2015)',
    ellipsoid: { name: 'Moon', semiMajorAxis: 1_737_400, inverseFlattening: 0 },
    primeMeridian: 0,
  },
  unit: DEGREE,
};

/** A plane in metres, with no place on the globe. */
export const LOCAL: LocalCrs = { kind: 'local', name: 'Local', unit: METRE };

/** Which side of the equator. Southern UTM northings count from 10,000 km at the equator. */
export type Hemisphere = 'north' | 'south';

/** In each family, the code of a zone is `offset` plus its number. */
const UTM_FAMILIES: readonly (readonly [base: number, Hemisphere, offset: number, first: number, last: number])[] = [
  [4326, 'north', 32600, 1, 60],
  [4326, 'south', 32700, 1, 60],
  [4322, 'north', 32200, 1, 60],
  [4322, 'south', 32300, 1, 60],
  [4269, 'north', 26900, 1, 23],
  [4267, 'north', 26700, 1, 22],
  [4258, 'north', 25800, 28, 37],
];

/**
 * A zone of the Universal Transverse Mercator grid, on WGS 84 unless another base is given.
 *
 * @example
 * const california = utm(11, 'north');
 */
export function utm(zone: number, hemisphere: Hemisphere = 'north', base: GeographicCrs = WGS84): ProjectedCrs {
  checkNumber('zone', zone, { integer: true, min: 1, max: 60 });
  const isNorth = checkChoice('hemisphere', hemisphere, ['north', 'south']) === 'north';
  const family = UTM_FAMILIES.find(
    ([code, half, , first, last]) => code === base.epsg && half === hemisphere && zone >= first && zone <= last,
  );
  return {
    kind: 'projected',
    name: `${base.name} / UTM zone ${zone}${isNorth ? 'N' : 'S'}`,
    ...(family && { epsg: family[2] + zone }),
    base,
    projection: {
      method: 'transverse-mercator',
      latitudeOfOrigin: 0,
      centralMeridian: 6 * zone - 183,
      scaleFactor: 0.9996,
      falseEasting: 500_000,
      falseNorthing: isNorth ? 0 : 10_000_000,
    },
    unit: METRE,
  };
}

/** The system of an EPSG code, if it is one of those that need no database. */
export function builtInCrs(code: number): Crs | undefined {
  if ([3857, 3785, 900913, 102100].includes(code)) return WEB_MERCATOR;
  if (code === 4979) return WGS84_3D;
  const family = UTM_FAMILIES.find(([, , offset, first, last]) => code >= offset + first && code <= offset + last);
  const geographic = BUILT_IN_GEOGRAPHIC.find(({ epsg }) => epsg === (family?.[0] ?? code));
  return family ? utm(code - family[2], family[1], geographic) : geographic;
}
