import { cellTypeOf, type CellArray, type HeightRange } from '@terrain/grid';
import { checkChoice, checkNumber, invalidArgument } from '@terrain/grid/internal';
import { checkRange } from './check-region.js';
import { createRegion } from './create-region.js';
import { LAYERS, valuesOf } from './layers.js';
import { MaterialMix, SLOTS } from './material-mix.js';
import type { Layer, Region } from './region.js';
import { checkMaterialId } from './sample.js';

/** A picture, top row first: a grid of greys, or four bytes a pixel with straight alpha, as in `ImageData`. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: CellArray | Uint8ClampedArray;
  readonly nodata?: number;
}

export interface PixelOptions {
  /** What the picture shows. Default `material` if `materials` is given, `texture` for colours, else `elevation`. */
  readonly layer?: Layer;
  /** The metres that black and white stand for. Without it, pixel values are metres. */
  readonly heightRange?: HeightRange;
  /** The pixel values of black and white. Default 0 to 1 for floats, and all that the type holds for integers. */
  readonly pixelRange?: HeightRange;
  /** The ids whose weights are red, green, blue and alpha. Channels with no id are ignored. Default 0, 1, 2, 3. */
  readonly materials?: readonly number[];
}

/** A region with one layer, and coverage if some pixels are voids. `usualRange` stands in for a missing `heightRange`. */
export function regionFromPixels(image: Pixels, options: PixelOptions, usualRange?: HeightRange): Region {
  const channels = checkPixels(image);
  const { width, height, data, nodata } = image;
  const usual = options.materials ? 'material' : channels === 4 && !options.heightRange ? 'texture' : 'elevation';
  const layer = checkChoice<Layer>('layer', options.layer ?? usual, LAYERS);
  const pixelRange = options.pixelRange ? checkRange('pixelRange', options.pixelRange) : wholeRange(data);
  const given = options.heightRange ?? (layer === 'elevation' ? usualRange : undefined);
  const range = given && checkRange('heightRange', given);
  const ids = checkIds(options.materials ?? [0, 1, 2, 3]).slice(0, channels);

  const share = (value: number): number => (value - pixelRange.min) / (pixelRange.max - pixelRange.min);
  const level = (at: number): number => Math.max(0, Math.min(1, share(data[at])));
  const region = createRegion({ width, height, layers: [layer], maxCells: width * height });
  const [values, mix] = [valuesOf(region, layer), new MaterialMix()];
  for (let index = 0, at = 0; index < width * height; index++, at += channels) {
    const alpha = channels === 4 ? data[at + 3] / 255 : 1;
    let coverage = channels === 1 && (data[at] === nodata || !Number.isFinite(data[at])) ? 0 : 1;
    if (coverage === 0) {
      // The layer stays empty.
    } else if (layer === 'coverage') {
      coverage = level(at) * alpha;
    } else if (layer === 'texture') {
      for (let band = 0; band < 3; band++) values[4 * index + band] = 255 * alpha * level(at + (band % channels));
      values[4 * index + 3] = 255 * alpha;
    } else if (layer === 'material') {
      for (let band = 0; band < ids.length; band++) mix.add(ids[band], 255 * level(at + band));
      mix.write(values as Uint8Array, index);
    } else {
      coverage = alpha;
      values[index] = alpha * (range ? range.min + share(data[at]) * (range.max - range.min) : data[at]);
    }
    if (coverage < 1) (region.layers.coverage ??= new Float32Array(width * height).fill(1))[index] = coverage;
  }
  return region;
}

/** Returns the number of channels. */
function checkPixels(image: Pixels): number {
  if (!ArrayBuffer.isView((image as Partial<Pixels> | undefined)?.data)) {
    throw invalidArgument('image', 'a grid, or an image with a width, a height and a typed array as its data', image);
  }
  const [width, height] = (['width', 'height'] as const).map((side) =>
    checkNumber(`image.${side}`, image[side], { integer: true, min: 1 }),
  );
  const channels = image.data.length / (width * height);
  if (channels === 1 || (channels === 4 && wholeRange(image.data).max === 255)) return channels;
  const expected = `${width * height} greys or ${4 * width * height} RGBA bytes`;
  throw invalidArgument('The length of image.data', expected, image.data.length);
}

function wholeRange(data: Pixels['data']): HeightRange {
  const type = cellTypeOf(data as CellArray);
  const count = 2 ** (8 * data.BYTES_PER_ELEMENT);
  if (type.startsWith('float')) return { min: 0, max: 1 };
  return type.startsWith('uint') ? { min: 0, max: count - 1 } : { min: -count / 2, max: count / 2 - 1 };
}

function checkIds(ids: readonly number[]): number[] {
  if (Array.isArray(ids) && ids.length >= 1 && ids.length <= SLOTS) return ids.map(checkMaterialId);
  throw invalidArgument('materials', 'a list of one to four ids', ids);
}
