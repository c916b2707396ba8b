import type {
  Affine,
  CellArray,
  CellLimitOptions,
  CellType,
  CellWindow,
  Crs,
  LinearUnit,
  WarningOptions,
} from '@terrain/grid';
import type { ArchiveOptions } from '../archive/archive-limits.js';
import type { HeightmapOptions } from './heightmap-options.js';
import type { ReadFormat } from './formats.js';
import type { TableOptions } from '../table/find-layout.js';
import type { SideFileOptions } from './side-files.js';

/** A rectangle of a file's cells, as stored. */
export interface Block {
  readonly window: CellWindow;
  readonly data: CellArray;
  /** 0 where the file's mask or alpha band hides the cell. */
  readonly mask?: ArrayLike<number>;
}

export interface StoredLevel {
  readonly width: number;
  readonly height: number;
  /** Where the file is packed in tiles or strips that can be read one by one. */
  readonly blockSize?: Pick<CellWindow, 'width' | 'height'>;
  /** The blocks that cover a window, which lies within the level. They may reach beyond both. */
  blocks(window: CellWindow): AsyncIterable<Block> | Iterable<Block>;
}

/** A raster just as its file describes it. A format's reader gives this, and `rasterSource` makes heights of it. */
export interface StoredRaster {
  /** Full resolution first, then any overviews. */
  readonly levels: readonly [StoredLevel, ...StoredLevel[]];
  readonly cellType: CellType;
  /** Absent if the file does not say where it lies. */
  readonly transform?: Affine;
  readonly crs?: Crs;
  readonly nodata?: number;
  readonly hasMask?: boolean;
  /** Height = cell x scale + offset, in `heightUnit`. */
  readonly scale?: number;
  readonly offset?: number;
  readonly heightUnit?: LinearUnit;
  /** The cells are a heightmap's levels, which only a range makes heights. */
  readonly holdsLevels?: boolean;
  /** The cells were decoded into heights, so a range makes no sense. */
  readonly holdsHeights?: boolean;
  /** The highest level, where it is not that of the cell type. */
  readonly white?: number;
  /** Other programs go by the side files alone, so those count for more than `transform` and `crs`. */
  readonly yieldsToSideFiles?: boolean;
}

export interface RasterOptions
  extends HeightmapOptions, TableOptions, SideFileOptions, ArchiveOptions, CellLimitOptions, WarningOptions {
  /** By default it is found from the contents. Only RAW files and some colour PNGs need it. */
  readonly format?: ReadFormat;
  /** The band to read, counting from 1. */
  readonly band?: number;
  /** The coordinate system, in place of the file's: a `Crs`, an EPSG code, WKT or a PROJ string. */
  readonly crs?: Crs | string | number;
  /** The stored value that marks a void, in place of the file's. */
  readonly nodata?: number;
  /** The unit of the stored heights, in place of the file's. They are converted to metres. */
  readonly heightUnit?: HeightUnit;
}

/** What a file's heights may be in. They are read as metres; `us-ft` is the US survey foot. */
export type HeightUnit = 'm' | 'cm' | 'mm' | 'ft' | 'us-ft';
