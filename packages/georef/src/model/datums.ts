import type { Datum, Ellipsoid, GeographicCrs } from '@terrain/grid';
import { datumKey } from '@terrain/grid/internal';
import { DEGREE } from './units.js';

function ellipsoid(name: string, semiMajorAxis: number, inverseFlattening: number): Ellipsoid {
  return { name, semiMajorAxis, inverseFlattening };
}

export function ellipsoidFromAxes(name: string, major: number, minor: number): Ellipsoid {
  return ellipsoid(name, major, major === minor ? 0 : major / (major - minor));
}

/** By PROJ's names. */
export const ELLIPSOIDS = {
  WGS84: ellipsoid('WGS 84', 6378137, 298.257223563),
  GRS80: ellipsoid('GRS 1980', 6378137, 298.257222101),
  WGS72: ellipsoid('WGS 72', 6378135, 298.26),
  airy: ellipsoid('Airy 1830', 6377563.396, 299.3249646),
  aust_SA: ellipsoid('Australian National Spheroid', 6378160, 298.25),
  bess_nam: ellipsoid('Bessel Namibia', 6377483.865, 299.1528128),
  clrk80: ellipsoid('Clarke 1880 (modified)', 6378249.145, 293.4663),
  evrst30: ellipsoid('Everest 1830', 6377276.345, 300.8017),
  evrst48: ellipsoid('Everest 1830 Modified', 6377304.063, 300.8017),
  evrst69: ellipsoid('Everest 1830 (RSO 1969)', 6377295.664, 300.8017),
  evrstSS: ellipsoid('Everest 1830 (1967 Definition)', 6377298.556, 300.8017),
  GRS67: ellipsoid('GRS 1967', 6378160, 298.247167427),
  helmert: ellipsoid('Helmert 1906', 6378200, 298.3),
  mod_airy: ellipsoidFromAxes('Airy Modified 1849', 6377340.189, 6356034.446),
  sphere: ellipsoid('Sphere', 6370997, 0),
  bessel: ellipsoid('Bessel 1841', 6377397.155, 299.1528128),
  clrk66: ellipsoidFromAxes('Clarke 1866', 6378206.4, 6356583.8),
  clrk80ign: ellipsoidFromAxes('Clarke 1880 (IGN)', 6378249.2, 6356515),
  intl: ellipsoid('International 1924', 6378388, 297),
  krass: ellipsoid('Krassowsky 1940', 6378245, 298.3),
} as const;

/** By EPSG code. */
export const ELLIPSOID_CODES: Readonly<Partial<Record<number, Ellipsoid>>> = {
  7001: ELLIPSOIDS.airy,
  7003: ELLIPSOIDS.aust_SA,
  7004: ELLIPSOIDS.bessel,
  7008: ELLIPSOIDS.clrk66,
  7011: ELLIPSOIDS.clrk80ign,
  7019: ELLIPSOIDS.GRS80,
  7022: ELLIPSOIDS.intl,
  7024: ELLIPSOIDS.krass,
  7030: ELLIPSOIDS.WGS84,
  7043: ELLIPSOIDS.WGS72,
};

/** Degrees east of Greenwich, in the order of EPSG codes 8901 and up. */
export const PRIME_MERIDIANS: readonly (readonly [name: string, degrees: number])[] = [
  ['Greenwich', 0],
  ['Lisbon', -(9 + 7 / 60 + 54.862 / 3600)],
  ['Paris', 2.33722917],
  ['Bogota', -(74 + 4 / 60 + 51.3 / 3600)],
  ['Madrid', -(3 + 41 / 60 + 14.55 / 3600)],
  ['Rome', 12 + 27 / 60 + 8.4 / 3600],
  ['Bern', 7 + 26 / 60 + 22.5 / 3600],
  ['Jakarta', 106 + 48 / 60 + 27.79 / 3600],
  ['Ferro', -(17 + 40 / 60)],
  ['Brussels', 4 + 22 / 60 + 4.71 / 3600],
  ['Stockholm', 18 + 3 / 60 + 29.8 / 3600],
  ['Athens', 23 + 42 / 60 + 58.815 / 3600],
  ['Oslo', 10 + 43 / 60 + 22.5 / 3600],
];

function geographic(epsg: number, name: string, datumName: string, shape: Ellipsoid, toWgs84: number[]): GeographicCrs {
  const datum: Datum = { name: datumName, ellipsoid: shape, primeMeridian: 0, toWgs84 };
  return { kind: 'geographic', name, epsg, datum, unit: DEGREE };
}

/** Longitude and latitude as GPS gives them: EPSG:4326. */
export const WGS84: GeographicCrs = geographic(4326, 'WGS 84', 'WGS_1984', ELLIPSOIDS.WGS84, [0, 0, 0]);

/**
 * Systems that need no database. The older ones are properly shifted by grid files, which Terrain does not carry; the
 * EPSG Helmert shifts given here are good to a few metres (NAD27: about 10 m, in the conterminous United States).
 */
export const BUILT_IN_GEOGRAPHIC: readonly GeographicCrs[] = [
  WGS84,
  geographic(4269, 'NAD83', 'North_American_Datum_1983', ELLIPSOIDS.GRS80, [0, 0, 0]),
  geographic(4258, 'ETRS89', 'European_Terrestrial_Reference_System_1989', ELLIPSOIDS.GRS80, [0, 0, 0]),
  geographic(4283, 'GDA94', 'Geocentric_Datum_of_Australia_1994', ELLIPSOIDS.GRS80, [0, 0, 0]),
  geographic(4322, 'WGS 72', 'World_Geodetic_System_1972', ELLIPSOIDS.WGS72, [0, 0, 4.5, 0, 0, 0.554, 0.2263]),
  geographic(4267, 'NAD27', 'North_American_Datum_1927', ELLIPSOIDS.clrk66, [-8, 160, 176]),
  geographic(
    4277,
    'OSGB36',
    'Ordnance_Survey_of_Great_Britain_1936',
    ELLIPSOIDS.airy,
    [446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489],
  ),
  geographic(
    4314,
    'DHDN',
    'Deutsches_Hauptdreiecksnetz',
    ELLIPSOIDS.bessel,
    [598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7],
  ),
  geographic(
    4272,
    'NZGD49',
    'New_Zealand_Geodetic_Datum_1949',
    ELLIPSOIDS.intl,
    [59.47, -5.04, 187.44, 0.47, -0.1, 1.024, -4.5993],
  ),
  geographic(
    4203,
    'AGD84',
    'Australian_Geodetic_Datum_1984',
    ELLIPSOIDS.aust_SA,
    [-117.763, -51.51, 139.061, 0.292, 0.443, 0.277, -0.191],
  ),
];

/** Lower case, letters and digits only: how names from different dialects are compared. */
export function nameKey(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '');
}

/** Whether a system's datum is that of a listed one: by code or by name, and of the same shape. */
export function hasDatumOf(crs: GeographicCrs, listed: GeographicCrs): boolean {
  const [own, other] = [crs.datum, listed.datum];
  const names = [listed.name, other.name, ...(OTHER_NAMES[listed.epsg ?? 0] ?? [])].map(datumKey);
  return (
    ((crs.epsg !== undefined && crs.epsg === listed.epsg) ||
      names.includes(datumKey(own.name)) ||
      (/^GCS_/i.test(crs.name) && names.includes(datumKey(crs.name)))) &&
    Math.abs(own.ellipsoid.semiMajorAxis - other.ellipsoid.semiMajorAxis) < 1e-3 &&
    Math.abs(own.ellipsoid.inverseFlattening - other.ellipsoid.inverseFlattening) < 1e-5 &&
    Math.abs(own.primeMeridian - other.primeMeridian) < 1e-7
  );
}

const OTHER_NAMES: Readonly<Partial<Record<number, readonly string[]>>> = { 4326: ['World Geodetic System 1984'] };

/** Fills in the code and the shift of a system whose datum is a listed one, where its definition left them out. */
export function recogniseDatum(
  crs: GeographicCrs,
  listed: readonly GeographicCrs[] = BUILT_IN_GEOGRAPHIC,
): GeographicCrs {
  const known = listed.find((each) => hasDatumOf(crs, each));
  if (!known) return crs;
  const { toWgs84 } = crs.datum;
  const ownShift =
    toWgs84?.some((value, index) => value !== (known.datum.toWgs84?.[index] ?? 0)) || (toWgs84 && !known.datum.toWgs84);
  if (ownShift) return { ...crs, datum: { ...known.datum, toWgs84 } };
  return {
    ...crs,
    ...(crs.unit.degrees === known.unit.degrees && crs.epsg === undefined && { name: known.name, epsg: known.epsg }),
    datum: known.datum,
  };
}

export function meridianName(degrees: number): string {
  return PRIME_MERIDIANS.find(([, known]) => Math.abs(known - degrees) < 1e-8)?.[0] ?? 'unknown';
}

/** The seven values to write for a datum. Readers know the built-in ones, often by a better shift, so those get none. */
export function statedShift({ name, toWgs84 }: Datum): number[] | undefined {
  const isImplied = BUILT_IN_GEOGRAPHIC.some(
    ({ datum }) => datum.name === name && String(datum.toWgs84) === String(toWgs84),
  );
  return toWgs84 && !isImplied ? [...toWgs84, 0, 0, 0, 0].slice(0, 7) : undefined;
}

/** The same datum with longitudes counted from Greenwich, under the name that it would then have. */
export function onGreenwich(crs: GeographicCrs): GeographicCrs {
  const { name, primeMeridian } = crs.datum;
  if (primeMeridian === 0) return crs;
  const plainName = name.replace(new RegExp(`[ _]*\\(?${meridianName(primeMeridian)}\\)?$`), '');
  return {
    kind: 'geographic',
    name: crs.name,
    unit: crs.unit,
    datum: { ...crs.datum, name: plainName, primeMeridian: 0 },
  };
}
