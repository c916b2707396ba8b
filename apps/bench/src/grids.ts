import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cellSpacing, createGrid, getCell, type Grid, resample } from '@terrain/grid';
import { readGridFile } from '@terrain/io/node';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
export const DATA = process.env.TERRAIN_DATA ?? join(ROOT, '../shared/data');

export interface BenchGrid {
  readonly name: string;
  readonly grid: Grid;
}

/** The bundled DEM, if that file of the real data set is missing. */
export function realDem(file: string): Promise<Grid> {
  return readGridFile(existsSync(join(DATA, file)) ? join(DATA, file) : join(ROOT, 'fixtures/jacksboro.tif'));
}

/** A smooth grid and a rough one. Without the real DEMs, both are made from the bundled one, and their names say so. */
export async function benchGrids(size: number): Promise<[smooth: BenchGrid, rough: BenchGrid]> {
  const load = async (file: string, place: string, how: string, make: typeof enlarge): Promise<BenchGrid> => {
    const isThere = existsSync(join(DATA, file));
    const dem = await realDem(file);
    return { name: `${isThere ? place : `The bundled DEM (${file} is missing)`}, ${how}`, grid: make(dem, size) };
  };
  return Promise.all([
    load('dem/sierra_nevada_albers_30m.tif', 'Sierra Nevada', 'enlarged', enlarge),
    load('dem/bigtujunga_utm_30m.tif', 'Big Tujunga', 'mirrored', mirror),
  ]);
}

// Both give square cells in plain metres, which is all that GDAL can work in.

function enlarge(dem: Grid, size: number): Grid {
  const { data } = resample(dem, { width: size, height: size, method: 'bicubic' });
  return createGrid({ width: size, height: size, data, cellSize: (cellSpacing(dem).y * dem.height) / size });
}

/** An index into `count` cells that are reflected at each end, for ever. */
export function fold(index: number, count: number): number {
  return Math.min(index % (2 * count), 2 * count - 1 - (index % (2 * count)));
}

function mirror(dem: Grid, size: number): Grid {
  const data = (column: number, row: number): number => getCell(dem, fold(column, dem.width), fold(row, dem.height));
  return createGrid({ width: size, height: size, data, cellSize: cellSpacing(dem).y });
}
