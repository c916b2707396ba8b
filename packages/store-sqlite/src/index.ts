export type { LayerInfo } from './layers/catalogue.js';
export type { ImportOptions } from './layers/import-layer.js';
export { openStore, type OpenLayerOptions, type OpenStoreOptions, type Store } from './open-store.js';
