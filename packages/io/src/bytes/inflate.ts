import { unzlibSync } from 'fflate';

/** Node.js has zlib built in, at four times the speed. Asking for it so is no import, and troubles no bundler. */
const zlib = (globalThis.process as Partial<NodeJS.Process> | undefined)?.getBuiltinModule?.('node:zlib');

/** Unpacks a zlib stream that should hold at most `size` bytes, into a buffer of their own. */
export function inflate(packed: Uint8Array, size: number): Uint8Array {
  if (!zlib) return inflateAnywhere(packed, size);
  try {
    // A result that fits one chunk is not copied, and a chunk this large is not taken from Node's shared pool.
    const chunkSize = Math.max(Buffer.poolSize, size + 1);
    const { buffer, byteOffset, length } = zlib.inflateSync(packed, { chunkSize, maxOutputLength: size });
    return new Uint8Array(buffer, byteOffset, length);
  } catch {
    // So that damaged data gets the same verdict on every runtime.
    return inflateAnywhere(packed, size);
  }
}

/** fflate does not check a stream's checksum, so this does. */
function inflateAnywhere(packed: Uint8Array, size: number): Uint8Array {
  // One spare byte shows whether the stream holds more than it should.
  const bytes = unzlibSync(packed, { out: new Uint8Array(size + 1) });
  if (bytes.length > size) throw new Error(`it holds more than ${size} bytes`);
  if (!endsWithChecksum(packed, adler32(bytes))) throw new Error('its checksum is wrong');
  return bytes;
}

/** Some writers pad a stream with zeros. */
function endsWithChecksum(packed: Uint8Array, checksum: number): boolean {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  for (let end = packed.length; end >= 4; end--) {
    if (view.getUint32(end - 4) === checksum) return true;
    if (packed[end - 1] !== 0) break;
  }
  return false;
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  // 2048 bytes cannot take either sum past 31 bits.
  for (let start = 0; start < bytes.length; start += 2048) {
    for (let index = start, end = Math.min(start + 2048, bytes.length); index < end; index++)
      high += low += bytes[index];
    low %= 65521;
    high %= 65521;
  }
  return high * 65536 + low;
}
