import { type Crs, TerrainError } from '@terrain/grid';
import { describeValue, invalidArgument } from '@terrain/grid/internal';
import { builtInCrs } from '../model/well-known.js';
import { invalidCrs } from './invalid-crs.js';
import { parseProjString } from './parse-proj-string.js';
import { parseWkt } from './parse-wkt.js';

/** Looks up an EPSG code. `@terrain/georef/epsg` has one with all of them. */
export type CrsRegistry = (code: number) => Crs | undefined;

export interface ParseCrsOptions {
  /** For codes that are not built in. */
  readonly registry?: CrsRegistry;
}

/**
 * Reads a coordinate system from an EPSG code, WKT or a PROJ string. WGS 84, Web Mercator and the UTM zones are built
 * in; other codes need a `registry`, or `loadCrs`.
 *
 * @example
 * const zone = parseCrs('EPSG:32611');
 */
export function parseCrs(definition: string | number, { registry }: ParseCrsOptions = {}): Crs {
  const code = epsgCodeOf(definition);
  if (code !== undefined) {
    const crs = builtInCrs(code) ?? registry?.(code);
    if (crs) return crs;
    throw new TerrainError(
      'NOT_FOUND',
      `EPSG:${code} is not ${registry ? 'a known map coordinate system' : 'built in'}.`,
      {
        received: code,
        remedy: registry ? 'Check the code, or give WKT.' : 'Use loadCrs, which loads the EPSG database when needed.',
      },
    );
  }
  if (typeof definition !== 'string') throw invalidArgument('definition', 'text or an EPSG code', definition);
  const text = definition.trim();
  if (/^\w+\s*[[(]/.test(text)) return parseWkt(text);
  if (/(^|\s)\+?proj=/.test(text)) return parseProjString(text);
  throw invalidCrs(`${describeValue(text)} is not a coordinate system.`, text);
}

/**
 * `parseCrs`, with the EPSG database loaded if the definition needs it.
 *
 * @example
 * const swiss = await loadCrs('EPSG:2056');
 */
export async function loadCrs(definition: string | number): Promise<Crs> {
  const code = epsgCodeOf(definition);
  const needsDatabase = code !== undefined && !builtInCrs(code);
  return parseCrs(definition, { registry: needsDatabase ? (await import('../epsg.js')).epsgRegistry : undefined });
}

function epsgCodeOf(definition: string | number): number | undefined {
  const digits = /^(?:(?:urn:ogc:def:crs:)?epsg:(?:[\d.]*:)?)?(\d+)$/i.exec(String(definition).trim())?.[1];
  return digits === undefined ? undefined : Number(digits);
}
