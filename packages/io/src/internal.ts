// What the store and the command line need. Not for users: anything here may change in any release.
export { isWebAddress } from './bytes/file-names.js';
export { encodeFloatTile } from './geotiff/float-tile.js';
export { readGrid } from './raster/read-grid.js';
export { decodeText } from './text/decode-text.js';
