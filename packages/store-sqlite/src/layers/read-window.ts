import { loadCrs, utm, warpSource, type WarpOptions } from '@terrain/georef';
import { type Bounds, type CellWindow, type Crs, crsEquals, type Grid, type GridSource } from '@terrain/grid';
import { cellPosition, invalidArgument } from '@terrain/grid/internal';
import { unwrapBounds } from '../database/bounds.js';

/** A UTM zone on WGS 84, with the letter of a latitude band: C to M are south of the equator, N to X north. */
export interface UtmZoneAndBand {
  readonly zone: number;
  /** The letter of a latitude band. N to X are north of the equator, so `S` does not mean south. */
  readonly band: string;
}

export interface LayerWindowOptions extends Omit<WarpOptions, 'crs' | 'out'> {
  /** The system of `bounds` and of the result: also an EPSG code, WKT or a PROJ string. Default: the layer's own. */
  readonly crs?: Crs | UtmZoneAndBand | string | number;
}

export async function readWindow(layer: GridSource<Float32Array>, options: LayerWindowOptions): Promise<Grid> {
  const { bounds, like, cellSize, width, height } = options;
  const crs = await systemOf(options.crs);
  const isResampled = (like ?? cellSize ?? width ?? height) !== undefined;
  const isMoved =
    crs && !(crsEquals(crs, layer.crs) && (!crs.vertical || crs.vertical.datum === layer.crs?.vertical?.datum));
  if (isResampled || isMoved) return warpSource(layer, { ...options, crs });
  const { onProgress, signal, maxCells } = options;
  return layer.read(bounds && cellsTouching(layer, bounds), { onProgress, signal, maxCells });
}

async function systemOf(crs: LayerWindowOptions['crs']): Promise<Crs | undefined> {
  if (typeof crs === 'string' || typeof crs === 'number') return loadCrs(crs);
  if (!crs || 'kind' in crs) return crs;
  if (!/^[C-HJ-NP-X]$/i.test(crs.band)) throw invalidArgument('band', 'a letter from C to X, but not I or O', crs.band);
  return utm(crs.zone, crs.band.toUpperCase() < 'N' ? 'south' : 'north');
}

/** Unlike `boundsToWindow`, it is not clipped to the layer. */
function cellsTouching(layer: GridSource, bounds: Bounds): CellWindow {
  const [west, south, east, north] = unwrapBounds(bounds, layer.crs);
  const [middleColumn, middleRow] = cellPosition(layer, [(west + east) / 2, (south + north) / 2]);
  const span = (middle: number, cells: number): [first: number, count: number] => {
    const slack = 1e-6;
    const first = Math.floor(middle + 0.5 - cells / 2 + slack);
    return [first, Math.max(1, Math.ceil(middle + 0.5 + cells / 2 - slack) - first)];
  };
  const [column, width] = span(middleColumn, (east - west) / layer.transform[1]);
  const [row, height] = span(middleRow, (south - north) / layer.transform[5]);
  return { column, row, width, height };
}
