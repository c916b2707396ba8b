import {
  type AnyGrid,
  cellTypeOf,
  type Crs,
  type Grid,
  type GridGeometry,
  type OutOptions,
  type ProgressOptions,
  TerrainError,
} from '@terrain/grid';
import {
  allocateCells,
  checkChoice,
  checkGrid,
  clashingSurfaces,
  createProgress,
  intersectWindows,
  invalidArgument,
  resultGrid,
  tilesCovering,
  voidValue,
  wholeWindow,
} from '@terrain/grid/internal';
import { withHeightsInMetres, withVertical } from '../model/derive.js';
import { LOCAL } from '../model/well-known.js';
import { transformSteps } from '../transform/create-transform.js';
import type { TransformOptions } from '../transform/datum-steps.js';
import type { Link, PlacedGeometry } from './cell-mapping.js';
import { BLOCK } from './mesh.js';
import { Painter } from './painter.js';
import type { WarpMethod } from './samplers.js';
import { targetGeometry, type TargetOptions } from './target-geometry.js';

export interface WarpOptions extends TargetOptions, TransformOptions, OutOptions, ProgressOptions {
  /** Default `bilinear`. Use `nearest` for classes and bearings. */
  readonly method?: WarpMethod;
  /** Widen the bilinear and bicubic filters where cells grow, as GDAL does. Default true. */
  readonly antialias?: boolean;
}

/**
 * Reprojects a grid, or several into one, such as the faces of a cube; the last valid cell wins. A cell is void where
 * its centre falls off the input or on a void (with `average`: where all that it covers is void). Heights move to the
 * target's vertical datum if both systems have one, and stay metres. If the target has none and the inputs differ, they
 * move to the first that is named. Cells are Float32, except that `nearest` keeps any type that can mark voids.
 *
 * @example
 * const square = warp(dem, { crs: utm(54), cellSize: 90 });
 */
export function warp(grids: Grid | readonly Grid[], options?: WarpOptions): Grid;
export function warp(
  grids: AnyGrid | readonly AnyGrid[],
  options?: WarpOptions & { method?: Exclude<WarpMethod, 'nearest'> },
): Grid;
export function warp(grids: AnyGrid | readonly AnyGrid[], options: WarpOptions): AnyGrid;
export function warp(grids: AnyGrid | readonly AnyGrid[], options: WarpOptions = {}): AnyGrid {
  const sources = [grids].flat();
  if (sources.length === 0) throw invalidArgument('grids', 'at least one grid', grids);
  for (const source of sources) checkGrid(source);
  const { links, target, geometry, method, mayKeepType } = planWarp(sources, options);
  const result = emptyResult(sources, geometry, mayKeepType, options);

  const blocks = tilesCovering(wholeWindow(target), BLOCK, BLOCK).map((block) =>
    intersectWindows(block, wholeWindow(target)),
  );
  const progress = createProgress(options, blocks.length * links.length);
  links.forEach((link, index) => {
    const painter = new Painter(link, target, method, options.antialias ?? true);
    const paint = painter.from(sources[index]!, wholeWindow(link.source), result, wholeWindow(target));
    blocks.forEach((block, done) => {
      paint(block, block);
      progress(index * blocks.length + done + 1);
    });
  });
  if (options.onWarning && !hasValue(result) && sources.some(hasValue)) {
    const cells = `${target.width} x ${target.height} cells`;
    const message = `The warped grid is all void: none of its ${cells} falls on the input. Check where it lies, and its cell size, whose unit is the ${target.crs.unit.name}.`;
    options.onWarning({ code: 'SUSPECT_DATA', message });
  }
  return result;
}

interface WarpPlan {
  readonly links: readonly Link[];
  readonly target: PlacedGeometry;
  /** The result's: the target, with the vertical datum that its heights are on. */
  readonly geometry: GridGeometry;
  readonly method: WarpMethod;
  readonly mayKeepType: boolean;
}

export function planWarp(sources: readonly GridGeometry[], options: WarpOptions): WarpPlan {
  const method = checkChoice<WarpMethod>('method', options.method ?? 'bilinear', [
    'nearest',
    'bilinear',
    'bicubic',
    'average',
  ]);
  const wanted = options.like ? options.like.crs : (options.crs ?? sources[0]!.crs);
  // Inputs on different vertical datums must meet on one, even if the target names none.
  const common = wanted?.vertical ? undefined : clashingSurfaces(sources)?.[0];
  const crs = withHeightsInMetres(wanted && common ? withVertical(wanted, common) : (wanted ?? LOCAL));
  const links = sources.map((grid) => linkTo(grid, crs, options));
  const target = targetGeometry(links, crs, options);
  // Heights that were not moved are still on the input's datum.
  const vertical = crs.vertical ?? links[0]!.source.crs.vertical;
  const movesHeights = links.some(
    ({ source }) =>
      crs.vertical &&
      source.crs.vertical &&
      (crs.vertical.datum !== source.crs.vertical.datum || crs.vertical.datum === 'ellipsoid'),
  );
  const geometry = { ...target, crs: wanted && withVertical(crs, vertical) };
  return { links, target, geometry, method, mayKeepType: method === 'nearest' && !movesHeights };
}

export function linkTo(grid: GridGeometry, crs: Crs, options: TransformOptions): Link {
  if (!grid.crs && crs.kind !== 'local') {
    throw new TerrainError('MISSING_CRS', `The grid has no coordinate system, so it cannot be warped to ${crs.name}.`, {
      remedy: 'When reading it, set crs.',
    });
  }
  const source = { ...grid, crs: withHeightsInMetres(grid.crs ?? LOCAL) };
  return { source, ...transformSteps(source.crs, crs, options) };
}

function hasValue({ data, nodata }: AnyGrid): boolean {
  return data.some((value) => value !== nodata && Number.isFinite(value));
}

export function emptyResult(
  sources: readonly AnyGrid[],
  geometry: Omit<AnyGrid, 'data'>,
  mayKeepType: boolean,
  options: WarpOptions,
): AnyGrid {
  const { data, nodata } = sources[0]!;
  if (sources.some((source) => source.data === options.out?.data))
    throw invalidArgument('out', 'a grid other than the input', options.out);
  const empty = voidValue(cellTypeOf(data), nodata);
  const isAlike = sources.every((source) => cellTypeOf(source.data) === cellTypeOf(data) && source.nodata === nodata);
  if (options.out || !mayKeepType || !isAlike || empty === undefined) {
    const result = resultGrid(geometry, options);
    result.data.fill(NaN);
    return result;
  }
  const { crs, ...plane } = geometry;
  const cells = allocateCells(cellTypeOf(data), geometry.width, geometry.height, options).fill(empty);
  return { ...plane, ...(crs && { crs }), data: cells, ...(nodata !== undefined && { nodata }) };
}
