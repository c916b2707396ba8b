import { checkChoice, checkNumber, invalidArgument } from '@terrain/grid/internal';
import { checkRegion } from './check-region.js';
import { sampleIndex } from './create-region.js';
import { LAYERS } from './layers.js';
import { FULL_WEIGHT, MaterialMix, SLOTS } from './material-mix.js';
import type { Region, RegionLayers } from './region.js';

/** A colour, with each part from 0 to 255. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

/** One material of a blend, and how much of it there is. Both are from 0 to 255. */
export type MaterialWeight = readonly [id: number, weight: number];

/** The true values of one sample: unlike a region's arrays, they are not multiplied by coverage or alpha. */
export interface Sample {
  /** Metres. NaN is a void. */
  readonly elevation?: number;
  readonly displacement?: number;
  /** Each from 0 to 255. */
  readonly texture?: Rgba;
  /** Ids and weights, each from 0 to 255. The four heaviest are kept, and weights over 255 in all are scaled down. */
  readonly material?: readonly MaterialWeight[];
  /** From 0 to 1. */
  readonly coverage?: number;
}

/** The values of the layers that the region has, and always the coverage. A void has NaN for its elevation. */
export function getSample(region: Region, column: number, row: number): Sample {
  checkRegion(region);
  const index = sampleIndex(region, column, row);
  const { elevation, displacement, texture, material } = region.layers;
  const coverage = region.layers.coverage?.[index] ?? 1;
  const whole = (value: number): number => (coverage > 0 ? value / coverage : 0);
  const byte = (value: number): number => Math.min(255, Math.round(value));
  const colourOf = ([red, green, blue, alpha]: Uint8ClampedArray): Rgba => {
    const gain = alpha > 0 ? 255 / alpha : 0;
    return [byte(red * gain), byte(green * gain), byte(blue * gain), byte(whole(alpha))];
  };
  const weightsOf = (bytes: Uint8Array): MaterialWeight[] =>
    Array.from(bytes.subarray(0, SLOTS), (id, slot) => [id, byte(whole(bytes[SLOTS + slot]))] as const).filter(
      ([, weight]) => weight > 0,
    );
  return {
    ...(elevation && { elevation: coverage > 0 ? elevation[index] / coverage : NaN }),
    ...(displacement && { displacement: whole(displacement[index]) }),
    ...(texture && { texture: colourOf(texture.subarray(4 * index, 4 * index + 4)) }),
    ...(material && { material: weightsOf(material.subarray(8 * index, 8 * index + 8)) }),
    coverage,
  };
}

/** Checks a sample, and stores its layers as those of one solid sample, beside the coverage that it asks for. */
export function encodeSample(sample: Sample): RegionLayers {
  if (typeof sample !== 'object' || (sample as Sample | null) === null) {
    throw invalidArgument('sample', 'an object such as { elevation: 120 }', sample);
  }
  for (const key of Object.keys(sample)) checkChoice('Each key of a sample', key, LAYERS);
  const { elevation, displacement, texture, material } = sample;
  const isVoid = Number.isNaN(elevation);
  const coverage = isVoid ? 0 : sample.coverage;
  const metres = (name: string, value: number): Float32Array =>
    Float32Array.of(checkNumber(name, typeof value === 'number' ? Math.fround(value) : value));
  return {
    ...(elevation !== undefined && { elevation: metres('elevation', isVoid ? 0 : elevation) }),
    ...(displacement !== undefined && { displacement: metres('displacement', displacement) }),
    ...(texture !== undefined && { texture: encodeColour(texture) }),
    ...(material !== undefined && { material: encodeMaterials(material) }),
    ...(coverage !== undefined && { coverage: Float32Array.of(checkNumber('coverage', coverage, { min: 0, max: 1 })) }),
  };
}

function encodeColour(colour: Rgba): Uint8ClampedArray {
  if (!isList(colour, 4)) throw invalidArgument('texture', '[red, green, blue, alpha]', colour);
  const [red, green, blue, alpha] = colour.map((value) => checkNumber('Each of texture', value, { min: 0, max: 255 }));
  return Uint8ClampedArray.of((red * alpha) / 255, (green * alpha) / 255, (blue * alpha) / 255, alpha);
}

function encodeMaterials(materials: readonly MaterialWeight[]): Uint8Array {
  if (!isList(materials) || !materials.every((pair) => isList(pair, 2))) {
    throw invalidArgument('material', 'a list of ids with weights, such as [[3, 255]]', materials);
  }
  const mix = new MaterialMix();
  for (const [id, weight] of materials) {
    mix.add(checkMaterialId(id), checkNumber('A material weight', weight, { min: 0, max: FULL_WEIGHT }));
  }
  const bytes = new Uint8Array(2 * SLOTS);
  mix.write(bytes, 0);
  return bytes;
}

export function checkMaterialId(id: number): number {
  return checkNumber('A material id', id, { integer: true, min: 0, max: 255 });
}

function isList(value: unknown, length?: number): boolean {
  return Array.isArray(value) && value.length === (length ?? value.length);
}
