import type { CellLimitOptions } from '@terrain/grid';
import { checkCellCount } from '@terrain/grid/internal';
import { Unzlib } from 'fflate';
import { swapCells } from '../binary/plain-cells.js';
import { type ByteSource, byteSource } from '../bytes/byte-source.js';
import { damaged } from '../bytes/data-errors.js';
import { readExactly, viewOf } from '../bytes/read-exactly.js';
import { MAX_DEFLATE_RATIO, unpackUpTo } from '../bytes/unpack.js';
import { cellsFromBytes } from '../geotiff/samples.js';
import type { Pixels } from './encode-png.js';
import { chunkText, paeth, readChunks } from './png-chunks.js';

export interface DecodedPng extends Pixels {
  readonly data: Uint8Array | Uint16Array;
  /** The samples of the one colour that stands for a transparent pixel. */
  readonly clearColour?: readonly number[];
}

interface Header {
  readonly width: number;
  readonly height: number;
  readonly bits: number;
  readonly channels: number;
  readonly isIndexed: boolean;
  readonly isInterlaced: boolean;
}

/** By colour type. */
const LAYOUTS: Readonly<Partial<Record<number, { channels: number; bits: number[] }>>> = {
  0: { channels: 1, bits: [1, 2, 4, 8, 16] },
  2: { channels: 3, bits: [8, 16] },
  3: { channels: 1, bits: [1, 2, 4, 8] },
  4: { channels: 2, bits: [8, 16] },
  6: { channels: 4, bits: [8, 16] },
};

/** The first column and row of each pass, and its steps. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/**
 * The samples of a PNG as stored, with no gamma or colour profile applied, which a canvas cannot promise. A palette is
 * expanded, and fewer than 8 bits are stretched to 8.
 */
export async function decodePng(file: ByteSource, limit: CellLimitOptions): Promise<DecodedPng> {
  const parts = new Map<string, Uint8Array>();
  const text: Record<string, string> = Object.create(null) as Record<string, string>;
  const stream = new Uint8Array(file.size);
  let length = 0;
  for (const chunk of readChunks(file, await readExactly(file, 0, file.size))) {
    const [type, data] = chunk;
    const entry = chunkText(chunk);
    if (entry) text[entry[0]] = entry[1];
    if (['IHDR', 'PLTE', 'tRNS'].includes(type)) parts.set(type, data);
    if (type !== 'IDAT') continue;
    stream.set(data, length);
    length += data.length;
  }
  const header = parseHeader(file, parts.get('IHDR'));
  const { width, height, channels, bits } = header;
  checkCellCount(width, height, limit);
  const data = await decodeSamples({ ...byteSource(stream.subarray(0, length)), name: file.name }, header);
  const alphas = parts.get('tRNS');
  if (header.isIndexed)
    return { width, height, text, channels: 4, data: expandPalette(file, data, parts.get('PLTE'), alphas) };

  const stretch = bits < 8 ? 255 / (2 ** bits - 1) : 1;
  const clearColour =
    alphas?.length === 2 * channels
      ? Array.from({ length: channels }, (_, at) => stretch * viewOf(alphas).getUint16(2 * at))
      : undefined;
  return {
    width,
    height,
    channels,
    text,
    clearColour,
    data: stretch === 1 ? data : data.map((level) => level * stretch),
  };
}

function parseHeader(file: ByteSource, bytes: Uint8Array | undefined): Header {
  if (bytes?.length !== 13) throw damaged(file, 'it has no PNG header');
  const [width, height] = [viewOf(bytes).getUint32(0), viewOf(bytes).getUint32(4)];
  const [bits, colourType, , , interlacing] = bytes.subarray(8);
  const layout = LAYOUTS[colourType];
  if (!layout?.bits.includes(bits) || width * height === 0 || interlacing > 1)
    throw damaged(file, `it declares ${width} x ${height} pixels of colour type ${colourType} and ${bits} bits`);
  return {
    width,
    height,
    bits,
    channels: layout.channels,
    isIndexed: colourType === 3,
    isInterlaced: interlacing === 1,
  };
}

async function decodeSamples(packed: ByteSource, header: Header): Promise<Uint8Array | Uint16Array> {
  const { width, height, bits, channels, isInterlaced } = header;
  const passes = (isInterlaced ? ADAM7 : [[0, 0, 1, 1]])
    .map(([left, top, across, down]) => {
      const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
      return { left, top, across, down, columns, rows, rowBytes: Math.ceil((columns * channels * bits) / 8) };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0);
  const unpacked = size <= packed.size * MAX_DEFLATE_RATIO ? await unpackUpTo(packed, new Unzlib(), size) : undefined;
  if (unpacked?.total !== size)
    throw damaged(packed, `it does not hold the ${width} x ${height} pixels that it declares`);

  const whole = new (bits === 16 ? Uint16Array : Uint8Array)(isInterlaced ? width * height * channels : 0);
  let start = 0;
  for (const { left, top, across, down, columns, rows, rowBytes } of passes) {
    const bytes = unfilter(packed, unpacked.bytes.subarray(start), rows, rowBytes, Math.ceil((channels * bits) / 8));
    const samples = cellsFromBytes(bytes, bits === 16 ? 'uint16' : 'uint8', bits, columns * channels) as typeof whole;
    if (bits === 16) swapCells(samples);
    if (!isInterlaced) return samples;
    for (let row = 0, from = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const to = ((top + row * down) * width + left + column * across) * channels;
        for (let channel = 0; channel < channels; channel++) whole[to + channel] = samples[from++];
      }
    }
    start += rows * (1 + rowBytes);
  }
  return whole;
}

/** Each row starts with the number of its filter (PNG specification, section 9). */
function unfilter(file: ByteSource, filtered: Uint8Array, rows: number, rowBytes: number, step: number): Uint8Array {
  const bytes = new Uint8Array(rows * rowBytes);
  let above = new Uint8Array(rowBytes);
  for (let row = 0; row < rows; row++) {
    const start = row * (1 + rowBytes);
    const filter = filtered[start];
    const line = bytes.subarray(row * rowBytes, (row + 1) * rowBytes);
    line.set(filtered.subarray(start + 1, start + 1 + rowBytes));
    if (filter === 1) for (let at = step; at < rowBytes; at++) line[at] += line[at - step];
    else if (filter === 2) for (let at = 0; at < rowBytes; at++) line[at] += above[at];
    else if (filter === 3)
      for (let at = 0; at < rowBytes; at++) line[at] += ((at < step ? 0 : line[at - step]) + above[at]) >> 1;
    else if (filter === 4) {
      for (let at = 0; at < step; at++) line[at] += above[at];
      for (let at = step; at < rowBytes; at++) line[at] += paeth(line[at - step], above[at], above[at - step]);
    } else if (filter !== 0) throw damaged(file, `a row has the unknown filter ${filter}`);
    above = line;
  }
  return bytes;
}

function expandPalette(
  file: ByteSource,
  indexes: ArrayLike<number>,
  palette: Uint8Array = new Uint8Array(),
  alphas?: Uint8Array,
): Uint8Array {
  const rgba = new Uint8Array(4 * indexes.length);
  for (let pixel = 0; pixel < indexes.length; pixel++) {
    const index = indexes[pixel];
    if (3 * index + 3 > palette.length) throw damaged(file, `its palette has no colour ${index}`);
    for (let channel = 0; channel < 3; channel++) rgba[4 * pixel + channel] = palette[3 * index + channel];
    rgba[4 * pixel + 3] = alphas && index < alphas.length ? alphas[index] : 255;
  }
  return rgba;
}

/** 0 where a pixel is fully transparent. Undefined if none is. */
export function opacityMask({ width, height, channels, data, clearColour }: DecodedPng): Uint8Array | undefined {
  if (channels % 2 === 1 && !clearColour) return undefined;
  const mask = new Uint8Array(width * height);
  for (let pixel = 0, at = 0; pixel < mask.length; pixel++, at += channels) {
    if (channels % 2 === 0) mask[pixel] = data[at + channels - 1] === 0 ? 0 : 1;
    else if (clearColour)
      for (let channel = 0; channel < channels; channel++)
        if (data[at + channel] !== clearColour[channel]) mask[pixel] = 1;
  }
  return mask.includes(0) ? mask : undefined;
}
