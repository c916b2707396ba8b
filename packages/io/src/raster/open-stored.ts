import { TerrainError } from '@terrain/grid';
import { checkChoice } from '@terrain/grid/internal';
import { archiveKind } from '../archive/packed-file.js';
import type { ByteSource } from '../bytes/byte-source.js';
import { subjectOf } from '../bytes/data-errors.js';
import { extensionOf, isWebAddress } from '../bytes/file-names.js';
import { charactersOf } from '../bytes/read-exactly.js';
import { applyHeightmapOptions } from './apply-heightmap-options.js';
import { otherKind } from './other-kinds.js';
import { type Probe, type RasterReader, READ_FORMATS, READERS } from './readers.js';
import { type RasterFile, rasterFile, SIDE_EXTENSION } from './side-files.js';
import type { RasterOptions, StoredRaster } from './stored-raster.js';

/** Unpacks the input, finds its format and opens it. `file` is the raster itself, for messages and closing. */
export async function openStored(
  input: ByteSource,
  options: RasterOptions,
): Promise<{ stored: StoredRaster; file: RasterFile }> {
  const file = await unpacked(input, options);
  if (file.size === 0) {
    throw new TerrainError('CORRUPT_DATA', `${subjectOf(file)} is empty.`, {
      received: 0,
      remedy: 'Copy or download it again.',
    });
  }
  const reader = await findReader(file, options);
  if (!reader) throw unknownFormat(file, await probeOf(file), options);
  let stored = await reader.open(file, options);
  // A file that places itself may still keep its nodata, scale or unit in an `.aux.xml`, as ArcGIS's do.
  if (needsSideFiles(stored, reader, options) || (!isWebAddress(file.name) && (await file.sideFile('.aux.xml'))))
    stored = await (await import('../side/fill-from-side-files.js')).fillFromSideFiles(stored, file, options);
  return { stored: applyHeightmapOptions(stored, file, options), file };
}

function needsSideFiles(stored: StoredRaster, reader: RasterReader, { crs, tile }: RasterOptions): boolean {
  if (reader === READERS.png) return tile === undefined || stored.holdsLevels === true;
  return !stored.transform || !(stored.crs ?? (reader === READERS.geotiff && crs !== undefined));
}

async function unpacked(input: ByteSource, options: RasterOptions): Promise<RasterFile> {
  const file = rasterFile(input, options);
  if (!archiveKind(await file.read(0, 4))) return file;
  const { unpackInput } = await import('../archive/unpack-input.js');
  const within = (source: ByteSource): RasterFile => rasterFile(source, { sideFiles: options.sideFiles });
  const matches = async (source: ByteSource): Promise<boolean> =>
    (await findReader(within(source), options)) !== undefined;
  return {
    ...within(await unpackInput(file, { noun: 'raster', matches }, options)),
    close: async () => input.close?.(),
  };
}

async function probeOf(file: RasterFile): Promise<Probe> {
  const bytes = await file.read(0, 4096);
  return { bytes, start: charactersOf(bytes), size: file.size, extension: extensionOf(file.name ?? '') };
}

async function findReader(
  file: RasterFile,
  { format, width, height }: RasterOptions,
): Promise<RasterReader | undefined> {
  if (SIDE_EXTENSION.test(file.name ?? '') || file.size === 0) return undefined;
  const probe = await probeOf(file);
  if (format !== undefined) {
    const reader = READERS[checkChoice('format', format, READ_FORMATS)];
    return reader.hasNoSignature || (await reader.detect(probe, file)) ? reader : undefined;
  }
  // Only a RAW file needs a size, so that outweighs a guess.
  const isSized = (width ?? height) !== undefined;
  for (const reader of Object.values(READERS))
    if (!(isSized && reader.hasNoSignature) && (await reader.detect(probe, file))) return reader;
  return isSized && !otherKind(probe.start) ? READERS.raw : undefined;
}

function unknownFormat(file: RasterFile, { start }: Probe, { format }: RasterOptions): TerrainError {
  if (SIDE_EXTENSION.test(file.name ?? '')) {
    return new TerrainError('UNKNOWN_FORMAT', `${subjectOf(file)} is a side file, not a raster.`, {
      remedy: 'Give the raster that it describes.',
    });
  }
  const kind = otherKind(start) ?? (/^[\t\n\r -~]+$/.test(start) ? 'text' : undefined);
  const wanted = format === undefined ? 'a raster that Terrain reads' : `in the format ${format}`;
  return new TerrainError('UNKNOWN_FORMAT', `${subjectOf(file)} is ${kind ? `${kind}, ` : ''}not ${wanted}.`, {
    remedy: kind ? `Give one of ${READ_FORMATS.join(', ')}.` : 'If it is bare cells, set format to raw.',
  });
}
