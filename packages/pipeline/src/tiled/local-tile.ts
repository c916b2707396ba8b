import type { WindowedWarp } from '@terrain/georef/internal/warp';
import { type AnyGrid, type CellWindow, type GridGeometry, type GridLayout, type WarningOptions } from '@terrain/grid';
import { anchorWindow, intersectWindows, wholeWindow, windowGeometry } from '@terrain/grid/internal';
import { geoidFor } from '../table/geoid-for.js';
import { runOperation } from '../table/operations.js';
import type { OptionValue } from '../table/option-spec.js';
import type { Rasters } from './rasters.js';
import type { Raster, Work } from './stage.js';

/** A window of a raster, on the cells of `whole`, that works out places and spacings exactly as the whole would. */
export async function readAnchored(
  rasters: Rasters,
  raster: Raster,
  whole: GridGeometry,
  window: CellWindow,
): Promise<AnyGrid> {
  const { data, nodata } = await (await rasters.open(raster)).read(window);
  return anchorWindow({ ...windowGeometry(whole, window), data, nodata }, whole, window);
}

/** Reads a tile with its margin, runs the steps on that, and says where in the result the tile lies. */
export async function localTile(
  { input, steps, margin }: Work & { kind: 'local' },
  whole: GridGeometry,
  tile: CellWindow,
  rasters: Rasters,
): Promise<[AnyGrid, CellWindow]> {
  const [width, height] = [tile.width + 2 * margin, tile.height + 2 * margin];
  const window = intersectWindows(
    { column: tile.column - margin, row: tile.row - margin, width, height },
    wholeWindow(whole),
  );
  let grid = await readAnchored(rasters, input, whole, window);
  for (const { operation, options, grids } of steps) {
    const values: Record<string, OptionValue | undefined> = { ...options };
    for (const [name, raster] of Object.entries(grids))
      values[name] = await readAnchored(rasters, raster, whole, window);
    grid = runOperation(grid, { operation, options: values });
  }
  return [grid, { ...tile, column: tile.column - window.column, row: tile.row - window.row }];
}

export async function prepareWarp(
  input: GridLayout,
  { options, allowUnknownShift }: Omit<Work & { kind: 'warp' }, 'kind' | 'input'>,
  { onWarning }: WarningOptions = {},
): Promise<WindowedWarp> {
  const { windowedWarp } = await import('@terrain/georef/internal/warp');
  return windowedWarp(input, { ...options, allowUnknownShift, geoid: await geoidFor(input), onWarning });
}
