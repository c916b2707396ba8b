import { axesOf } from './axes.js';
import type { Crs, GeographicCrs, Projection, VerticalCrs } from './crs.js';

/**
 * Whether the same coordinates mean the same place in both systems. The systems' names and their vertical parts are
 * ignored. Two absent systems are equal.
 */
export function crsEquals(a: Crs | undefined, b: Crs | undefined): boolean {
  if (a === b) return true;
  if (a?.kind === 'geographic' && b?.kind === 'geographic') {
    return near(a.unit.degrees, b.unit.degrees) && sameDatum(a, b);
  }
  if (a?.kind === 'projected' && b?.kind === 'projected') {
    if (!near(a.unit.metres, b.unit.metres)) return false;
    if (String(axesOf(a)) !== String(axesOf(b))) return false;
    if (a.epsg !== undefined && a.epsg === b.epsg) return true;
    return sameDatum(a.base, b.base) && sameProjection(a.projection, b.projection);
  }
  return a?.kind === 'local' && b?.kind === 'local' && near(a.unit.metres, b.unit.metres);
}

/** Whether longitudes and latitudes of both systems refer to one datum, so that no shift lies between them. */
export function sameDatum(a: GeographicCrs, b: GeographicCrs): boolean {
  if (a.epsg !== undefined && a.epsg === b.epsg) return true;
  return (
    datumKey(a.datum.name) === datumKey(b.datum.name) &&
    near(a.datum.ellipsoid.semiMajorAxis, b.datum.ellipsoid.semiMajorAxis) &&
    near(a.datum.ellipsoid.inverseFlattening, b.datum.ellipsoid.inverseFlattening) &&
    near(a.datum.primeMeridian, b.datum.primeMeridian) &&
    sameShift(a.datum.toWgs84, b.datum.toWgs84)
  );
}

/** What the spellings of a datum's name have in common: `D_WGS_1984`, `WGS 84` and `GCS_WGS_1984` all give `wgs84`. */
export function datumKey(name: string): string {
  return name.toLowerCase().replace(/^(d|gcs)_|datum|ensemble| v1$|(?<!\d)19(?=\d\d(?!\d))|[^a-z0-9+]/g, '');
}

/** The same for a vertical datum, where `EGM96` and `EGM96 geoid` are one surface. */
export function surfaceKey(name: string): string {
  return datumKey(name).replace(/geoid$/, '');
}

/** The first two vertical systems that measure from different surfaces, if any do. Parts that name none suit all. */
export function clashingSurfaces(parts: readonly { readonly crs?: Crs }[]): [VerticalCrs, VerticalCrs] | undefined {
  const [first, ...others] = parts.flatMap(({ crs }) => crs?.vertical ?? []);
  const other = others.find(
    ({ datum, epsg }) => surfaceKey(datum) !== surfaceKey(first.datum) && (epsg === undefined || epsg !== first.epsg),
  );
  return other && [first, other];
}

/** Many definitions leave the shift out, so only two stated shifts can differ. */
function sameShift(a: readonly number[] | undefined, b: readonly number[] | undefined): boolean {
  return !a || !b || [0, 1, 2, 3, 4, 5, 6].every((index) => near(a.at(index) ?? 0, b.at(index) ?? 0));
}

function sameProjection(a: Projection, b: Projection): boolean {
  if (a.method === 'other' && b.method === 'other') return a.name === b.name && sameNumbers(a.parameters, b.parameters);
  return a.method === b.method && sameNumbers({ scaleFactor: 1, ...a }, { scaleFactor: 1, ...b });
}

function sameNumbers(a: Partial<Record<string, unknown>>, b: Partial<Record<string, unknown>>): boolean {
  return Object.keys({ ...a, ...b }).every((key) => key === 'method' || near(Number(a[key] ?? 0), Number(b[key] ?? 0)));
}

/** Allows for definitions that were printed with 12 or so digits. */
function near(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-10 * Math.max(1, Math.abs(a));
}
