// Predictor 2 stores each integer as its difference from the one before (TIFF 6.0, section 14). Predictor 3 splits a
// row of floats into planes of bytes, most significant first, and takes differences of those (TIFF Technical Note 3).
// All functions work in place, on little-endian samples.
import { kernel } from '../generated/predictor.js';

/** The shape of a block's rows. */
export interface RowShape {
  /** Samples in a row, all bands together. */
  readonly samples: number;
  readonly bands: number;
  readonly sampleBytes: number;
}

function integers(
  { buffer, byteOffset, length }: Uint8Array,
  sampleBytes: number,
): Uint8Array | Uint16Array | Uint32Array {
  if (sampleBytes === 1) return new Uint8Array(buffer, byteOffset, length);
  return sampleBytes === 2
    ? new Uint16Array(buffer, byteOffset, length / 2)
    : new Uint32Array(buffer, byteOffset, length / 4);
}

export function differenceIntegers(bytes: Uint8Array, { samples, bands, sampleBytes }: RowShape): void {
  const values = integers(bytes, sampleBytes);
  for (let start = 0; start < values.length; start += samples) {
    for (let index = start + samples - 1; index >= start + bands; index--) values[index] -= values[index - bands];
  }
}

export function accumulateIntegers(bytes: Uint8Array, { samples, bands, sampleBytes }: RowShape): void {
  if (sampleBytes === 8) {
    const values = new BigUint64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8);
    for (let index = 0; index < values.length; index++)
      if (index % samples >= bands) values[index] += values[index - bands];
    return;
  }
  const values = integers(bytes, sampleBytes);
  for (let start = 0; start < values.length; start += samples) {
    for (let index = start + bands; index < start + samples; index++) values[index] += values[index - bands];
  }
}

/** Bytes that pass through the kernel at a time. */
const STRIP_BYTES = 2 ** 18;

function inKernel(bytes: Uint8Array, samples: number, way: 'differenceRows' | 'accumulateRows'): void {
  const stripBytes = 4 * samples * Math.ceil(STRIP_BYTES / 4 / samples);
  kernel.use(stripBytes / 4 + samples + 8, (functions, { buffer, byteOffset }) => {
    for (let start = 0; start < bytes.length; start += stripBytes) {
      const strip = new Uint8Array(buffer, byteOffset, Math.min(stripBytes, bytes.length - start));
      strip.set(bytes.subarray(start, start + stripBytes));
      functions[way](byteOffset, byteOffset + strip.length, samples, byteOffset + stripBytes + 16);
      bytes.set(strip, start);
    }
  });
}

export function differenceFloats(bytes: Uint8Array, { samples, bands, sampleBytes }: RowShape): void {
  if (bands === 1 && sampleBytes === 4 && samples % 16 === 0) {
    inKernel(bytes, samples, 'differenceRows');
    return;
  }
  const planes = new Uint8Array(samples * sampleBytes);
  for (let start = 0; start < bytes.length; start += planes.length) {
    for (let plane = 0, at = 0; plane < sampleBytes; plane++) {
      for (let from = start + sampleBytes - 1 - plane; at < (plane + 1) * samples; from += sampleBytes)
        planes[at++] = bytes[from];
    }
    for (let at = 0; at < planes.length; at++)
      bytes[start + at] = at < bands ? planes[at] : planes[at] - planes[at - bands];
  }
}

export function accumulateFloats(bytes: Uint8Array, { samples, bands, sampleBytes }: RowShape): void {
  if (bands === 1 && sampleBytes === 4) {
    inKernel(bytes, samples, 'accumulateRows');
    return;
  }
  const planes = new Uint8Array(samples * sampleBytes);
  for (let start = 0; start < bytes.length; start += planes.length) {
    for (let at = 0; at < planes.length; at++)
      planes[at] = at < bands ? bytes[start + at] : bytes[start + at] + planes[at - bands];
    for (let plane = 0, at = 0; plane < sampleBytes; plane++) {
      for (let to = start + sampleBytes - 1 - plane; at < (plane + 1) * samples; to += sampleBytes)
        bytes[to] = planes[at++];
    }
  }
}
