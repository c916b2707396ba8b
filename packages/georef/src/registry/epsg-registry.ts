import type { Crs, GeographicCrs } from '@terrain/grid';
import database from 'epsg-index/all.json' with { type: 'json' };
import { withVertical } from '../model/derive.js';
import { ELLIPSOIDAL_HEIGHT } from '../model/well-known.js';
import type { CrsRegistry } from '../text/parse-crs.js';
import { parseProjString } from '../text/parse-proj-string.js';
import { parseVerticalWkt, parseWkt } from '../wkt/parse-wkt.js';

const MAP_KINDS = ['CRS-PROJCRS', 'CRS-GEOGCRS', 'CRS-GEOG3DCRS', 'CRS-COMPOUNDCRS'];

let geographicSystems: GeographicCrs[] | undefined;

/** The EPSG database. Pass it to `parseCrs` as the `registry`. */
export const epsgRegistry: Required<CrsRegistry> = {
  crs: systemOf,
  vertical(code) {
    const wkt = database[code]?.wkt;
    return wkt ? parseVerticalWkt(wkt) : undefined;
  },
  geographic: () =>
    (geographicSystems ??= Object.keys(database)
      .map(Number)
      .filter((code) => database[code]?.kind === 'CRS-GEOGCRS' && code < 32767)
      .map(systemOf)
      .filter((crs) => crs?.kind === 'geographic')),
};

function systemOf(code: number): Crs | undefined {
  const entry = database[code];
  if (!entry || !MAP_KINDS.includes(entry.kind)) return undefined;
  if (entry.wkt) return parseWkt(entry.wkt);
  if (!entry.proj4) return undefined;
  const crs = { ...parseProjString(entry.proj4), name: entry.name, epsg: code };
  if (entry.kind === 'CRS-GEOG3DCRS') return withVertical(crs, ELLIPSOIDAL_HEIGHT);
  // A PROJ string cannot say that angles are in grads.
  return crs.kind === 'geographic' && entry.unit === 'grad' ? { ...crs, unit: { name: 'grad', degrees: 0.9 } } : crs;
}
