import type { Crs, GeographicCrs, ProjectionMethod } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { BUILT_IN_GEOGRAPHIC, ELLIPSOIDS, nameKey } from '../model/datums.js';
import { withVertical } from '../model/derive.js';
import { invalidCrs } from '../model/invalid-crs.js';
import { createProjection, type ParameterName } from '../model/methods.js';
import { angularUnit, DEGREE, linearUnitNamed, METRE, US_SURVEY_FOOT } from '../model/units.js';
import { utm } from '../model/well-known.js';

const CONIC = ['standardParallel1', 'standardParallel2', 'centralMeridian', 'latitudeOfOrigin'] as const;

/** The parameters of each projection, in the order that they stand in. The false easting and northing follow. */
const PROJECTIONS = new Map<string, readonly [ProjectionMethod, ...ParameterName[]]>([
  ['albers', ['albers', ...CONIC]],
  ['lambert', ['lambert-conic-2sp', ...CONIC]],
  ['transverse', ['transverse-mercator', 'scaleFactor', 'centralMeridian', 'latitudeOfOrigin']],
  ['mercator', ['mercator-b', 'centralMeridian', 'standardParallel1']],
  ['polar', ['polar-stereographic-b', 'centralMeridian', 'standardParallel1']],
  ['polyconic', ['polyconic', 'centralMeridian', 'latitudeOfOrigin']],
]);

const DATUMS = new Map([
  ['narc', 'nad83'],
  ['nasc', 'nad27'],
  ['wge', 'wgs84'],
  ['ogbm', 'osgb36'],
]);

const SPHEROIDS = new Map([
  ['clarke1866', ELLIPSOIDS.clrk66],
  ['grs1980', ELLIPSOIDS.GRS80],
  ['grs80', ELLIPSOIDS.GRS80],
  ['wgs84', ELLIPSOIDS.WGS84],
  ['wgs72', ELLIPSOIDS.WGS72],
  ['airy', ELLIPSOIDS.airy],
  ['bessel', ELLIPSOIDS.bessel],
  ['international1909', ELLIPSOIDS.intl],
  ['krasovsky', ELLIPSOIDS.krass],
]);

/** The `.prj` of old ArcInfo grids: lines of a keyword and a value, then `Parameters` and one number or angle a line. */
export function parseArcInfo(text: string): Crs {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line) => line.split('/*', 1).join('').trim())
    .filter(Boolean);
  const field = (key: string): string | undefined =>
    lines.map((line) => line.split(/\s+/)).find(([first]) => first?.toLowerCase() === key)?.[1];
  const crs = horizontalFrom(field, lines.filter((line) => /^[-+.\d]/.test(line)).map(degreesFrom));
  const heights = linearUnitNamed(field('zunits') ?? '');
  return heights && heights !== METRE ? withVertical(crs, { name: 'unknown', datum: 'unknown', unit: heights }) : crs;
}

function degreesFrom(line: string): number {
  const size = line
    .replace(/^-/, '')
    .split(/\s+/)
    .reduce((sum, part, index) => sum + Number(part) / 60 ** index, 0);
  return line.startsWith('-') ? -size : size;
}

function horizontalFrom(field: (key: string) => string | undefined, numbers: readonly number[]): Crs {
  const name = field('projection') ?? '';
  const base = baseFrom(nameKey(field('datum') ?? ''), nameKey(field('spheroid') ?? ''));
  const units = field('units') ?? 'meters';
  if (nameKey(name) === 'geographic') {
    const { epsg, ...uncoded } = base;
    return nameKey(units) === 'ds' ? { ...uncoded, unit: angularUnit(1 / 3600) } : base;
  }
  const unit = nameKey(units) === 'feet' ? US_SURVEY_FOOT : linearUnitNamed(units);
  if (!unit) throw invalidCrs(`The unit ${describeValue(units)} is not known.`, units);
  const [xShift = 0, yShift = 0] = ['xshift', 'yshift'].map((key) => Number(field(key) ?? 0));
  const projected = { kind: 'projected', name, base, unit } as const;
  // A southern zone is written as a negative one, or with its false northing as a shift.
  if (nameKey(name) === 'utm' && xShift === 0 && (yShift === 0 || yShift === 1e7)) {
    const number = Number(field('zone'));
    const zone = utm(Math.abs(number), number < 0 || yShift > 0 ? 'south' : 'north', base);
    return unit === METRE ? zone : { ...projected, projection: zone.projection };
  }
  const [method, ...keys] = PROJECTIONS.get(nameKey(name)) ?? [];
  if (!method || xShift !== 0 || yShift !== 0)
    return { ...projected, projection: { method: 'other', name, parameters: {} } };
  if (numbers.length < keys.length + 2)
    throw invalidCrs(`${name} takes ${keys.length + 2} parameters, but ${numbers.length} are given.`, numbers);
  const given = Object.fromEntries(
    [...keys, 'falseEasting', 'falseNorthing'].map((key, index) => [key, numbers[index]]),
  );
  return { ...projected, projection: createProjection(method, given) };
}

function baseFrom(datum: string, spheroid: string): GeographicCrs {
  const known = BUILT_IN_GEOGRAPHIC.find(({ name }) => nameKey(name) === (DATUMS.get(datum) ?? datum));
  // Without a spheroid, ArcInfo means Clarke's.
  const ellipsoid = known?.datum.ellipsoid ?? SPHEROIDS.get(spheroid || 'clarke1866');
  if (!ellipsoid) throw invalidCrs(`The spheroid ${describeValue(spheroid)} is not known.`, spheroid);
  return (
    known ?? {
      kind: 'geographic',
      name: 'unknown',
      datum: { name: datum || 'unknown', ellipsoid, primeMeridian: 0 },
      unit: DEGREE,
    }
  );
}
