import { TerrainError } from '@terrain/grid';
import { subjectOf } from '../bytes/data-errors.js';
import { extensionOf } from '../bytes/file-names.js';
import { readPrj } from '../side/prj.js';
import { type Probe, type RasterReader, READERS } from './readers.js';
import type { RasterFile } from './side-files.js';
import type { RasterOptions, StoredRaster } from './stored-raster.js';

/** What people often give in place of a raster, by how it starts. */
const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^SQLite format 3/, 'an SQLite database'],
  [/^.PNG/, 'a PNG picture'],
  [/^\xff\xd8\xff/, 'a JPEG picture'],
  [/^PK/, 'a zip archive'],
  [/^%PDF/, 'a PDF document'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer'],
  [/<gpx[\s>]/, 'a GPX track'],
  [/<(!doctype )?html/i, 'a web page'],
  [/^[\t\n\r -~]+$/, 'text'],
];

export async function openStored(file: RasterFile, options: RasterOptions): Promise<StoredRaster> {
  if (file.size === 0) {
    throw new TerrainError('CORRUPT_DATA', `${subjectOf(file)} is empty.`, {
      received: 0,
      remedy: 'Copy or download it again.',
    });
  }
  const bytes = await file.read(0, 4096);
  const start = String.fromCharCode(...bytes);
  const probe: Probe = { bytes, start, size: file.size, extension: extensionOf(file.name ?? '') };
  for (const reader of Object.values<RasterReader>(READERS)) {
    if (await reader.detect(probe, file)) return withSideFiles(await reader.open(file, options), file, options);
  }
  const kind = OTHER_KINDS.find(([pattern]) => pattern.test(start))?.[1];
  throw new TerrainError('UNKNOWN_FORMAT', `${subjectOf(file)} is ${kind ? `${kind}, ` : ''}not a GeoTIFF.`, {
    remedy: 'Give an elevation raster in GeoTIFF.',
  });
}

async function withSideFiles(stored: StoredRaster, file: RasterFile, options: RasterOptions): Promise<StoredRaster> {
  const prj = (stored.crs ?? options.crs) === undefined ? await file.sideFile('.prj') : undefined;
  return prj ? { ...stored, crs: await readPrj(prj, options) } : stored;
}
