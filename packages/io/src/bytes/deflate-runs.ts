import { kernel } from '../generated/deflate.js';

/** A zlib stream, quickly, of bytes whose only repeats are runs, as they are after a predictor. They may not be empty. */
export function deflateRuns(input: Uint8Array): Uint8Array {
  // Huffman codes take at worst a little over 8 bits a byte, and a block's header 160 bytes.
  const room = Math.ceil(1.25 * input.length) + 256;
  return kernel.use(Math.ceil((input.length + room) / 4), (functions, { buffer, byteOffset }) => {
    const bytes = new Uint8Array(buffer);
    const output = byteOffset + input.length;
    bytes.set(input, byteOffset);
    return bytes.slice(output, output + (functions.deflate(byteOffset, input.length, output) >>> 0));
  });
}
