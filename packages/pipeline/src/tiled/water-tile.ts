import { join } from 'node:path';
import { type AnyGrid, crop, subtract, toFloat32 } from '@terrain/grid';
import { cellValue } from '@terrain/grid/internal';
import {
  accumulateTile,
  cellAreas,
  fillTile,
  haloWindow,
  type SeamAnswer,
  type SeamLayout,
  solveSeams,
  type TileSurvey,
  type WaterTile,
} from '@terrain/hydro/internal';
import { readAnchored } from './local-tile.js';
import type { Place } from './place.js';
import type { Rasters } from './rasters.js';
import { loadRecord, saveRecord } from './shelf.js';
import { type Shelf, tileCount, tileWindow, type Work } from './stage.js';

type WaterWork = Work & { kind: 'survey' | 'finish' };

function seamLayout({ layout: { width, height }, tileWidth }: Shelf): SeamLayout {
  return { width, height, tileSize: tileWidth };
}

export async function readWaterTile(
  { input, step }: WaterWork,
  shelf: Shelf,
  tile: number,
  rasters: Rasters,
): Promise<WaterTile> {
  const [layout, window] = [seamLayout(shelf), tileWindow(shelf, tile)];
  const accumulates = step.operation === 'flow-accumulation';
  const halo = haloWindow(layout, window, accumulates);
  const dem = toFloat32(await readAnchored(rasters, input, shelf.layout, halo));
  if (!accumulates) return { layout, window, dem };

  const amounts = new Float64Array(dem.data.length);
  if (step.options.unit !== 'square-metres') amounts.fill(1);
  else cellAreas(dem).forEach((area, row) => amounts.fill(area, row * dem.width, (row + 1) * dem.width));
  if (step.grids.weights) {
    const weights = await readAnchored(rasters, step.grids.weights, shelf.layout, halo);
    for (let cell = 0; cell < amounts.length; cell++)
      amounts[cell] = (amounts[cell] ?? 0) * (cellValue(weights, cell) || 0);
  }
  return { layout, window, dem, amounts };
}

/** Saves an answer for each tile that was surveyed. */
export function solveTiles(surveys: Shelf, folder: string, place: Place): void {
  function* read(): Generator<TileSurvey> {
    for (let tile = 0; tile < tileCount(surveys); tile++)
      yield loadRecord(place(join(surveys.location, String(tile)))) as TileSurvey;
  }
  let tile = 0;
  for (const answer of solveSeams(seamLayout(surveys), read)) saveRecord(folder, `answer-${tile++}`, answer);
}

export async function finishWaterTile(
  work: Work & { kind: 'finish' },
  shelf: Shelf,
  tile: number,
  rasters: Rasters,
): Promise<AnyGrid> {
  const { amounts, ...water } = await readWaterTile(work, shelf, tile, rasters);
  const { location } = work.answers;
  const answer = loadRecord(rasters.place(join(location, `answer-${tile}`)), location) as SeamAnswer;
  if (amounts) return accumulateTile({ ...water, amounts }, answer);
  const filled = fillTile(water, answer);
  if (work.step.operation === 'fill-depressions') return filled;
  const { layout, window, dem } = water;
  const { column, row } = haloWindow(layout, window, false);
  return subtract(filled, crop(dem, { ...window, column: window.column - column, row: window.row - row }));
}
