export type { LayerInfo } from './layers/catalogue.js';
export type { ImportGridOptions } from './layers/import-layer.js';
export type { LayerMethods, OpenLayerOptions } from './layers/layer-methods.js';
export type { LayerWindowOptions, UtmZoneAndBand } from './layers/read-window.js';
export type { TileEncoding } from './mbtiles/mbtiles-file.js';
export type { ZoomOptions } from './mbtiles/plan-tileset.js';
export { openMbtiles, readMbtiles, type OpenMbtilesOptions, type ReadMbtilesOptions } from './mbtiles/read-mbtiles.js';
export { writeMbtiles, type MbtilesInfo, type WriteMbtilesOptions } from './mbtiles/write-mbtiles.js';
export { openStore, type OpenStoreOptions, type Store } from './open-store.js';
export type { BlockMethods, DescribeLayerOptions, FindBlocksOptions } from './blocks/block-methods.js';
export type { BlockMeasure } from './blocks/block-tables.js';
export type {
  CreateCubemapOptions,
  FaceOptions,
  LoadRegionOptions,
  RegionInfo,
  RegionMethods,
  UpdateRegionOptions,
} from './regions/region-methods.js';
export type { SearchInfo, SearchMethods } from './searches/search-methods.js';
export type { ListTracksOptions, SaveTrackOptions, TrackInfo, TrackMethods } from './tracks/track-methods.js';
