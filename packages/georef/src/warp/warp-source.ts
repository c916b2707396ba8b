import { type CellWindow, type Crs, type Grid, type GridGeometry, type GridSource, toFloat32 } from '@terrain/grid';
import {
  checkGeometry,
  geometryOf,
  intersectWindows,
  stageOf,
  wholeWindow,
  windowGeometry,
} from '@terrain/grid/internal';
import { withHeightsInMetres } from '../model/derive.js';
import { LOCAL } from '../model/well-known.js';
import type { TransformOptions } from '../transform/datum-steps.js';
import { cellMapping, type Link, type PlacedGeometry, wrapsRound } from './cell-mapping.js';
import { localStretch } from './stretch.js';
import { targetGeometry, type TargetOptions } from './target-geometry.js';
import { linkTo, warp, type WarpOptions } from './warp.js';

/** Spaces along each side of the lattice that is laid over the target. */
const STEPS = 32;

/**
 * `warp` for a file, a mosaic or a store layer, of which it reads only what the result needs. Unless the method is
 * `nearest`, it reads the coarsest overview that is as fine as the result. Cells are Float32, and void off the source.
 * With `bounds` and no size, they are as large as the source's are in the middle of the box.
 *
 * @example
 * const square = await warpSource(layer, { crs: utm(11), bounds: [380_000, 3_795_000, 385_000, 3_800_000] });
 */
export async function warpSource(source: GridSource, options: Omit<WarpOptions, 'out'> = {}): Promise<Grid> {
  const { link, target, like } = plan(source, options);
  const stretch = Math.min(...localStretch(cellMapping(link, target), target.width / 2, target.height / 2));
  const step = ({ transform }: GridGeometry): number => Math.hypot(transform[1], transform[4]);
  const isFineEnough = (overview: GridGeometry): boolean => step(overview) <= 1.001 * stretch * step(source);
  const level = options.method === 'nearest' ? 0 : source.overviews.filter(isFineEnough).length;
  const geometry = source.overviews[level - 1] ?? geometryOf(source);
  const window = windowUnder({ ...link, source: { ...geometry, crs: link.source.crs } }, target);

  const cells = window
    ? toFloat32(await source.read(window, { ...stageOf(options, 0, 0.3), level, maxCells: options.maxCells }))
    : { ...windowGeometry(geometry, { column: 0, row: 0, width: 1, height: 1 }), data: Float32Array.of(NaN) };
  const unsized = { crs: undefined, bounds: undefined, cellSize: undefined, width: undefined, height: undefined };
  return warp(cells, { ...options, ...unsized, ...stageOf(options, 0.3, 1), like });
}

/** The cells that `warpSource` would give, without reading any. */
export function warpedGeometry(source: GridGeometry, options: TargetOptions & TransformOptions = {}): GridGeometry {
  return plan(source, options).like;
}

function plan(source: GridGeometry, options: WarpOptions): { link: Link; target: PlacedGeometry; like: GridGeometry } {
  checkGeometry(source);
  const { like, bounds, cellSize, width, height } = options;
  const wanted = like ? like.crs : (options.crs ?? source.crs);
  const crs = withHeightsInMetres(wanted ?? LOCAL);
  const link = linkTo(geometryOf(source), crs, options);
  const size = bounds && (like ?? cellSize ?? width ?? height) === undefined ? nativeSize(link, crs, options) : {};
  const target = targetGeometry([link], crs, { ...options, ...size });
  return { link, target, like: geometryOf({ ...target, crs: wanted && crs }) };
}

/** The number of square cells that fill the box at the resolution that the source has in its middle. */
function nativeSize(link: Link, crs: Crs, { bounds }: WarpOptions): Pick<WarpOptions, 'width' | 'height'> {
  const box = targetGeometry([link], crs, { bounds, width: STEPS, height: STEPS });
  const map = cellMapping(link, box);
  const [middle, nudge] = [STEPS / 2, 1e-3];
  const [here, right, below] = [map(middle, middle), map(middle + nudge, middle), map(middle, middle + nudge)];
  const area = Math.abs((right.x - here.x) * (below.y - here.y) - (right.y - here.y) * (below.x - here.x));
  const [cells, aspect] = [area * (STEPS / nudge) ** 2, box.transform[1] / -box.transform[5]];
  // At a pole or a seam that says nothing, and the source's typical cell is used.
  if (!(cells > 0 && Math.max(Math.abs(right.x - here.x), Math.abs(below.x - here.x)) < link.source.width / 8))
    return {};
  const count = (ratio: number): number => Math.max(1, Math.round(Math.sqrt(cells * ratio)));
  return { width: count(aspect), height: count(1 / aspect) };
}

/** The source's cells that the target's filters can reach. Undefined if there are none. */
function windowUnder(link: Link, target: PlacedGeometry): CellWindow | undefined {
  const map = cellMapping(link, target);
  const whole = wholeWindow(link.source);
  const shares = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);
  const lattice = shares.map((down) => shares.map((across) => map(across * target.width, down * target.height)));
  // Where the target runs off the globe, the lattice does not show how far it reaches before that.
  if (lattice.flat().some(({ x, y }) => !Number.isFinite(x + y))) return whole;

  const span = (axis: 'x' | 'y'): [first: number, count: number] => {
    let [low, high, across, down] = [Infinity, -Infinity, 0, 0];
    for (const [row, places] of lattice.entries()) {
      for (const [column, { [axis]: at }] of places.entries()) {
        [low, high] = [Math.min(low, at), Math.max(high, at)];
        across = Math.max(across, Math.abs(at - (places[column - 1]?.[axis] ?? at)));
        down = Math.max(down, Math.abs(at - (lattice[row - 1]?.[column]?.[axis] ?? at)));
      }
    }
    // One space of the lattice for what bulges between its points, and the reach of the widest filter.
    const margin = Math.max(across, down) + 2 * STEPS * (across / target.width + down / target.height) + 3;
    const first = Math.floor(low - margin);
    return [first, Math.ceil(high + margin) - first];
  };
  const [[column, width], [row, height]] = [span('x'), span('y')];
  const crossesSeam = wrapsRound(link.source) && (column < 0 || column + width > whole.width);
  const window = intersectWindows(whole, crossesSeam ? { ...whole, row, height } : { column, row, width, height });
  return window.width > 0 && window.height > 0 ? window : undefined;
}
