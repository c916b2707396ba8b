import type { Affine, Crs, GeographicCrs, VerticalCrs } from '@terrain/grid';
import { checkNumber, checkOptions, checkTransform, invalidArgument } from '@terrain/grid/internal';
import type { CubeFace } from '../cube/cube-geometry.js';
import { cubemapFace, faceBounds } from '../cube/cubemap.js';
import { checkCrs, createCrs, type LengthUnit } from '../model/create-crs.js';
import { WGS84 } from '../model/datums.js';
import { globeOf, withVertical } from '../model/derive.js';
import { MOON, WEB_MERCATOR, WEB_MERCATOR_EXTENT } from '../model/well-known.js';
import { affineFromBounds, affineFromTiepoint, offsetAffine, type Pair, scaleAffine } from './affine.js';

/** How raster coordinates lie on the world, with no cells attached. */
export type Raster = RectangularRaster | CubemapRaster;

/** A grid that has a `crs` is one of these. */
export interface RectangularRaster {
  readonly crs: Crs;
  readonly transform: Affine;
}

/** Six square faces round the globe. */
export interface CubemapRaster {
  readonly crs: GeographicCrs;
  /** The length of a face's edge. */
  readonly cubeSize: number;
}

export interface CreateRasterOptions {
  /** Default WGS 84. A cubemap takes only its datum and vertical part. */
  readonly crs?: Crs;
  /** Without one the raster is a cubemap. */
  readonly transform?: Affine;
  /** Default 2^30. */
  readonly cubeSize?: number;
}

const FINEST = 2 ** 30;

/** The Earth on six faces of 2^30 cells a side, which makes a cell about a centimetre. */
export const WGS84_CUBEMAP: CubemapRaster = { crs: WGS84, cubeSize: FINEST };
/** The Moon on six faces of 2^30 cells a side. */
export const MOON_CUBEMAP: CubemapRaster = { crs: MOON, cubeSize: FINEST };

/** The square of web maps, 2^30 along each edge. */
export const WEB_MERCATOR_RASTER: RectangularRaster = {
  crs: WEB_MERCATOR,
  transform: [
    -WEB_MERCATOR_EXTENT,
    (2 * WEB_MERCATOR_EXTENT) / FINEST,
    0,
    WEB_MERCATOR_EXTENT,
    0,
    (-2 * WEB_MERCATOR_EXTENT) / FINEST,
  ],
};

/** A rectangular raster: a system, by default WGS 84, and the transform that places cells in it. */
export function createRaster(options: CreateRasterOptions & { transform: Affine }): RectangularRaster;
/** A cubemap of the system's globe, by default WGS 84. */
export function createRaster(options?: CreateRasterOptions & { transform?: undefined }): CubemapRaster;
/** Rectangular if there is a `transform`, and otherwise a cubemap. */
export function createRaster(options: CreateRasterOptions): Raster;
export function createRaster({ crs = WGS84, transform, cubeSize }: CreateRasterOptions = {}): Raster {
  checkCrs(crs);
  if (!transform) return { crs: globeOf(crs), cubeSize: checkNumber('cubeSize', cubeSize ?? FINEST, { above: 0 }) };
  if (cubeSize !== undefined) throw invalidArgument('cubeSize', 'left out beside a transform', cubeSize);
  checkTransform(transform);
  return { crs, transform };
}

export interface LocalRasterOptions {
  /** The place in the raster that is [0, 0] on the map. */
  readonly centre: readonly [column: number, row: number];
  readonly cellSize: Pair;
  /** Default metres. */
  readonly unit?: LengthUnit;
}

/** A north-up raster with no place on the globe. */
export function localRaster(options: LocalRasterOptions): RectangularRaster {
  checkOptions(options);
  const { centre, cellSize, unit } = options;
  return {
    crs: createCrs({ name: 'Local', unit }),
    transform: affineFromTiepoint({ cell: centre, point: [0, 0] }, cellSize),
  };
}

/** The changes are made in this order. */
export interface RasterAdjustment {
  /** Resizes a cubemap. */
  readonly cubeSize?: number;
  /** Makes a rectangular raster of one face of a cubemap, with the same coordinates: rows run up the face. */
  readonly face?: CubeFace;
  /** Starts a rectangular raster this many columns and rows further in. */
  readonly offset?: Pair;
  /** Makes a rectangular raster's cells this many times as large. */
  readonly scale?: Pair;
  readonly vertical?: VerticalCrs;
}

/** A raster derived from another: resized, cut to one face, shifted, coarsened, or with other heights. */
export function adjustRaster(raster: Raster, options: RasterAdjustment): Raster {
  checkOptions(options);
  const { cubeSize, face, offset, scale, vertical } = options;
  const crs = vertical ? withVertical(raster.crs, vertical) : raster.crs;
  if ('transform' in raster) {
    if ((cubeSize ?? face) !== undefined)
      throw invalidArgument('cubeSize and face', 'left out for a rectangular raster', cubeSize ?? face);
    return createRaster({ crs, transform: scaleAffine(offsetAffine(raster.transform, offset ?? 0), scale ?? 1) });
  }
  const cube = createRaster({ crs, cubeSize: cubeSize ?? raster.cubeSize });
  if (face) return adjustRaster(faceRaster(cube, face), { offset, scale });
  if ((offset ?? scale) !== undefined)
    throw invalidArgument('offset and scale', 'given with a face for a cubemap', offset ?? scale);
  return cube;
}

function faceRaster({ crs, cubeSize }: CubemapRaster, face: CubeFace): RectangularRaster {
  const northUp = affineFromBounds(faceBounds(crs), { width: cubeSize, height: cubeSize });
  return { crs: cubemapFace(face, crs), transform: scaleAffine(offsetAffine(northUp, [0, cubeSize]), [1, -1]) };
}
