import { zlibSync } from 'fflate';
import { viewOf } from '../bytes/read-exactly.js';
import { joinChunks, paeth, textChunk } from './png-chunks.js';

/** Grey, grey and alpha, RGB or RGBA, with 8 or 16 bits by the type of the array. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly data: Uint8Array | Uint8ClampedArray | Uint16Array;
  readonly text?: Readonly<Partial<Record<string, string>>>;
}

const COLOUR_TYPES = [0, 4, 2, 6];
const PAETH = 4;

export function encodePng(pixels: Pixels): Uint8Array<ArrayBuffer> {
  const { width, height, channels, data, text = {} } = pixels;
  const header = new Uint8Array(13);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(4, height);
  header.set([8 * data.BYTES_PER_ELEMENT, COLOUR_TYPES[channels - 1]], 8);
  return joinChunks([
    ['IHDR', header],
    ...Object.entries(text).flatMap(([keyword, value]) => (value === undefined ? [] : [textChunk(keyword, value)])),
    ['IDAT', zlibSync(filterRows(pixels), { level: 3 })],
    ['IEND', new Uint8Array()],
  ]);
}

function filterRows({ width, height, channels, data }: Pixels): Uint8Array {
  const samples = width * channels;
  const pixelBytes = channels * data.BYTES_PER_ELEMENT;
  const rowBytes = width * pixelBytes;
  const filtered = new Uint8Array(height * (1 + rowBytes));
  // Each row has a pixel of zeros to its left.
  let [line, above] = [new Uint8Array(pixelBytes + rowBytes), new Uint8Array(pixelBytes + rowBytes)];
  for (let row = 0, to = 0; row < height; row++, [line, above] = [above, line]) {
    const source = data.subarray(row * samples, (row + 1) * samples);
    if (data.BYTES_PER_ELEMENT === 1) line.set(source, pixelBytes);
    else {
      for (let at = 0; at < samples; at++) {
        line[pixelBytes + 2 * at] = source[at] >> 8;
        line[pixelBytes + 2 * at + 1] = source[at];
      }
    }
    filtered[to++] = PAETH;
    for (let at = 0; at < rowBytes; at++)
      filtered[to++] = line[at + pixelBytes] - paeth(line[at], above[at + pixelBytes], above[at]);
  }
  return filtered;
}
