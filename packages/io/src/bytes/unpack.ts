import { TerrainError } from '@terrain/grid';
import type { ByteSource } from './byte-source.js';
import { damaged, subjectOf } from './data-errors.js';

/** One of fflate's streams. */
interface Unpacker {
  ondata: (bytes: Uint8Array<ArrayBuffer>, isLast: boolean) => void;
  push(bytes: Uint8Array, isLast: boolean): void;
}

/** Deflate cannot pack more bytes than this into one. */
export const MAX_DEFLATE_RATIO = 1032;

/** Feeds the stream in pieces, none of which can swell past 34 MB, until `take` returns false. */
async function unpackPieces(
  packed: ByteSource,
  unpacker: Unpacker,
  take: (bytes: Uint8Array) => boolean,
): Promise<void> {
  const state = { wantsMore: true };
  unpacker.ondata = (bytes) => {
    state.wantsMore &&= take(bytes);
  };
  // Reads start small, for callers that only want a look at the start.
  for (
    let at = 0, length = 1024;
    at < packed.size && state.wantsMore;
    at += length, length = Math.min(4 * length, 2 ** 22)
  ) {
    const bytes = await packed.read(at, Math.min(length, packed.size - at));
    for (let start = 0; start < bytes.length && (state.wantsMore as boolean); start += 2 ** 15) {
      const piece = bytes.subarray(start, start + 2 ** 15);
      try {
        unpacker.push(piece, at + start + piece.length === packed.size);
      } catch (cause) {
        if (cause instanceof TerrainError) throw cause;
        throw damaged(packed, `its packed data is cut short or garbled (${(cause as Error).message})`, cause);
      }
    }
  }
}

/** Keeps the first `size` bytes, and stops once their `total` passes `countUpTo`. */
export async function unpackUpTo(
  packed: ByteSource,
  unpacker: Unpacker,
  size: number,
  countUpTo = size,
): Promise<{ bytes: Uint8Array; total: number }> {
  const bytes = allocateBytes(packed, size);
  let total = 0;
  await unpackPieces(packed, unpacker, (piece) => {
    if (total < size) bytes.set(piece.subarray(0, size - total), total);
    return (total += piece.length) <= countUpTo;
  });
  return { bytes: bytes.subarray(0, total), total };
}

function allocateBytes(packed: ByteSource, size: number): Uint8Array {
  try {
    return new Uint8Array(size);
  } catch (cause) {
    const problem = `${subjectOf(packed)} unpacks to ${size} bytes, which do not fit in memory.`;
    throw new TerrainError('LIMIT_EXCEEDED', problem, { received: size, cause });
  }
}
