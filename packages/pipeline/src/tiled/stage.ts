// A run is a list of stages, and a stage is the same work on each of many tiles. All of this is plain data that crosses
// to a thread, or as JSON to another machine. Every path is under the key `location`, by which executors find them.
import { createHash } from 'node:crypto';
import type { CellWindow, GridLayout } from '@terrain/grid';
import { intersectWindows, wholeWindow } from '@terrain/grid/internal';
import type { RasterOptions } from '@terrain/io';
import type { Packing } from '@terrain/io/internal';
import type { OptionValues } from '../table/option-spec.js';

export type ReadingOptions = Omit<RasterOptions, 'onWarning' | 'sideFiles' | 'name'>;

/** Tiles in a folder, one file each, numbered row by row. A file is there only once it is whole. */
export interface Shelf {
  readonly kind: 'shelf';
  readonly location: string;
  readonly layout: GridLayout;
  readonly tileWidth: number;
  readonly tileHeight: number;
}

interface Stored {
  readonly location: string;
  /** Changes when the data does. */
  readonly stamp: string;
  /** The part of it to use. */
  readonly window?: CellWindow;
}

/** Where cells can be read. One that is `held` is open in the caller's process, and can be read only there. */
export type Raster =
  | Shelf
  | (Stored & { readonly kind: 'file'; readonly options: ReadingOptions })
  | (Stored & { readonly kind: 'layer'; readonly layer?: string })
  | (Stored & {
      readonly kind: 'mosaic';
      readonly options: ReadingOptions;
      readonly index: { readonly location: string };
    })
  | { readonly kind: 'held'; readonly stamp: string };

/** The file that a mosaic's `index` names, which saves each worker opening every part. */
export interface MosaicIndex {
  readonly layout: GridLayout;
  readonly parts: readonly { readonly name: string; readonly window: CellWindow }[];
}

export interface PlannedStep {
  readonly operation: string;
  readonly options: OptionValues;
  /** The options that are grids. */
  readonly grids: Readonly<Record<string, Raster>>;
}

export type Work =
  | { readonly kind: 'local'; readonly input: Raster; readonly steps: readonly PlannedStep[]; readonly margin: number }
  | {
      readonly kind: 'warp';
      readonly input: Raster;
      readonly options: OptionValues;
      readonly allowUnknownShift?: boolean;
    }
  | { readonly kind: 'survey'; readonly input: Raster; readonly step: PlannedStep }
  | { readonly kind: 'solve'; readonly surveys: Shelf }
  | { readonly kind: 'finish'; readonly input: Raster; readonly step: PlannedStep; readonly answers: Shelf };

export interface Stage {
  readonly work: Work;
  readonly output: Shelf;
  /** With it, the cells are stored as a GeoTIFF's tiles. Otherwise they are bare. */
  readonly packing?: Packing;
}

export interface Task {
  readonly stage: Stage;
  readonly tile: number;
}

export function tileCount({ layout, tileWidth, tileHeight }: Shelf): number {
  return Math.ceil(layout.width / tileWidth) * Math.ceil(layout.height / tileHeight);
}

export function tileWindow({ layout, tileWidth: width, tileHeight: height }: Shelf, tile: number): CellWindow {
  const across = Math.ceil(layout.width / width);
  const window = { column: (tile % across) * width, row: Math.floor(tile / across) * height, width, height };
  return intersectWindows(window, wholeWindow(layout));
}

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
}
