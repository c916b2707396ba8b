import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createTransform, loadCrs, utmZone, WGS84 } from '@terrain/georef';
import { cellToMap, type Crs, type GridGeometry, TerrainError } from '@terrain/grid';
import { decodeText } from '@terrain/io/internal';

/** A system as a flag gives it: a definition, a file that holds one, or `utm` for the zone of the grid's middle. */
export async function crsFromFlag(text: string, grid: GridGeometry): Promise<Crs> {
  if (text.toLowerCase() !== 'utm') return loadCrs(existsSync(text) ? decodeText(await readFile(text)) : text);
  if (!grid.crs)
    throw new TerrainError('MISSING_CRS', 'The input has no coordinate system, so it lies in no UTM zone.', {
      remedy: 'Set crs.',
    });
  // A zone is hundreds of kilometres wide, so an unknown datum shift does not matter here.
  const { forward } = createTransform(grid.crs, WGS84, { allowUnknownShift: true });
  return utmZone(forward(cellToMap(grid, (grid.width - 1) / 2, (grid.height - 1) / 2))).crs;
}
