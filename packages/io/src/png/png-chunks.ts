import type { ByteSource } from '../bytes/byte-source.js';
import { crc32 } from '../bytes/crc32.js';
import { damaged, truncated } from '../bytes/data-errors.js';
import { charactersOf, viewOf } from '../bytes/read-exactly.js';

export type Chunk = readonly [type: string, data: Uint8Array];

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

/** The chunks before IEND. */
export function* readChunks(file: ByteSource, bytes: Uint8Array): Generator<Chunk> {
  if (bytes.length >= 8 && SIGNATURE.some((byte, at) => byte !== bytes[at]))
    throw damaged(file, 'its PNG signature is garbled, as by a transfer in text mode');
  const view = viewOf(bytes);
  for (let at = 8; ;) {
    if (at + 12 > bytes.length) throw truncated(file, at + 12);
    const end = at + 8 + view.getUint32(at);
    if (end + 4 > bytes.length) throw truncated(file, end + 4);
    const type = charactersOf(bytes, at + 4, at + 8);
    if (type === 'IEND') return;
    if (crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end))
      throw damaged(file, `the checksum of the chunk at byte ${at} is wrong`);
    yield [type, bytes.subarray(at + 8, end)];
    at = end + 4;
  }
}

export function joinChunks(chunks: readonly Chunk[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((size, [, data]) => size + 12 + data.length, 8));
  const view = viewOf(bytes);
  bytes.set(SIGNATURE);
  let at = 8;
  for (const [type, data] of chunks) {
    const end = at + 8 + data.length;
    view.setUint32(at, data.length);
    bytes.set(new TextEncoder().encode(type), at + 4);
    bytes.set(data, at + 8);
    view.setUint32(end, crc32(bytes.subarray(at + 4, end)));
    at = end + 4;
  }
  return bytes;
}

/** Plain text where it is ASCII, which more programs keep, and else UTF-8 with no language or compression. */
export function textChunk(keyword: string, text: string): Chunk {
  const [type, gap] = /^[ -~]*$/.test(text) ? ['tEXt', 1] : ['iTXt', 5];
  return [type, new TextEncoder().encode(keyword + '\0'.repeat(gap) + text)];
}

/** Undefined if the chunk is not text, or is compressed. */
export function chunkText([type, data]: Chunk): [keyword: string, text: string] | undefined {
  if ((type !== 'tEXt' && type !== 'iTXt') || data.length > 2 ** 20) return undefined;
  const parts = new TextDecoder().decode(data).split('\0', 6);
  return parts.length === (type === 'tEXt' ? 2 : 6) ? [parts[0], parts[parts.length - 1]] : undefined;
}

/** Of the bytes to the left, above and above left, the nearest to left + above - corner (Paeth 1991). */
export function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  return fromLeft <= fromAbove && fromLeft <= fromCorner ? left : fromAbove <= fromCorner ? above : corner;
}
