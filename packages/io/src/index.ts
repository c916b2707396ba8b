export type { ArchiveOptions } from './archive/archive-limits.js';
export type { ByteInput, ByteSource } from './bytes/byte-source.js';
export type { UrlOptions } from './bytes/http-request.js';
export { urlSource } from './bytes/url-source.js';
export { ENGINES, type Engine, type EngineSettings } from './engine/engines.js';
export {
  exportHeightmap,
  type EngineHeightmap,
  type ExportHeightmapOptions,
  type HeightmapTile,
} from './engine/export-heightmap.js';
export type { GeoTiffOptions, TiffCompression } from './geotiff/write-geotiff.js';
export { readImage, type ReadImageOptions } from './png/read-image.js';
export { writeImage } from './png/write-image.js';
export { decodeExtent, encodeExtent, type Extent } from './raster/extent.js';
export type { WriteFormat, ReadFormat } from './raster/formats.js';
export type { HeightLevelOptions } from './raster/height-levels.js';
export type { ByteOrder, HeightmapOptions } from './raster/heightmap-options.js';
export type { OpenGridOptions } from './raster/raster-source.js';
export { openGrid, readGrid, type ReadGridOptions } from './raster/read-grid.js';
export { READ_FORMATS } from './raster/readers.js';
export type { SideFileOptions } from './raster/side-files.js';
export type { HeightUnit, RasterOptions } from './raster/stored-raster.js';
export { writeGrid, writeGridWithSideFiles, type WrittenGrid } from './raster/write-grid.js';
export type { WriteGridOptions } from './raster/write-options.js';
export { WRITE_FORMATS } from './raster/writers.js';
export type { TableColumns, TableOptions } from './table/find-layout.js';
export type { EncodingOptions } from './text/decode-text.js';
export type { DecimalMark } from './text/parse-number.js';
export type { DateOrder } from './text/parse-time.js';
export type { NestingOptions } from './text/text-errors.js';
export type { Feature, Geometry, GeoJsonPosition } from './vector/features.js';
export type { PlacementOptions } from './vector/placement.js';
export { readPoints, readTracks, readVectors } from './vector/read-vectors.js';
export type { Points, VectorFileOptions, ReadVectorsOptions, VectorFormat, Vectors } from './vector/vectors.js';
export { writeFeatures, type FeatureFormat, type WriteFeaturesOptions } from './vector/write-features.js';
export { writePoints, writeTracks, type WritePointsOptions, type WriteTracksOptions } from './vector/write-tracks.js';
export type { TriangleMesh } from './mesh/triangle-mesh.js';
export { writeMesh, type MeshFormat, type WriteMeshOptions } from './mesh/write-mesh.js';
