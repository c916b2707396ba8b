import type { AnyGrid, Grid, GridSource } from '@terrain/grid';
import { asSource, checkChoice } from '@terrain/grid/internal';
import type { Connection } from '../database/connection.js';
import { checkName } from '../database/names.js';
import { type LayerInfo, pickLayer, readLayers } from './catalogue.js';
import { importLayer, type ImportGridOptions } from './import-layer.js';
import { layerSource } from './layer-source.js';
import { type LayerWindowOptions, readWindow } from './read-window.js';
import { dropLayer } from './register-layer.js';

export interface OpenLayerOptions {
  /** `float32`, the default, suits every analysis. `stored` gives the type and `nodata` that the grid was imported with. */
  readonly cellType?: 'float32' | 'stored';
}

/** What a store does with elevation layers. */
export interface LayerMethods {
  /**
   * Stores a grid as a layer with overviews, a row of tiles at a time. Several make a mosaic: they must share a system,
   * their cells must line up, and the last valid cell wins. If it fails or is cancelled, the store is as it was.
   */
  importGrid(
    name: string,
    grids: AnyGrid | GridSource | readonly (AnyGrid | GridSource)[],
    options?: ImportGridOptions,
  ): Promise<LayerInfo>;
  /** In order of name. */
  listLayers(): Promise<LayerInfo[]>;
  /** A layer to read windows from, while the store is open. The name may be left out if there is only one. */
  openLayer(name?: string, options?: { cellType?: 'float32' }): Promise<GridSource<Float32Array>>;
  /** The same with a choice of `cellType`: `stored` keeps an integer layer's type and `nodata`. */
  openLayer(name: string | undefined, options: OpenLayerOptions): Promise<GridSource>;
  /**
   * A box of a layer in any coordinate system; what the layer does not cover is void. With no other system and no size
   * it is the layer's own cells, all that the box touches. Otherwise it is resampled as by `warp`.
   *
   * @example
   * const bounds: Bounds = [380_000, 3_795_000, 385_000, 3_800_000];
   * const square = await store.readWindow('srtm', { crs: { zone: 11, band: 'S' }, bounds, cellSize: 30 });
   */
  readWindow(name?: string, options?: LayerWindowOptions): Promise<Grid>;
  /** Removes a layer, and gives its space back to the disk. */
  removeLayer(name: string): Promise<void>;
}

export function layerMethods(connection: Connection): LayerMethods {
  const { path } = connection;
  const openLayer = async (name?: string, { cellType = 'float32' }: OpenLayerOptions = {}): Promise<GridSource> => {
    const keepCellType = checkChoice('cellType', cellType, ['float32', 'stored']) === 'stored';
    return layerSource(connection, pickLayer(await connection.read(readLayers), name, path), keepCellType);
  };
  return {
    importGrid: (name, grids, options = {}) =>
      connection.write(async (db) => {
        await importLayer(db, name, [grids].flat().map(asSource), options);
        return pickLayer(await readLayers(db), name, path).info;
      }),
    listLayers: async () => (await connection.read(readLayers)).map(({ info }) => info),
    openLayer: openLayer as LayerMethods['openLayer'],
    readWindow: async (name, options = {}) => readWindow((await openLayer(name)) as GridSource<Float32Array>, options),
    removeLayer: (name) =>
      connection.write(async (db) => {
        checkName('layer', name);
        await dropLayer(db, pickLayer(await readLayers(db), name, path).info.table);
      }),
  };
}
