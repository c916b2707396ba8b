// What the store needs for its tiles. Not for users: anything here may change in any release.
export { encodeFloatTile } from './geotiff/float-tile.js';
export { readGrid } from './raster/read-grid.js';
export { decodeText } from './text/decode-text.js';
