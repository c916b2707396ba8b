import { cellSpacing, gridBounds, type GridSource, TerrainError } from '@terrain/grid';
import { cellValue } from '@terrain/grid/internal';
import type { Command } from 'commander';
import { addInputFlags, type InputFlags } from '../files/input-flags.js';
import { withInput } from '../files/open-input.js';
import { crsText, formatCrs, formatNumber } from '../terminal/format.js';
import { printJson, printTable } from '../terminal/messages.js';
import { progressBar } from '../terminal/progress.js';
import { addVectorFlags, type VectorFlags } from '../vector/vector-flags.js';
import { describeEither } from '../vector/vector-info.js';

interface Totals {
  readonly validCount: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
}

/** Files are read in bands of about this many cells, so that any size fits in memory. */
const BAND_CELLS = 2 ** 22;

export function addInfo(program: Command): void {
  const command = program
    .command('info')
    .description('Describe a raster, tracks or points: size, position, coordinate system and heights')
    .argument('<file>', 'a raster, a store, or a file of tracks or points; a path or a URL')
    .option('--json', 'print one JSON object');
  addVectorFlags(addInputFlags(command)).action((path: string, flags: VectorFlags & { json?: boolean }) =>
    describeEither(path, flags, () =>
      withInput(path, flags, 'stored', async (source) => {
        const totals = await totalsOf(source, flags);
        const { width, height, transform, cellType } = source;
        if (flags.json) printJson({ width, height, transform, crs: await crsText(source.crs), cellType, ...totals });
        else printTable(describe(source, totals));
      }),
    ),
  );
}

async function totalsOf(source: GridSource, { maxCells }: InputFlags): Promise<Totals> {
  const { width, height } = source;
  const rows = 256 * Math.ceil(BAND_CELLS / 256 / width);
  const { onProgress } = progressBar('Reading');
  let [validCount, sum, min, max] = [0, 0, Infinity, -Infinity];
  for (let row = 0; row < height; row += rows) {
    const band = await source.read({ column: 0, row, width, height: Math.min(rows, height - row) }, { maxCells });
    for (let cell = 0; cell < band.data.length; cell++) {
      const value = cellValue(band, cell);
      if (Number.isNaN(value)) continue;
      validCount++;
      sum += value;
      if (value < min) min = value;
      if (value > max) max = value;
    }
    onProgress?.(Math.min(1, (row + rows) / height));
  }
  return { validCount, min, max, mean: sum / validCount };
}

function describe(source: GridSource, { validCount, min, max, mean }: Totals): string[][] {
  const { width, height, cellType, transform, crs } = source;
  const [west, south, east, north] = gridBounds(source).map((edge) => Number(edge.toPrecision(10)));
  const range = `${formatNumber(min, 3)} to ${formatNumber(max, 3)}, mean ${formatNumber(mean, 3)}`;
  return [
    ['Size', `${width} x ${height} cells of ${cellType}`],
    ['CRS', formatCrs(crs)],
    ['Transform', transform.join(', ')],
    ['Bounds', `x ${west} to ${east}, y ${south} to ${north}`],
    ['Cell', groundSize(source)],
    ['Valid', `${formatNumber(validCount)} cells, ${formatNumber(width * height - validCount)} voids`],
    ['Range', validCount > 0 ? range : 'none'],
  ];
}

/** A file whose georeference makes no sense is just what one runs `info` on. */
function groundSize(source: GridSource): string {
  try {
    const { x, y } = cellSpacing(source);
    return `${formatNumber(x, 3)} x ${formatNumber(y, 3)} m on the ground`;
  } catch (error) {
    if (error instanceof TerrainError) return `unknown. ${error.problem}`;
    throw error;
  }
}
