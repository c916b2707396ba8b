import type { Crs, GridGeometry, Point, Point3 } from '@terrain/grid';
import { applyAffine } from '@terrain/grid/internal';
import type { CubeFace } from '../cube/cube-geometry.js';
import { cubeToGeographic, geographicToCube } from '../cube/cubemap.js';
import { globeOf, withVertical } from '../model/derive.js';
import { ELLIPSOIDAL_HEIGHT } from '../model/well-known.js';
import { createTransform } from '../transform/create-transform.js';
import type { TransformOptions } from '../transform/datum-steps.js';
import { mapToGeocentric } from '../transform/earth-centred.js';
import { worldWidth } from '../transform/world-width.js';
import { invertAffine } from './affine.js';
import { createRaster, type Raster } from './raster.js';

/** A place in a raster, counted from its outer corner. */
export interface RasterPosition {
  readonly column: number;
  readonly row: number;
  /** In the raster's vertical unit. Default 0. */
  readonly height?: number;
  /** In a cubemap. Default `-z`. */
  readonly face?: CubeFace;
}

/** Moves positions between a raster and a target, as made by `rasterProjection`. */
export interface RasterProjection<Target> {
  /** From the raster to the target. */
  forward(position: RasterPosition): Target;
  /** From the target back to the raster. */
  inverse(position: Target): RasterPosition;
}

export interface RasterProjectionOptions extends TransformOptions {
  readonly target?: Raster;
}

/**
 * Moves positions from one raster to another. Without a target, it moves them to longitude, latitude and, if the raster
 * has a vertical system, height above the ellipsoid, on the raster's own datum.
 */
export function rasterProjection(
  source: Raster,
  options: RasterProjectionOptions & { target: Raster },
): RasterProjection<RasterPosition>;
export function rasterProjection(source: Raster, options?: TransformOptions): RasterProjection<Point3>;
export function rasterProjection(
  source: Raster,
  options: RasterProjectionOptions = {},
): RasterProjection<RasterPosition> | RasterProjection<Point3> {
  const { target } = options;
  const { forward, inverse } = createTransform(
    source.crs,
    target?.crs ?? withVertical(globeOf(source.crs), ELLIPSOIDAL_HEIGHT),
    options,
  );
  const from = placement(source);
  const toTarget = (position: RasterPosition): Point3 => forward(from.toMap(position));
  const fromTarget = (point: Point3): RasterPosition => from.fromMap(inverse(point));
  if (!target) return { forward: toTarget, inverse: fromTarget };
  const to = placement(target);
  return {
    forward: (position) => to.fromMap(toTarget(position)),
    inverse: (position: RasterPosition) => fromTarget(to.toMap(position)),
  };
}

interface Placement {
  toMap(position: RasterPosition): Point3;
  fromMap(point: Point3): RasterPosition;
}

function placement(given: Raster): Placement {
  const raster = createRaster(given);
  if ('transform' in raster) {
    const inverse = invertAffine(raster.transform);
    return {
      toMap: ({ column, row, height = 0 }) => [...applyAffine(raster.transform, column, row), height],
      fromMap([x, y, height]) {
        const [column, row] = applyAffine(inverse, x, y);
        return { column, row, height };
      },
    };
  }
  const size = { size: raster.cubeSize };
  const { degrees } = raster.crs.unit;
  return {
    toMap({ column, row, height = 0, face = '-z' }) {
      const [longitude, latitude] = cubeToGeographic({ face, x: column, y: row }, size);
      return [longitude / degrees, latitude / degrees, height];
    },
    fromMap([x, y, height]) {
      if (Number.isNaN(x + y)) return { column: NaN, row: NaN, height };
      const { face, x: column, y: row } = geographicToCube([x * degrees, y * degrees], size);
      return { column, row, height, face };
    },
  };
}

/**
 * Straight-line metres across one column and one row, at height 0, centred on a position. Unlike `cellSpacing`, this
 * takes in the distortion of any projection. In a local system it is the cell's size.
 */
export function groundSampleDistance(
  raster: Raster,
  position: RasterPosition,
): { readonly x: number; readonly y: number } {
  const placed = placement(raster);
  const inMetres = (columns: number, rows: number): Point3 => {
    const [x, y] = placed.toMap({ ...position, column: position.column + columns, row: position.row + rows });
    return raster.crs.kind === 'local'
      ? [x * raster.crs.unit.metres, y * raster.crs.unit.metres, 0]
      : mapToGeocentric([x, y], raster.crs);
  };
  const gap = (a: Point3, b: Point3): number => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  return { x: gap(inMetres(-0.5, 0), inMetres(0.5, 0)), y: gap(inMetres(0, -0.5), inMetres(0, 0.5)) };
}

/** Whether a raster of this size holds the whole equator, to within a hundredth of a cell. A cubemap always does. */
export function coversEquator(raster: Raster, { width, height }: Pick<GridGeometry, 'width' | 'height'>): boolean {
  if (!('transform' in raster)) return true;
  if (raster.crs.kind === 'local') return false;
  const equator = equatorIn(raster.crs);
  const inverse = invertAffine(raster.transform);
  const period = worldWidth(raster.crs);
  const isInside = ([x, y]: Point): boolean => {
    const [column, row] = applyAffine(inverse, x, y);
    return column >= -0.01 && row >= -0.01 && column <= width + 0.01 && row <= height + 0.01;
  };
  if (period === undefined) return equator.every(isInside);
  // Where x repeats, any stretch as long as the world will do.
  const [middle] = applyAffine(raster.transform, width / 2, height / 2);
  return [-0.5, 0.5].every((side) => isInside([middle + side * period, equator[0]?.[1] ?? NaN]));
}

/** Points along the equator, from one edge of the projection to the other. */
function equatorIn(crs: Crs): Point[] {
  const globe = globeOf(crs);
  const { forward } = createTransform(globe, crs);
  const meridian =
    crs.kind === 'projected' && crs.projection.method !== 'other' ? (crs.projection.centralMeridian ?? 0) : 0;
  return Array.from({ length: 721 }, (_, step) =>
    forward([(meridian + (step / 2 - 180) * (1 - 1e-12)) / globe.unit.degrees, 0]),
  );
}
