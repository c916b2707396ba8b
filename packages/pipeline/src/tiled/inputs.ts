import { randomUUID } from 'node:crypto';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import {
  type AnyGrid,
  type Bounds,
  boundsToWindow,
  cropSource,
  type GridLayout,
  type GridSource,
  type WarningOptions,
} from '@terrain/grid';
import { asSource, geometryOf, invalidArgument } from '@terrain/grid/internal';
import { openGrid } from '@terrain/io';
import { GDAL_SIDE_EXTENSIONS, isWebAddress } from '@terrain/io/internal';
import { databaseKind } from '@terrain/io/internal/node';
import { fileSource, openGridFolder } from '@terrain/io/node';
import type { TileEncoding } from '@terrain/store-sqlite';
import { loadStore } from './optional.js';
import { anywhere } from './place.js';
import { openFile, openLayer, type Rasters } from './rasters.js';
import { digestOf, type MosaicIndex, type Raster, type ReadingOptions } from './stage.js';

/** A path, with what `openGrid` would be told about it. */
export interface InputLocation extends ReadingOptions {
  /** A raster file, a folder of them, a GeoPackage, MBTiles or a web address. */
  readonly path: string;
  /** Of a GeoPackage that has several. */
  readonly layer?: string;
  /** Use only the cells that this box touches. */
  readonly bounds?: Bounds;
}

/** A run from a path can be resumed. A grid or a source is copied to the work folder first, and is left open. */
export type TiledInput = string | InputLocation | GridSource | AnyGrid;

export interface Input {
  readonly raster: Raster;
  readonly layout: GridLayout;
  readonly blockSize?: GridSource['blockSize'];
}

interface Context extends WarningOptions {
  readonly rasters: Rasters;
  readonly workFolder: string;
  /** Records to save in the work folder, by path. */
  readonly records: Map<string, MosaicIndex>;
}

/** Opens an input, leaves it with `rasters`, and says how others can find it. */
export async function openInput(input: TiledInput, context: Context): Promise<Input> {
  const given = typeof input === 'string' ? { path: input } : (input as TiledInput | undefined);
  if (typeof given !== 'object' || !('path' in Object(given) || 'transform' in Object(given)))
    throw invalidArgument('The input', 'a path, a grid or a source', input);
  if (!('path' in given)) return hold({ ...asSource(given), close: () => Promise.resolve() }, randomUUID(), context);

  const { path, layer, bounds, ...options } = given;
  const [whole, stored] = await openPath(path, layer, options, context);
  try {
    const window = bounds && boundsToWindow(whole, bounds);
    const source = window ? { ...cropSource(whole, window), blockSize: whole.blockSize } : whole;
    // A world file can move a raster.
    const stamp = digestOf([stored.stamp, layoutOfSource(whole), window]);
    if (stored.kind === 'held') return hold(source, stamp, context);
    const raster = { ...stored, stamp, window };
    context.rasters.hold(raster, source);
    return { raster, layout: layoutOfSource(source), blockSize: source.blockSize };
  } catch (error) {
    await whole.close();
    throw error;
  }
}

async function openPath(
  path: string,
  layer: string | undefined,
  options: ReadingOptions,
  { onWarning, workFolder, records }: Context,
): Promise<[GridSource, Exclude<Raster, { kind: 'shelf' }>]> {
  const kind = isWebAddress(path) ? 'web' : await kindOf(path);
  if (layer !== undefined && kind !== 'store') throw invalidArgument('layer', 'left out, but for a GeoPackage', layer);
  if (kind === 'web') return [await openGrid(path, { ...options, onWarning }), { kind: 'held', stamp: randomUUID() }];
  const location = resolve(path);
  if (kind === 'folder') {
    const source = await openGridFolder(path, { ...options, onWarning });
    const stamp = digestOf(source.parts.map(({ name, window }) => [name, window, stampOf(join(path, name))]));
    const index = { location: join(workFolder, `mosaic-${digestOf([location, stamp, options])}`) };
    records.set(index.location, { layout: layoutOfSource(source), parts: source.parts });
    return [source, { kind: 'mosaic', location, stamp, options, index }];
  }
  const stamp = stampOf(path);
  if (kind === 'store') {
    refuseOptions(options, 'a GeoPackage');
    return [await openLayer(path, layer, anywhere), { kind: 'layer', location, stamp, layer }];
  }
  const source = await (kind === 'mbtiles'
    ? openTileset(path, { ...options, onWarning })
    : openFile(path, { ...options, onWarning }, anywhere));
  // Archives and text are unpacked whole when they are opened, which every worker would do again.
  if (kind !== 'file' || !source.blockSize)
    return [source, { kind: 'held', stamp: digestOf([location, stamp, options]) }];
  return [source, { kind: 'file', location, stamp, options }];
}

async function openTileset(
  path: string,
  { format, onWarning, ...others }: ReadingOptions & WarningOptions,
): Promise<GridSource> {
  refuseOptions(others, 'MBTiles');
  return (await loadStore()).openMbtiles(path, { encoding: format as TileEncoding | undefined, onWarning });
}

/** They would be passed over, and heights said to be in feet would stay as they are. */
function refuseOptions(options: ReadingOptions, subject: string): void {
  for (const [name, value] of Object.entries<unknown>(options))
    if (value !== undefined && name !== 'maxCells') throw invalidArgument(name, `left out for ${subject}`, value);
}

function hold(source: GridSource, stamp: string, { rasters }: Context): Input {
  const raster = { kind: 'held', stamp } as const;
  rasters.hold(raster, source);
  return { raster, layout: layoutOfSource(source), blockSize: source.blockSize };
}

function layoutOfSource(source: GridSource): GridLayout {
  const { cellType, nodata } = source;
  return { ...geometryOf(source), cellType, ...(nodata !== undefined && { nodata }) };
}

async function kindOf(path: string): Promise<'folder' | 'store' | 'mbtiles' | 'archive' | 'file'> {
  if (existsSync(path) && statSync(path).isDirectory()) return 'folder';
  const database = await databaseKind(path);
  if (database) return database;
  const file = await fileSource(path);
  const start = Buffer.from(await file.read(0, 2).finally(() => file.close())).toString('latin1');
  return start === 'PK' || start === '\x1f\x8b' ? 'archive' : 'file';
}

/** Of a file, and of those beside it that can change its cells. */
function stampOf(path: string): string {
  const { dir, name, base } = parse(path);
  const beside = (stem: string, endings: readonly string[]): string[] =>
    endings.flatMap((ending) => [ending, ending.toUpperCase()]).map((ending) => join(dir, stem + ending));
  const files = [
    path,
    `${realpathSync(path)}-wal`,
    ...beside(base, GDAL_SIDE_EXTENSIONS),
    ...beside(name, ['.hdr', '.prj']),
  ];
  const stats = files.map((file) => statSync(file, { throwIfNoEntry: false }));
  return digestOf(stats.map((each) => (each?.size ? [each.size, each.mtimeMs] : 0)));
}
