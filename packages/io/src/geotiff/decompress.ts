import { inflate } from '../bytes/inflate.js';
import { decodeLzw } from './lzw.js';

export interface Unpacked {
  /** The caller's own, to change in place. */
  readonly bytes: Uint8Array;
  /** Only LERC has one. 0 marks a pixel that is NaN. */
  readonly mask?: Uint8Array | null;
}

/** Unpacks a block into at most `size` bytes, however much the data claims to hold. */
export type Decompressor = (packed: Uint8Array, size: number) => Unpacked;

export const COMPRESSION = {
  none: 1,
  lzw: 5,
  deflate: 8,
  oldDeflate: 32946,
  packBits: 32773,
  lerc: 34887,
  zstd: 50000,
} as const;

/** The decompressor for a Compression tag, loaded on first use; undefined if there is none. */
export async function decompressorFor(compression: number, lercWrapping = 0): Promise<Decompressor | undefined> {
  switch (compression) {
    case COMPRESSION.none:
      return (packed, size) => ({ bytes: new Uint8Array(packed.subarray(0, size)) });
    case COMPRESSION.lzw:
      return (packed, size) => ({ bytes: decodeLzw(packed, size) });
    case COMPRESSION.deflate:
    case COMPRESSION.oldDeflate:
      return (packed, size) => ({ bytes: inflate(packed, size) });
    case COMPRESSION.packBits:
      return (packed, size) => ({ bytes: unpackBits(packed, size) });
    case COMPRESSION.zstd: {
      const decoder = new (await import('zstddec')).ZSTDDecoder();
      await decoder.init();
      return (packed, size) => ({ bytes: decoder.decode(packed, size) });
    }
    case COMPRESSION.lerc:
      return lercDecompressor(
        await decompressorFor([COMPRESSION.none, COMPRESSION.deflate, COMPRESSION.zstd][lercWrapping]),
      );
    default:
      return undefined;
  }
}

async function lercDecompressor(unwrap: Decompressor | undefined): Promise<Decompressor | undefined> {
  if (!unwrap) return undefined;
  const lerc = (await import('lerc')).default;
  return (packed, size) => {
    const blob = unwrap(packed, 2 * size + 1024).bytes.slice();
    // The decoder allocates whatever the blob's header says. Its sizes follow the version, and from 3 a checksum.
    const header = new DataView(blob.buffer);
    const version = header.getInt32(6, true);
    const at = version >= 3 ? 14 : 10;
    const values =
      header.getUint32(at, true) * header.getUint32(at + 4, true) * (version >= 4 ? header.getUint32(at + 8, true) : 1);
    if (!(values > 0 && values <= size)) throw new Error('its LERC header does not match the block');
    const { pixels, mask } = lerc.decode(blob.buffer, { returnPixelInterleavedDims: true });
    return { bytes: new Uint8Array(pixels[0].buffer), mask };
  };
}

function unpackBits(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let length = 0;
  for (let at = 0; at < packed.length - 1 && length < size;) {
    const header = packed[at++];
    if (header < 128) {
      const literal = packed.subarray(at, at + Math.min(header + 1, size - length));
      bytes.set(literal, length);
      length += literal.length;
      at += header + 1;
    } else if (header > 128) bytes.fill(packed[at++], length, (length += 257 - header));
  }
  return bytes.subarray(0, length);
}
