import type { DecodedPng } from './decode-png.js';

/** With red as the high byte and blue as the low, height = (colour - zero) / perMetre. */
export const COLOUR_ENCODINGS = {
  'terrain-rgb': { title: 'Terrain-RGB', zero: 100_000, perMetre: 10 },
  terrarium: { title: 'Terrarium', zero: 2 ** 23, perMetre: 256 },
} as const;

export type ColourEncoding = keyof typeof COLOUR_ENCODINGS;

export const WHITE_24 = 2 ** 24 - 1;

/** Heights that vouch for an encoding. Terrain-RGB's lowest kilometres are left out: there lies any dark picture. */
const LIKELY_HEIGHTS = { 'terrain-rgb': [-1000, 9000], terrarium: [-11_500, 9000] } as const;

export function packedColours({ width, height, channels, data }: DecodedPng): Uint32Array {
  const colours = new Uint32Array(width * height);
  for (let pixel = 0, at = 0; pixel < colours.length; pixel++, at += channels)
    colours[pixel] = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
  return colours;
}

export function colourHeights(colours: Uint32Array, encoding: ColourEncoding): Float32Array {
  const { zero, perMetre } = COLOUR_ENCODINGS[encoding];
  const heights = new Float32Array(colours.length);
  for (let pixel = 0; pixel < colours.length; pixel++) heights[pixel] = (colours[pixel] - zero) / perMetre;
  return heights;
}

/**
 * The encoding in which every pixel is a height on Earth; no colour is one in both. Red must also change far less than
 * green, as a higher digit does, and as it does not in a picture.
 */
export function likelyEncoding(colours: Uint32Array, mask: Uint8Array | undefined): ColourEncoding | undefined {
  let [lowest, highest, redSteps, greenSteps, last] = [WHITE_24, 0, 0, 0, -1];
  for (let pixel = 0; pixel < colours.length; pixel++) {
    if (mask?.[pixel] === 0) continue;
    const colour = colours[pixel];
    if (last >= 0) {
      redSteps += Math.abs((colour >> 16) - (last >> 16));
      greenSteps += Math.abs(((colour >> 8) & 255) - ((last >> 8) & 255));
    }
    lowest = Math.min(lowest, colour);
    highest = Math.max(highest, (last = colour));
  }
  if (greenSteps < 16 * redSteps) return undefined;
  return (Object.keys(COLOUR_ENCODINGS) as ColourEncoding[]).find((encoding) => {
    const { zero, perMetre } = COLOUR_ENCODINGS[encoding];
    const [low, high] = LIKELY_HEIGHTS[encoding];
    return (lowest - zero) / perMetre >= low && (highest - zero) / perMetre <= high;
  });
}
