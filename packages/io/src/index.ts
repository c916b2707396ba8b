export type { ByteInput, ByteSource } from './bytes/byte-source.js';
export type { GeoTiffOptions, TiffCompression } from './geotiff/write-geotiff.js';
export { writeImage } from './png/write-image.js';
export type { OpenGridOptions } from './raster/raster-source.js';
export { openGrid, readGrid, type ReadGridOptions } from './raster/read-grid.js';
export type { HeightUnit, RasterOptions } from './raster/stored-raster.js';
export { writeGrid, type GridFormat, type WriteGridOptions } from './raster/write-grid.js';
export { writeTracks, type TrackFormat, type WriteTracksOptions } from './vector/write-tracks.js';
