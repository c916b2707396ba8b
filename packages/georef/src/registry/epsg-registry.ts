import type { Crs, GeographicCrs } from '@terrain/grid';
import database from 'epsg-index/all.json' with { type: 'json' };
import { withAxes } from '../model/create-crs.js';
import { hasDatumOf, meridianName, onGreenwich } from '../model/datums.js';
import { withVertical } from '../model/derive.js';
import { angularUnit } from '../model/units.js';
import { ELLIPSOIDAL_HEIGHT } from '../model/well-known.js';
import { parseProjString } from '../text/parse-proj-string.js';
import { parseVerticalWkt, parseWkt } from '../wkt/parse-wkt.js';
import type { CrsRegistry } from './crs-registry.js';
import { correctShift } from './correct-shifts.js';

/** The two Cassini grids of the Austrian cadastre run south and west, which their entries leave out. */
const SOUTH_WEST = [8044, 8045];

let geographicSystems: GeographicCrs[] | undefined;

/** The EPSG database. Pass it to `parseCrs` as the `registry`. */
export const epsgRegistry: Required<CrsRegistry> = {
  crs: systemOf,
  vertical(code) {
    const wkt = database[code]?.wkt;
    return wkt ? parseVerticalWkt(wkt) : undefined;
  },
  geographic,
};

function systemOf(code: number): Crs | undefined {
  const entry = database[code];
  if (entry?.kind === 'CRS-GEOGCRS') return geographic().find(({ epsg }) => epsg === code);
  if (!entry || !['CRS-PROJCRS', 'CRS-GEOG3DCRS', 'CRS-COMPOUNDCRS'].includes(entry.kind)) return undefined;
  const crs = entrySystem(code);
  if (!crs || crs.kind === 'local') return crs;
  const own = crs.kind === 'projected' ? crs.base : crs;
  if (entry.wkt && own.datum.toWgs84) return crs;

  // An entry that is only a PROJ string does not name its datum, but the system's own name starts with it.
  const baseName = entry.wkt ? own.name : entry.name.split(' / ', 1).join('');
  const base = geographic().find(({ name }) => name === baseName) ?? own;
  if (crs.kind === 'projected') return withAxes({ ...crs, base }, SOUTH_WEST.includes(code) ? ['south', 'west'] : []);
  return withVertical(base, crs.vertical ?? ELLIPSOIDAL_HEIGHT);
}

function entrySystem(code: number): Crs | undefined {
  const entry = database[code];
  if (entry?.wkt) return parseWkt(correctShift(entry.wkt));
  if (!entry?.proj4) return undefined;
  const crs = { ...parseProjString(correctShift(entry.proj4)), name: entry.name, epsg: code };
  if (crs.kind !== 'geographic') return crs;
  return {
    ...crs,
    datum: { ...crs.datum, name: entry.name },
    unit: entry.unit === 'grad' ? angularUnit(0.9) : crs.unit,
  };
}

function geographic(): GeographicCrs[] {
  if (geographicSystems) return geographicSystems;
  const shifts = commonestShifts();
  const listed = Object.keys(database)
    .map(Number)
    // Higher codes are ESRI's own.
    .filter((code) => database[code]?.kind === 'CRS-GEOGCRS' && code < 32767)
    .map(entrySystem)
    .filter((crs) => crs?.kind === 'geographic')
    .map((crs) => {
      const toWgs84 = crs.datum.toWgs84 ?? shifts.get(crs.name);
      return toWgs84 ? { ...crs, datum: { ...crs.datum, toWgs84 } } : crs;
    });
  return (geographicSystems = listed.map((crs) => withTwin(crs, listed)));
}

/** Geographic entries mostly have no shift, but the projected ones on them do. By name, the shift that most of those give. */
function commonestShifts(): Map<string, number[]> {
  const counts = new Map<string, number>();
  const best = new Map<string, { count: number; shift: string }>();
  for (const entry of Object.values(database)) {
    const [, name, shift] =
      /GEOGCS\["([^"]+)",DATUM\[[^\]]+\]+,TOWGS84\[([^\]]+)/.exec(correctShift(entry?.wkt ?? '')) ?? [];
    if (name === undefined || shift === undefined) continue;
    const count = (counts.get(name + shift) ?? 0) + 1;
    counts.set(name + shift, count);
    if (count > (best.get(name)?.count ?? 0)) best.set(name, { count, shift });
  }
  return new Map([...best].map(([name, { shift }]) => [name, shift.split(',').map(Number)]));
}

/** A datum on another meridian has the shift and the name of its twin on Greenwich. */
function withTwin(crs: GeographicCrs, listed: readonly GeographicCrs[]): GeographicCrs {
  const { primeMeridian } = crs.datum;
  const twin = primeMeridian === 0 ? undefined : listed.find((each) => hasDatumOf(onGreenwich(crs), each))?.datum;
  return twin
    ? { ...crs, datum: { ...crs.datum, ...twin, name: `${twin.name}_${meridianName(primeMeridian)}`, primeMeridian } }
    : crs;
}
