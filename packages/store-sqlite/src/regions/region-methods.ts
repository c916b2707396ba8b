import type { CubeFace } from '@terrain/georef';
import { WGS84 } from '@terrain/georef/internal';
import {
  type Affine,
  type CellLimitOptions,
  type CellWindow,
  type Crs,
  type HeightRange,
  TerrainError,
} from '@terrain/grid';
import { checkChoice, checkNumber, intersectWindows, invalidArgument, wholeWindow } from '@terrain/grid/internal';
import type { OverwriteOptions } from '@terrain/io/node';
import {
  copyRegion,
  type CornerOptions,
  createRegion,
  importPixels,
  type ImportPixelsOptions,
  type Layer,
  type LayerOptions,
  type Pixels,
  type Region,
  regionBytes,
} from '@terrain/paint';
import type { Connection } from '../database/connection.js';
import { alreadyExists, damaged, notFound } from '../database/named-rows.js';
import { checkName } from '../database/names.js';
import { type Database, hasTable } from '../database/tables.js';
import { withRegions } from './region-tables.js';
import { layersIn, readSamples, type Sheet, TILE, writeSamples } from './region-tiles.js';

/** What a stored region or cubemap is, without its samples. */
export interface RegionInfo {
  readonly name: string;
  readonly kind: 'region' | 'cubemap';
  /** In samples; of each face, for a cubemap. */
  readonly width: number;
  readonly height: number;
  /** A cubemap has none: each face has its own. */
  readonly transform?: Affine;
  readonly crs?: Crs;
  readonly layers: readonly Layer[];
  readonly verticalRange?: HeightRange;
}

export interface CreateCubemapOptions extends OverwriteOptions {
  /** Samples along the edge of a face. Only what is written takes up space. */
  readonly size: number;
  /** The globe. Default WGS 84. */
  readonly crs?: Crs;
  /** The heights that black and white stand for in imported pixels. */
  readonly verticalRange?: HeightRange;
}

export interface FaceOptions {
  /** Needed for a cubemap. A face's rows run from the top of `cubemapFace`'s map, as a grid's do. */
  readonly face?: CubeFace;
}

export interface LoadRegionOptions extends FaceOptions, CellLimitOptions {
  /** By default, all of it. */
  readonly window?: CellWindow;
}

export interface UpdateRegionOptions extends FaceOptions, CornerOptions, LayerOptions {}

/** What a store does with layered regions, and with cubemaps, which are six of them round a globe. Both share one set of names. */
export interface RegionMethods {
  /** Keeps every layer bit for bit. A name that is taken is an error, unless `overwrite` is set. */
  saveRegion(name: string, region: Region, options?: OverwriteOptions): Promise<void>;
  /** Makes a cubemap that is void everywhere. */
  createCubemap(name: string, options: CreateCubemapOptions): Promise<void>;
  /** A window, with its place on the map. It costs by its own size. */
  loadRegion(name: string, options?: LoadRegionOptions): Promise<Region>;
  /** `copyRegion` into what is stored. Returns the window written. */
  updateRegion(name: string, region: Region, options?: UpdateRegionOptions): Promise<CellWindow>;
  /** `importPixels` into what is stored. Returns the window written. */
  importPixels(name: string, image: Pixels, options?: ImportPixelsOptions & FaceOptions): Promise<CellWindow>;
  /** In order of name. */
  listRegions(): Promise<RegionInfo[]>;
  /** Removes a region or a cubemap. An unknown name is an error. */
  removeRegion(name: string): Promise<void>;
}

type Description = Omit<RegionInfo, 'name'>;

export function regionMethods(connection: Connection): RegionMethods {
  const { path } = connection;
  const create = async (
    db: Database,
    name: string,
    description: Description,
    { overwrite }: OverwriteOptions,
  ): Promise<void> => {
    if ((await remove(db, name)) && !overwrite) throw alreadyExists(path, 'region', name);
    await withRegions(db)
      .insertInto('terrain_regions')
      .values({ name, description: JSON.stringify(description) })
      .execute();
  };
  return {
    saveRegion: (name, region, options = {}) =>
      connection.write(async (db) => {
        regionBytes(region);
        const { width, height, transform, crs, verticalRange } = region;
        await create(
          db,
          name,
          { kind: 'region', width, height, transform, crs, layers: layersIn(region), verticalRange },
          options,
        );
        await writeSamples(db, await sheetOf(db, path, name, {}), region, 0, 0);
      }),
    createCubemap: (name, options) =>
      connection.write(async (db) => {
        const size = checkNumber('size', (options as Partial<CreateCubemapOptions> | undefined)?.size, {
          integer: true,
          min: 1,
          max: 2 ** 30,
        });
        const { verticalRange } = createRegion({ width: 1, height: 1, verticalRange: options.verticalRange });
        const cube = {
          kind: 'cubemap',
          width: size,
          height: size,
          crs: options.crs ?? WGS84,
          layers: ['coverage'],
          verticalRange,
        } as const;
        await create(db, name, cube, options);
        await sheetOf(db, path, name, { face: '+x' });
      }),
    loadRegion: (name, options = {}) =>
      connection.read(async (db) => {
        const sheet = await sheetOf(db, path, name, options);
        return readSamples(db, sheet, checkWindow(options.window ?? wholeWindow(sheet.geometry), sheet), options);
      }),
    updateRegion: (name, region, options = {}) =>
      connection.write(async (db) =>
        change(db, await sheetOf(db, path, name, options), region, options, (part, corner) =>
          copyRegion(region, part, { layers: options.layers, symmetry: options.symmetry, ...corner }),
        ),
      ),
    importPixels: (name, image, options = {}) =>
      connection.write(async (db) =>
        change(db, await sheetOf(db, path, name, options), image, options, (part, corner) =>
          importPixels(part, image, { ...options, ...corner }),
        ),
      ),
    listRegions: () =>
      connection.read(async (db) => {
        if (!(await hasTable(db, 'terrain_regions'))) return [];
        const rows = await withRegions(db).selectFrom('terrain_regions').selectAll().orderBy('name').execute();
        return rows.map(({ name, description }) => ({ name, ...(JSON.parse(description) as Description) }));
      }),
    removeRegion: (name) =>
      connection.write(async (db) => {
        if (!(await remove(db, name))) throw notFound(path, 'region', name);
      }),
  };
}

async function remove(db: Database, name: string): Promise<boolean> {
  checkName('region', name);
  return (
    (await withRegions(db).deleteFrom('terrain_regions').where('name', '=', name).executeTakeFirst()).numDeletedRows > 0
  );
}

async function sheetOf(db: Database, path: string, name: string, { face }: FaceOptions): Promise<Sheet> {
  checkName('region', name);
  const query = withRegions(db).selectFrom('terrain_regions').selectAll().where('name', '=', name);
  const row = (await hasTable(db, 'terrain_regions')) ? await query.executeTakeFirst() : undefined;
  if (!row) throw notFound(path, 'region', name);
  const { width, height, transform, crs, layers, verticalRange } = JSON.parse(row.description) as Description;
  const sheet = {
    id: row.id,
    layers,
    verticalRange,
    damaged: (cause: unknown) => damaged(path, 'region', name, cause),
  };
  if (transform) {
    if (face !== undefined) throw invalidArgument('face', 'left out for a region that is no cubemap', face);
    return { ...sheet, face: '', geometry: { width, height, transform, crs } };
  }
  const { CUBE_FACES, cubemapFace, faceBounds } = await import('@terrain/georef');
  const side = checkChoice('face', face, CUBE_FACES);
  const [west, , east, north] = faceBounds(crs);
  const cellSize = (east - west) / width;
  const geometry = {
    width,
    height,
    transform: [west, cellSize, 0, north, 0, -cellSize],
    crs: cubemapFace(side, crs),
  } as const;
  return { ...sheet, face: side, geometry };
}

function checkWindow(window: CellWindow, { geometry }: Sheet): CellWindow {
  const column = checkNumber('window.column', window.column, { integer: true, min: 0, max: geometry.width - 1 });
  const row = checkNumber('window.row', window.row, { integer: true, min: 0, max: geometry.height - 1 });
  checkNumber('window.width', window.width, { integer: true, min: 1, max: geometry.width - column });
  checkNumber('window.height', window.height, { integer: true, min: 1, max: geometry.height - row });
  return window;
}

/** Reads the tiles that a source will touch, lets `edit` write into them, and stores them again. */
async function change(
  db: Database,
  sheet: Sheet,
  source: { readonly width: number; readonly height: number },
  options: CornerOptions,
  edit: (part: Region, corner: { column: number; row: number }) => CellWindow | undefined,
): Promise<CellWindow> {
  const column = checkNumber('column', options.column ?? 0, { integer: true });
  const row = checkNumber('row', options.row ?? 0, { integer: true });
  const size = (side: 'width' | 'height'): number =>
    checkNumber(`The ${side} of the source`, (source as Partial<typeof source> | undefined)?.[side], {
      integer: true,
      min: 1,
    });
  const [width, height] = /90|270|transpose/.test(options.symmetry ?? '')
    ? [size('height'), size('width')]
    : [size('width'), size('height')];
  const { geometry } = sheet;
  if (column >= geometry.width || row >= geometry.height || column + width <= 0 || row + height <= 0) {
    const problem = `${width} x ${height} samples at column ${column}, row ${row} miss the ${geometry.width} x ${geometry.height} that there are.`;
    throw new TerrainError('OUT_OF_BOUNDS', problem, { received: [column, row] });
  }
  const [left, top] = [TILE * Math.floor(column / TILE), TILE * Math.floor(row / TILE)];
  const span = (start: number, end: number): number => TILE * Math.ceil((end - start) / TILE);
  const tiles = { column: left, row: top, width: span(left, column + width), height: span(top, row + height) };
  const window = intersectWindows(tiles, wholeWindow(geometry));
  const part = await readSamples(db, sheet, window, { maxCells: window.width * window.height });
  edit(part, { column: column - window.column, row: row - window.row });
  await writeSamples(db, sheet, part, window.column, window.row);
  const layers = JSON.stringify(layersIn(part));
  await withRegions(db)
    .updateTable('terrain_regions')
    .set((eb) => ({
      description: eb.fn<string>('json_set', ['description', eb.val('$.layers'), eb.fn('json', [eb.val(layers)])]),
    }))
    .where('id', '=', sheet.id)
    .execute();
  return intersectWindows({ column, row, width, height }, wholeWindow(geometry));
}
