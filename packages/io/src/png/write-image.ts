import type { RgbaImage } from '@terrain/grid';
import { checkNumber, invalidArgument } from '@terrain/grid/internal';
import { encodePng } from './encode-png.js';

/**
 * A picture as PNG. It takes what `@terrain/render` makes, or a canvas's `ImageData`.
 *
 * @example
 * const png = writeImage(shadedRelief(dem));
 */
export function writeImage(image: Pick<RgbaImage, 'width' | 'height' | 'data'>): Uint8Array<ArrayBuffer> {
  if (!ArrayBuffer.isView((image as Partial<RgbaImage> | undefined)?.data))
    throw invalidArgument('image', 'a width, a height and RGBA data', image);
  const { width, height, data } = image;
  const length =
    4 *
    checkNumber('width', width, { integer: true, min: 1 }) *
    checkNumber('height', height, { integer: true, min: 1 });
  if (data.length !== length || data.BYTES_PER_ELEMENT !== 1) {
    throw invalidArgument('image.data', `${length} bytes of RGBA`, data, 'Turn a grid into pixels with colorize.');
  }
  return encodePng({ width, height, data, channels: 4 });
}
