import type { AnyGrid, GridSource } from '@terrain/grid';
import { asSource, checkChoice } from '@terrain/grid/internal';
import { Connection } from './database/connection.js';
import { type LayerInfo, pickLayer, readLayers } from './layers/catalogue.js';
import { importLayer, type ImportOptions } from './layers/import-layer.js';
import { layerSource } from './layers/layer-source.js';

export interface OpenStoreOptions {
  /** The file must exist, and nothing can be imported. Otherwise a missing store is created. */
  readonly readOnly?: boolean;
}

export interface OpenLayerOptions {
  /** `float32`, the default, suits every analysis. `stored` gives the type and `nodata` that the grid was imported with. */
  readonly cellType?: 'float32' | 'stored';
}

/** A landscape database: one GeoPackage file, which QGIS and GDAL open as it is. */
export interface Store {
  readonly path: string;
  /** Stores a grid as a layer, a row of tiles at a time. If it fails or is cancelled, the store is as it was. */
  importGrid(name: string, grid: AnyGrid | GridSource, options?: ImportOptions): Promise<LayerInfo>;
  /** In order of name. */
  listLayers(): Promise<LayerInfo[]>;
  /** A layer to read windows from, while the store is open. The name may be left out if there is only one. */
  openLayer(name?: string, options?: { cellType?: 'float32' }): Promise<GridSource<Float32Array>>;
  openLayer(name: string | undefined, options: OpenLayerOptions): Promise<GridSource>;
  /** Waits for imports under way. */
  close(): Promise<void>;
}

/**
 * Opens a store, or any other GeoPackage, whose own tables are left alone.
 *
 * @example
 * const store = await openStore('landscape.gpkg');
 * await store.importGrid('fuji', dem);
 * const summit = await (await store.openLayer('fuji')).read({ column: 800, row: 700, width: 128, height: 128 });
 * await store.close();
 */
export async function openStore(path: string, { readOnly = false }: OpenStoreOptions = {}): Promise<Store> {
  const connection = await Connection.open(path, readOnly);
  const openLayer = async (name?: string, { cellType = 'float32' }: OpenLayerOptions = {}): Promise<GridSource> => {
    const keepCellType = checkChoice('cellType', cellType, ['float32', 'stored']) === 'stored';
    return layerSource(connection, pickLayer(await connection.read(readLayers), name, path), keepCellType);
  };
  return {
    path,
    importGrid: (name, grid, options = {}) =>
      connection.write(async (db) => {
        await importLayer(db, name, asSource(grid), options);
        return pickLayer(await readLayers(db), name, path).info;
      }),
    listLayers: async () => (await connection.read(readLayers)).map(({ info }) => info),
    openLayer: openLayer as Store['openLayer'],
    close: () => connection.close(),
  };
}
