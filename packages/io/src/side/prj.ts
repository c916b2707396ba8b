import { loadCrs, toWkt } from '@terrain/georef/internal';
import { type Crs, TerrainError, type WarningOptions } from '@terrain/grid';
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
    return await loadCrs(file.text.trim());
  } catch (error) {
    if (!(error instanceof TerrainError)) throw error;
    const message = `The coordinate system in ${subjectOf(file)} was left out. ${error.problem} Set crs to give one.`;
    onWarning?.({ code: 'UNKNOWN_CRS', message });
    return undefined;
  }
}
