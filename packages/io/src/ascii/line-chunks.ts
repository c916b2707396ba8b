import type { ByteSource } from '../bytes/byte-source.js';
import { utf16Kind } from '../text/decode-text.js';
import { lineError } from '../text/text-errors.js';

const CHUNK_BYTES = 2 ** 22;
const [TAB, LF, CR, SPACE, COMMA, SEMICOLON] = [9, 10, 13, 32, 44, 59];

/**
 * A file of numbers in pieces that end at line ends, so that its size does not matter. A line longer than a piece is
 * cut between numbers. UTF-16 comes out as UTF-8, and there is no byte-order mark.
 */
export async function* lineChunks(file: ByteSource, chunkBytes = CHUNK_BYTES): AsyncGenerator<Uint8Array> {
  const start = await file.read(0, 512);
  const utf16 = utf16Kind(start);
  const decoder = utf16 && new TextDecoder(utf16);
  let rest: Uint8Array = new Uint8Array();
  for (let offset = start[0] === 0xef && start[1] === 0xbb ? 3 : 0; offset < file.size; offset += chunkBytes) {
    const raw = await file.read(offset, Math.min(chunkBytes, file.size - offset));
    const piece = decoder ? new TextEncoder().encode(decoder.decode(raw, { stream: true })) : raw;
    const bytes = new Uint8Array(rest.length + piece.length);
    bytes.set(rest);
    bytes.set(piece, rest.length);
    const end = offset + chunkBytes >= file.size ? bytes.length : lastBreak(bytes);
    if (end === 0 && bytes.length > CHUNK_BYTES)
      throw lineError(file, 1, 'megabytes pass without a space or a line end');
    rest = bytes.subarray(end);
    if (end > 0) yield bytes.subarray(0, end);
  }
}

/** Just after the last line end, or else the last gap. A CR at the very end may be half of a line end. */
function lastBreak(bytes: Uint8Array): number {
  for (const mark of [LF, CR, SPACE, TAB, SEMICOLON, COMMA]) {
    const at = bytes.lastIndexOf(mark, mark === CR ? -2 : -1);
    if (at >= 0) return at + 1;
  }
  return 0;
}
