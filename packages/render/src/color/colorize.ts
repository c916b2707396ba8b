import { type AnyGrid, heightRange, type HeightRange, type RgbaImage } from '@terrain/grid';
import { cellValue, checkChoice, checkGrid, geometryOf, invalidArgument } from '@terrain/grid/internal';
import { type ColorRamp, type ColorRampName, colorRamps } from './color-ramps.js';
import { type Color, parseColor, type Rgba } from './color.js';

export interface ColorizeOptions {
  /** Default `terrain`. */
  readonly ramp?: ColorRamp | ColorRampName;
  /** The values at the ends of the ramp; those beyond take the end's colour. By default the lowest and highest cells. */
  readonly range?: HeightRange;
  /** Default transparent. */
  readonly voidColor?: Color;
}

/** Finer than 8-bit channels can show on a ramp of up to 16 colours. */
const SHADES = 4096;

/**
 * One pixel for each cell, coloured by its value.
 *
 * @example
 * const picture = colorize(slope(dem), { ramp: 'heat', range: { min: 0, max: 45 } });
 */
export function colorize(grid: AnyGrid, options: ColorizeOptions = {}): RgbaImage {
  checkGrid(grid);
  const { kind = 'sequential', colors } = rampOf(options);
  const stops = colors.map((color) => parseColor(color, 'A colour of the ramp'));
  const { min: low, max: high } = colorRange(grid, options);
  const palette = packColors(kind === 'classes' ? stops : blend(kind === 'cyclic' ? [...stops, stops[0]] : stops));
  const [voidPixel] = packColors([parseColor(options.voidColor ?? [0, 0, 0, 0], 'voidColor')]);
  const pixels = new Uint32Array(grid.data.length);
  for (let index = 0; index < pixels.length; index++) {
    const value = cellValue(grid, index);
    let share = high === low ? (1 + Math.sign(value - low)) / 2 : (value - low) / (high - low);
    share = kind === 'cyclic' ? share - Math.floor(share) : Math.max(0, Math.min(1, share));
    const shade =
      kind === 'classes'
        ? ((Math.round(value) % stops.length) + stops.length) % stops.length
        : Math.round(share * SHADES);
    pixels[index] = Number.isNaN(value) ? voidPixel : palette[shade];
  }
  return { ...geometryOf(grid), data: new Uint8ClampedArray(pixels.buffer) };
}

/** The values that `colorize` puts at the two ends of the ramp: what a legend needs. */
export function colorRange(grid: AnyGrid, options: ColorizeOptions = {}): HeightRange {
  const { range } = options;
  if (range) {
    if (!Number.isFinite(range.min) || !Number.isFinite(range.max))
      throw invalidArgument('range', '{ min, max }, both finite', range);
    return range;
  }
  const { kind } = rampOf(options);
  if (kind === 'cyclic') return { min: 0, max: 360 };
  const { min, max } = heightRange(grid) ?? { min: 0, max: 0 };
  const reach = Math.max(-min, max);
  return kind === 'diverging' ? { min: -reach, max: reach } : { min, max };
}

function rampOf({ ramp = 'terrain' }: ColorizeOptions): ColorRamp {
  if (typeof ramp === 'string')
    return colorRamps[checkChoice('ramp', ramp, Object.keys(colorRamps) as ColorRampName[])];
  if (!('colors' in Object(ramp))) throw invalidArgument('ramp', 'a name, or { colors: [...] }', ramp);
  if (!Array.isArray(ramp.colors) || ramp.colors.length === 0)
    throw invalidArgument('ramp.colors', 'a list of colours', ramp.colors);
  checkChoice('ramp.kind', ramp.kind ?? 'sequential', ['sequential', 'diverging', 'cyclic', 'classes']);
  return ramp;
}

function blend(stops: readonly Rgba[]): (readonly number[])[] {
  return Array.from({ length: SHADES + 1 }, (_, shade) => {
    const position = (shade / SHADES) * (stops.length - 1);
    const [before, after] = [stops[Math.floor(position)], stops[Math.ceil(position)]];
    return before.map((channel, index) => channel + (position % 1) * (after[index] - channel));
  });
}

function packColors(colors: readonly (readonly number[])[]): Uint32Array {
  return new Uint32Array(Uint8ClampedArray.from(colors.flat()).buffer);
}
