import type { Crs, Ellipsoid, GeographicCrs, LinearUnit, Projection, ProjectionMethod } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import {
  BUILT_IN_GEOGRAPHIC,
  ellipsoidFromAxes,
  ELLIPSOIDS,
  nameKey,
  PRIME_MERIDIANS,
  WGS84,
} from '../model/datums.js';
import { exactProjection, METHOD_NAMES, METHODS } from '../model/methods.js';
import { DEGREE, linearUnit, linearUnitNamed, METRE } from '../model/units.js';
import { withAxes } from '../model/create-crs.js';
import { utm } from '../model/well-known.js';
import { invalidCrs } from '../model/invalid-crs.js';

/** The terms of a PROJ string. It remembers which were asked for, since one that is ignored may move every point. */
class Terms {
  private readonly values = new Map<string, string>();
  private readonly used = new Set(['no_defs', 'no_def', 'type', 'wktext', 'nadgrids', 'geoidgrids', 'vunits', 'over']);

  constructor(text: string) {
    for (const term of text.trim().split(/\s+/)) {
      const [key = '', value = ''] = term.replace(/^\+/, '').split('=');
      this.values.set(key, value);
    }
  }

  text(key: string): string | undefined {
    this.used.add(key);
    return this.values.get(key);
  }

  number(key: string): number | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    if (text !== '' && Number.isFinite(Number(text))) return Number(text);
    throw invalidCrs(`+${key} must be a number, but is ${describeValue(text)}.`, text);
  }

  unused(): string[] {
    return [...this.values]
      .filter(([key]) => !this.used.has(key))
      .map(([key, value]) => `+${key}${value && '='}${value}`);
  }
}

export function parseProjString(text: string): Crs {
  const terms = new Terms(text);
  const name = terms.text('proj') ?? '';
  const base = geographicFrom(terms);
  if (/^(longlat|latlong|lonlat|latlon)$/.test(name)) return base;
  const unit = unitFrom(terms);
  if (name === 'utm') {
    const zone = utm(terms.number('zone') ?? NaN, terms.text('south') === undefined ? 'north' : 'south', base);
    const plain =
      unit === METRE
        ? zone
        : ({ kind: 'projected', name: zone.name, base, projection: zone.projection, unit } as const);
    return withAxes(plain, axesFrom(terms));
  }
  const { semiMajorAxis, inverseFlattening } = base.datum.ellipsoid;
  const isWeb =
    name === 'merc' && terms.text('nadgrids') === '@null' && inverseFlattening === 0 && semiMajorAxis === 6378137;
  const axes = axesFrom(terms);
  const isSouthOriented = /^e?tmerc$/.test(name) && String(axes) === 'west,south';
  const projection = projectionFrom(isWeb ? 'webmerc' : name, terms, isSouthOriented);
  return withAxes({ kind: 'projected', name: 'unknown', base: isWeb ? WGS84 : base, projection, unit }, axes);
}

function known<Value>(value: Value | undefined, key: string, text: string): Value {
  if (value === undefined) throw invalidCrs(`+${key}=${text} is not known.`, text);
  return value;
}

function geographicFrom(terms: Terms): GeographicCrs {
  const [datumName, meridianName = '0', shift] = ['datum', 'pm', 'towgs84'].map((key) => terms.text(key));
  const match = BUILT_IN_GEOGRAPHIC.find(({ name }) => nameKey(name) === nameKey(datumName ?? ''));
  const named = datumName === undefined ? undefined : known(match, 'datum', datumName);
  const ellipsoid = ellipsoidFrom(terms) ?? (named ?? WGS84).datum.ellipsoid;
  const meridian = PRIME_MERIDIANS.find(([name]) => nameKey(name) === meridianName)?.[1];
  const primeMeridian = meridian ?? terms.number('pm') ?? 0;
  if (named && primeMeridian === 0 && shift === undefined) return named;
  const toWgs84 = shift?.split(',').map(Number) ?? named?.datum.toWgs84;
  const name = named?.datum.name ?? `Unknown based on ${ellipsoid.name}`;
  const datum = { name, ellipsoid, primeMeridian, ...(toWgs84 && { toWgs84 }) };
  return { kind: 'geographic', name: 'unknown', datum, unit: DEGREE };
}

function ellipsoidFrom(terms: Terms): Ellipsoid | undefined {
  const name = terms.text('ellps');
  const [radius, major, minor, inverse, flattening] = ['R', 'a', 'b', 'rf', 'f'].map((key) => terms.number(key));
  const semiMajorAxis = radius ?? major;
  if (semiMajorAxis === undefined) {
    if (name === undefined) return undefined;
    return known(Object.entries(ELLIPSOIDS).find(([key]) => key === name)?.[1], 'ellps', name);
  }
  if (minor !== undefined) return ellipsoidFromAxes('unknown', semiMajorAxis, minor);
  return { name: 'unknown', semiMajorAxis, inverseFlattening: inverse ?? (flattening ? 1 / flattening : 0) };
}

function unitFrom(terms: Terms): LinearUnit {
  const name = terms.text('units') ?? 'm';
  const metres = terms.number('to_meter');
  return metres === undefined ? known(linearUnitNamed(name), 'units', name) : linearUnit(metres);
}

function axesFrom(terms: Terms): string[] {
  const text = terms.text('axis') ?? 'enu';
  return [0, 1].map((at) =>
    known(
      ['east', 'west', 'north', 'south'].find((each) => each[0] === text[at]),
      'axis',
      text,
    ),
  );
}

function methodFrom(name: string, terms: Terms): ProjectionMethod | undefined {
  if (name === 'etmerc') return 'transverse-mercator';
  if (name === 'omerc') return terms.text('no_uoff') === undefined ? 'oblique-mercator-b' : 'oblique-mercator-a';
  if (name === 'somerc') return 'oblique-mercator-b';
  if (name === 'stere' && Math.abs(terms.number('lat_0') ?? 0) !== 90) return undefined;
  return METHOD_NAMES.find((method) => METHODS[method].proj === name);
}

function projectionFrom(name: string, terms: Terms, isSouthOriented: boolean): Projection {
  const method = isSouthOriented ? 'transverse-mercator-south' : methodFrom(name, terms);
  const offset = (key: string): number => 0 + (isSouthOriented ? -1 : 1) * (terms.number(key) ?? 0);
  const parameters = {
    latitudeOfOrigin: terms.number('lat_0'),
    centralMeridian: terms.number('lonc') ?? terms.number('lon_0'),
    standardParallel1: terms.number('lat_1') ?? terms.number('lat_ts'),
    standardParallel2: terms.number('lat_2'),
    azimuth: terms.number('alpha') ?? (name === 'somerc' ? 90 : undefined),
    gridAngle: terms.number('gamma'),
    scaleFactor: terms.number('k_0') ?? terms.number('k'),
    falseEasting: offset('x_0'),
    falseNorthing: offset('y_0'),
  };
  const unused = terms.unused();
  const projection = method && unused.length === 0 ? exactProjection(method, parameters) : undefined;
  return projection ?? { method: 'other', name: method ? [name, ...unused].join(' ') : name, parameters: {} };
}
