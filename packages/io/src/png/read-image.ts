import { type CellLimitOptions, type RgbaImage, TerrainError, type WarningOptions } from '@terrain/grid';
import { type ByteInput, byteSource } from '../bytes/byte-source.js';
import { subjectOf } from '../bytes/data-errors.js';
import { charactersOf } from '../bytes/read-exactly.js';
import { rasterFile, type SideFileOptions } from '../raster/side-files.js';
import type { DecodedPng } from './decode-png.js';

export interface ReadImageOptions extends SideFileOptions, CellLimitOptions, WarningOptions {}

/**
 * Any PNG as 8-bit RGBA, with the colours as stored. A world file and a `.prj` place it; without them its pixels are one
 * unit wide. For heights, use `readGrid`.
 *
 * @example
 * const texture = await readImage(file);
 */
export async function readImage(input: ByteInput, options: ReadImageOptions = {}): Promise<RgbaImage> {
  const source = byteSource(input);
  try {
    const file = rasterFile(source, options);
    if (charactersOf(await file.read(0, 4)) !== '\x89PNG')
      throw new TerrainError('UNKNOWN_FORMAT', `${subjectOf(file)} is not a PNG picture.`, {
        remedy: 'Save it as PNG.',
      });
    const [{ decodePng, opacityMask }, { fillFromSideFiles }] = await Promise.all([
      import('./decode-png.js'),
      import('../side/fill-from-side-files.js'),
    ]);
    const png = await decodePng(file, options);
    const { width, height } = png;
    const { transform = [0, 1, 0, height, 0, -1], crs } = await fillFromSideFiles<Partial<RgbaImage>>(
      {},
      file,
      options,
    );
    return { width, height, data: toRgba(png, opacityMask(png)), transform, ...(crs && { crs }) };
  } finally {
    await source.close?.();
  }
}

function toRgba({ width, height, channels, data }: DecodedPng, mask: Uint8Array | undefined): RgbaImage['data'] {
  const rgba = new Uint8ClampedArray(4 * width * height);
  const scale = data.BYTES_PER_ELEMENT === 1 ? 1 : 1 / 257;
  for (let pixel = 0, at = 0; at < data.length; pixel++, at += channels) {
    for (let channel = 0; channel < 3; channel++)
      rgba[4 * pixel + channel] = data[channels < 3 ? at : at + channel] * scale;
    rgba[4 * pixel + 3] = channels % 2 === 0 ? data[at + channels - 1] * scale : mask?.[pixel] === 0 ? 0 : 255;
  }
  return rgba;
}
