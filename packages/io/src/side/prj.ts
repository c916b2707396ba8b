import { loadCrs, toWkt, utm } from '@terrain/georef/internal';
import { type Crs, crsEquals, TerrainError, type WarningOptions } from '@terrain/grid';
import { subjectOf } from '../bytes/data-errors.js';

/** The text of a `.prj` file, for a writer's side files. */
export function prjText(crs: Crs | undefined): string | undefined {
  return crs && toWkt(crs, { dialect: 'esri' });
}

/** A system that cannot be read leaves the heights usable, as it does in a GeoTIFF. */
export async function readPrj(
  file: { readonly name?: string; readonly text: string },
  { onWarning }: WarningOptions,
): Promise<Crs | undefined> {
  try {
    return withUtmCode(await loadCrs(file.text.trim()));
  } catch (error) {
    if (!(error instanceof TerrainError)) throw error;
    const message = `The coordinate system in ${subjectOf(file)} was left out. ${error.problem} Set crs to give one.`;
    onWarning?.({ code: 'UNKNOWN_CRS', message });
    return undefined;
  }
}

/** ESRI's WKT has no EPSG codes, which other formats and programs go by. Most such files are in a UTM zone. */
function withUtmCode(crs: Crs): Crs {
  if (crs.kind !== 'projected' || crs.epsg !== undefined || crs.vertical) return crs;
  if (crs.projection.method !== 'transverse-mercator') return crs;
  const zone = ((crs.projection.centralMeridian ?? NaN) + 183) / 6;
  if (!Number.isInteger(zone) || zone < 1 || zone > 60) return crs;
  const known = utm(zone, crs.projection.falseNorthing ? 'south' : 'north', crs.base);
  return known.epsg !== undefined && crsEquals(known, crs) ? known : crs;
}
