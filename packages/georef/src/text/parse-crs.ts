import {
  type Crs,
  crsEquals,
  type GeographicCrs,
  type ProjectedCrs,
  type Projection,
  TerrainError,
} from '@terrain/grid';
import { describeValue, invalidArgument } from '@terrain/grid/internal';
import { checkCrs } from '../model/create-crs.js';
import { recogniseDatum } from '../model/datums.js';
import { toProjected, withVertical } from '../model/derive.js';
import { invalidCrs } from '../model/invalid-crs.js';
import { builtInCrs, EGM96_HEIGHT, utm } from '../model/well-known.js';
import type { CrsRegistry } from '../registry/crs-registry.js';
import { crsFromTree, parseWkt } from '../wkt/parse-wkt.js';
import { projJsonTree } from '../wkt/projjson-tree.js';
import { toWkt } from '../wkt/to-wkt.js';
import { parseArcInfo } from './parse-arcinfo.js';
import { parseProjString } from './parse-proj-string.js';

export interface ParseCrsOptions {
  /** For codes that are not built in, and for datum shifts that a definition leaves out. */
  readonly registry?: CrsRegistry;
  /** Replaces the definition's projection, or gives it one. */
  readonly projection?: Projection;
}

/**
 * Reads a coordinate system: an EPSG code (`EPSG:6339+5703` adds a vertical one), WKT1, ESRI WKT, WKT2, PROJJSON, a PROJ
 * string, an old ArcInfo `.prj`, or a `Crs` as JSON. WGS 84, Web Mercator and the UTM zones are built in; other codes
 * need a `registry`, or `loadCrs`.
 *
 * @example
 * const zone = parseCrs('EPSG:32611');
 */
export function parseCrs(definition: string | number, { registry, projection }: ParseCrsOptions = {}): Crs {
  if (typeof definition !== 'string' && typeof definition !== 'number')
    throw invalidArgument('definition', 'text or an EPSG code', definition);
  const text = String(definition)
    .trim()
    .replace(/^ESRI::/i, '');
  const codes = codesOf(text);
  const read = codes ? lookUp(codes, registry) : completed(parseText(text), registry);
  const crs = projection
    ? toProjected(read, projection, { name: read.name, unit: read.kind === 'projected' ? read.unit : undefined })
    : read;
  checkCrs(crs);
  return crs;
}

/**
 * `parseCrs`, with the EPSG database loaded if the definition needs it for a code or a datum shift.
 *
 * @example
 * const swiss = await loadCrs('EPSG:2056');
 */
export async function loadCrs(
  definition: string | number,
  options: Omit<ParseCrsOptions, 'registry'> = {},
): Promise<Crs> {
  try {
    const crs = parseCrs(definition, options);
    if (crs.kind === 'local' || (crs.kind === 'projected' ? crs.base : crs).datum.toWgs84) return crs;
  } catch (error) {
    if (!(error instanceof TerrainError && error.code === 'NOT_FOUND')) throw error;
  }
  return parseCrs(definition, { ...options, registry: (await import('../epsg.js')).epsgRegistry });
}

function codesOf(text: string): number[] | undefined {
  if (/^(wgs ?84|(urn:ogc:def:crs:)?(ogc:([\d.]*:)?)?crs:?84)$/i.test(text)) return [4326];
  const match =
    /^(?:(?:\+?init=|urn:ogc:def:crs:|https?:\/\/www\.opengis\.net\/def\/crs\/)?epsg(?:: ?(?:[\d.]*:)?|\/0\/| ))?(\d+)(?:\+(?:epsg:)?(\d+))?$/i.exec(
      text,
    );
  return match?.slice(1).filter(Boolean).map(Number);
}

function lookUp([code = 0, verticalCode]: readonly number[], registry: CrsRegistry | undefined): Crs {
  const fail = (missing: number, kind: string): never => {
    throw new TerrainError(
      'NOT_FOUND',
      `EPSG:${missing} is not ${registry ? `a known ${kind} coordinate system` : 'built in'}.`,
      {
        received: missing,
        remedy: registry ? 'Check the code, or give WKT.' : 'Use loadCrs, which loads the EPSG database when needed.',
      },
    );
  };
  const crs = builtInCrs(code) ?? registry?.crs(code) ?? fail(code, 'map');
  if (verticalCode === undefined) return crs;
  return withVertical(
    crs,
    verticalCode === EGM96_HEIGHT.epsg
      ? EGM96_HEIGHT
      : (registry?.vertical?.(verticalCode) ?? fail(verticalCode, 'vertical')),
  );
}

function parseText(text: string): Crs {
  if (/^\w+\s*[[(]/.test(text)) return parseWkt(text);
  if (text.startsWith('{')) return parseJson(text);
  if (/(^|\s)\+?proj=/.test(text)) return parseProjString(text);
  if (/^projection\s/i.test(text)) return parseArcInfo(text);
  throw invalidCrs(`${describeValue(text)} is not a coordinate system.`, text);
}

function parseJson(text: string): Crs {
  try {
    const json = JSON.parse(text) as Record<string, unknown>;
    if (!('kind' in json)) return crsFromTree(projJsonTree(json));
    // Writing it out touches every part, so whatever is missing shows here and not later.
    parseWkt(toWkt(json as unknown as Crs));
    return json as unknown as Crs;
  } catch (error) {
    throw error instanceof TerrainError
      ? error
      : invalidCrs(`The JSON is not a whole coordinate system (${String(error)}).`, text);
  }
}

/** Adds the shift that a definition leaves out, and drops a code that its parameters contradict. */
function completed(crs: Crs, registry: CrsRegistry | undefined): Crs {
  const withShift = (base: GeographicCrs): GeographicCrs =>
    base.datum.toWgs84 ? base : recogniseDatum(base, registry?.geographic?.() ?? []);
  if (crs.kind !== 'projected') return crs.kind === 'local' ? crs : withShift(crs);
  const listed = crs.epsg === undefined ? undefined : (builtInCrs(crs.epsg) ?? registry?.crs(crs.epsg));
  // The listed system's own shift suits its area better than its datum's general one.
  const base =
    listed?.kind === 'projected' && !crs.base.datum.toWgs84 ? recogniseDatum(crs.base, [listed.base]) : crs.base;
  const { epsg, ...uncoded } = { ...crs, base: withShift(base) };
  if (epsg === undefined) return withZoneCode(uncoded);
  const isComparable =
    listed?.kind === 'projected' && listed.projection.method !== 'other' && crs.projection.method !== 'other';
  return isComparable && !crsEquals({ ...uncoded, base: listed.base }, listed) ? uncoded : { ...uncoded, epsg };
}

/** ESRI's WKT has no codes, which other formats and programs go by. Most such files are in a UTM zone. */
function withZoneCode(crs: ProjectedCrs): ProjectedCrs {
  if (crs.projection.method !== 'transverse-mercator') return crs;
  const zone = ((crs.projection.centralMeridian ?? NaN) + 183) / 6;
  if (!Number.isInteger(zone) || zone < 1 || zone > 60) return crs;
  const known = utm(zone, crs.projection.falseNorthing ? 'south' : 'north', crs.base);
  return known.epsg !== undefined && crsEquals(known, crs) ? withVertical(known, crs.vertical) : crs;
}
