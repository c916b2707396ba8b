import { type Bounds, type CellLimitOptions, type Crs, type GridGeometry, TerrainError } from '@terrain/grid';
import { checkCellCount, checkNumber, checkTransform, invalidArgument } from '@terrain/grid/internal';
import { affineFromBounds, affineFromTiepoint } from '../raster/affine.js';
import { worldWidth } from '../transform/world-width.js';
import type { Link, PlacedGeometry } from './cell-mapping.js';
import { type Footprint, footprint } from './footprint.js';

/** The cells to warp onto. What is left out is chosen to hold the whole input at about its own resolution. */
export interface TargetOptions extends CellLimitOptions {
  /** Default: the input's own, which makes a rotated grid north-up. */
  readonly crs?: Crs;
  /** Take the cells of another grid, in place of all the other options here. */
  readonly like?: GridGeometry;
  /** In the target's coordinates. Across the antimeridian, east is past 180 or less than west. */
  readonly bounds?: Bounds;
  /** In the target's units. */
  readonly cellSize?: number | readonly [x: number, y: number];
  /** In place of `cellSize`. If only one is given, cells are square. */
  readonly width?: number;
  readonly height?: number;
}

export function targetGeometry(links: readonly Link[], crs: Crs, options: TargetOptions): PlacedGeometry {
  const { like, bounds: box, cellSize, width, height } = options;
  if (like) {
    const rival = options.crs ?? box ?? cellSize ?? width ?? height;
    if (rival !== undefined)
      throw invalidArgument('crs, bounds, cellSize, width and height', 'left out beside like', rival);
    checkTransform(like.transform);
    checkCellCount(like.width, like.height, options);
    return { width: like.width, height: like.height, transform: like.transform, crs };
  }
  const isSized = width !== undefined || height !== undefined;
  if (isSized && cellSize !== undefined) throw invalidArgument('cellSize', 'left out beside width or height', cellSize);
  let found: Footprint | undefined;
  const whole = (): Footprint => (found ??= footprint(links, crs));
  const bounds = box ? unwrapped(box, crs) : whole().bounds;
  const [west, south, east, north] = bounds;
  for (const [name, count] of Object.entries({ width, height }))
    if (count !== undefined) checkNumber(name, count, { integer: true, min: 1 });

  const square = (): number => (width ? (east - west) / width : height ? (north - south) / height : whole().cellSize);
  const [sizeX, sizeY] = typeof cellSize === 'object' ? cellSize : [cellSize ?? square(), cellSize ?? square()];
  const count = (extent: number, size: number): number =>
    Math.max(1, Math.round(extent / checkNumber('cellSize', size, { above: 0 })));
  const size = { width: width ?? count(east - west, sizeX), height: height ?? count(north - south, sizeY) };
  checkSize(size, crs, options);
  // A chosen cell size is kept exactly. Otherwise a box that was asked for, or a whole world or face, is filled exactly.
  const isWhole =
    east - west === worldWidth(crs) || (crs.kind === 'projected' && crs.projection.method === 'cube-face');
  const fillsBox = cellSize === undefined && (isSized || box !== undefined || isWhole);
  return {
    ...size,
    crs,
    transform: fillsBox
      ? affineFromBounds(bounds, size)
      : affineFromTiepoint({ cell: [0, 0], point: [west, north] }, [sizeX, sizeY]),
  };
}

function unwrapped(bounds: Bounds, crs: Crs): Bounds {
  const [west, south, given, north] = bounds;
  const east = given < west ? given + (worldWidth(crs) ?? 0) : given;
  if (!(west < east && south < north && Number.isFinite(east - west + north - south)))
    throw invalidArgument('bounds', '[west, south, east, north]', bounds);
  return [west, south, east, north];
}

function checkSize({ width, height }: Pick<GridGeometry, 'width' | 'height'>, crs: Crs, options: TargetOptions): void {
  try {
    checkCellCount(width, height, options);
  } catch (error) {
    if (!(error instanceof TerrainError && error.code === 'LIMIT_EXCEEDED')) throw error;
    const remedy = `Give bounds or a larger cellSize, which is in the units of ${crs.name} (${crs.unit.name}), or raise maxCells.`;
    throw new TerrainError(error.code, error.problem, { received: error.received, remedy });
  }
}
