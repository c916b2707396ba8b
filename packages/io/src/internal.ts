// What the store and the apps need. Not for users: anything here may change in any release.
export { GDAL_SIDE_EXTENSIONS, isWebAddress } from './bytes/file-names.js';
export { decodeFloatTile, encodeFloatTile } from './geotiff/float-tile.js';
export { packBlocks, writePackedGeoTiff, type PackedPart, type Packing } from './geotiff/write-packed.js';
export { COLOUR_ENCODINGS, colourHeights, likelyEncoding, packedColours } from './png/colour-heights.js';
export { decodePngTile, encodeColourTile } from './png/png-tile.js';
export { SIDE_EXTENSION } from './raster/side-files.js';
export { decodeText } from './text/decode-text.js';
// These are public too. From here the command line has them without loading every other format.
export { decodeExtent } from './raster/extent.js';
export { openGrid } from './raster/read-grid.js';
export { READ_FORMATS } from './raster/readers.js';
export { WRITE_FORMATS } from './raster/writers.js';
