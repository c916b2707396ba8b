import { type AnyGrid, cellSpacing, clamp, heightRange, resample, type RgbaImage } from '@terrain/grid';
import { cellValue, checkAligned, checkGrid, checkNumber, RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { hillshade, type LightOptions } from '@terrain/visibility';
import { colorize, type ColorizeOptions, colorRange } from '../color/colorize.js';

export interface ShadedReliefOptions extends ColorizeOptions, LightOptions {
  /** A grid on the DEM's cells to colour by, in place of height. Where only it is void, the relief shows in grey. */
  readonly overlay?: AnyGrid;
  /** Ground at or below this height is drawn as level water, darker with depth. By default there is none. */
  readonly seaLevel?: number;
  /** The height at which water is darkest. By default the lowest cell's; fix it to draw a map in matching tiles. */
  readonly seaFloor?: number;
  /** How much the light changes the colours, from 0 to 1. Default 0.8. */
  readonly strength?: number;
  /** Pixels along the longer side; they are then square on the ground. By default there is one for each cell. */
  readonly size?: number;
}

/** The colour of full shade: a deep blue, as skylight gives. */
const SHADE = [24, 30, 58];
const LIGHT = [255, 253, 240];
const BARE = 228;

/**
 * A map of the terrain: colours by height, lit from the north-west. Level ground keeps the ramp's own colour.
 *
 * @example
 * const map = shadedRelief(dem, { size: 1200 });
 */
export function shadedRelief(dem: AnyGrid, options: ShadedReliefOptions = {}): RgbaImage {
  const { overlay, size, azimuth, altitude = 45, shading = 'cosine', exaggeration } = options;
  checkGrid(dem, 'dem');
  if (overlay) checkAligned(dem, overlay, 'overlay');
  const strength = checkNumber('strength', options.strength ?? 0.8, { min: 0, max: 1 });
  const pixels = size === undefined ? undefined : pixelsFor(dem, size);
  const fit = (grid: AnyGrid, kind: 'bicubic' | 'nearest'): AnyGrid =>
    pixels
      ? resample(grid, { ...pixels, method: kind !== 'nearest' && pixels.width < dem.width ? 'average' : kind })
      : grid;

  const seaLevel = options.seaLevel === undefined ? undefined : checkNumber('seaLevel', options.seaLevel);
  const land = seaLevel === undefined ? dem : clamp(dem, { min: seaLevel });
  // Enlarging softens the picture, so it starts from the sharper gradient.
  const method = pixels && pixels.width > dem.width ? 'central' : 'horn';
  const light = fit(hillshade(land, { azimuth, altitude, shading, exaggeration, method }), 'bicubic').data;
  // Bearings and classes have no values in between, so an overlay is never interpolated.
  const values = overlay ? fit(overlay, 'nearest') : fit(dem, 'bicubic');
  const image = colorize(values, { ...options, range: colorRange(overlay ?? land, options) });
  if (seaLevel !== undefined) flood(image, overlay ? fit(dem, 'bicubic') : values, seaLevel, options.seaFloor);
  const sine = Math.sin(altitude * RADIANS_PER_DEGREE);
  const level = shading === 'wrapped' ? (1 + sine) / 2 : sine;
  const { data } = image;
  for (let index = 0; index < light.length; index++) {
    if (Number.isNaN(light[index])) continue;
    if (overlay && data[4 * index + 3] === 0) data.set([BARE, BARE, BARE, 255], 4 * index);
    const gain = Math.max(0, Math.min(1, light[index])) - level;
    const target = gain < 0 ? SHADE : LIGHT;
    const share = strength * (gain < 0 ? -gain / level : gain);
    for (let channel = 0; channel < 3; channel++)
      data[4 * index + channel] += share * (target[channel] - data[4 * index + channel]);
  }
  return image;
}

function flood({ data }: RgbaImage, heights: AnyGrid, seaLevel: number, seaFloor?: number): void {
  const floor = seaFloor === undefined ? heightRange(heights)?.min : checkNumber('seaFloor', seaFloor);
  const deepest = Math.min(floor ?? seaLevel, seaLevel - 1);
  const sea = colorize(heights, { ramp: 'sea', range: { min: deepest, max: seaLevel } }).data;
  for (let index = 0; index < heights.data.length; index++)
    if (cellValue(heights, index) <= seaLevel) data.set(sea.subarray(4 * index, 4 * index + 4), 4 * index);
}

function pixelsFor(dem: AnyGrid, size: number): { width: number; height: number } {
  checkNumber('size', size, { integer: true, min: 1 });
  const spacing = cellSpacing(dem);
  const [across, down] = [dem.width * spacing.x, dem.height * spacing.y];
  const pixels = (metres: number): number => Math.max(1, Math.round((size * metres) / Math.max(across, down)));
  return { width: pixels(across), height: pixels(down) };
}
