import type { Crs, VerticalCrs } from '@terrain/grid';
import database from 'epsg-index/all.json' with { type: 'json' };
import { parseProjString } from '../text/parse-proj-string.js';
import { parseVerticalWkt, parseWkt } from '../text/parse-wkt.js';

const MAP_KINDS = ['CRS-PROJCRS', 'CRS-GEOGCRS', 'CRS-GEOG3DCRS', 'CRS-COMPOUNDCRS'];

/** The system of an EPSG code, if it is one that maps can be in. Pass it to `parseCrs` as the `registry`. */
export function epsgRegistry(code: number): Crs | undefined {
  const entry = database[code];
  if (!entry || !MAP_KINDS.includes(entry.kind)) return undefined;
  if (entry.wkt) return parseWkt(entry.wkt);
  if (!entry.proj4) return undefined;
  const crs = { ...parseProjString(entry.proj4), name: entry.name, epsg: code };
  // A PROJ string cannot say that angles are in grads.
  return crs.kind === 'geographic' && entry.unit === 'grad' ? { ...crs, unit: { name: 'grad', degrees: 0.9 } } : crs;
}

/** The vertical system of an EPSG code. */
export function epsgVertical(code: number): VerticalCrs | undefined {
  const wkt = database[code]?.wkt;
  return wkt ? parseVerticalWkt(wkt) : undefined;
}
