import type { ByteSource } from '../bytes/byte-source.js';
import { damaged } from '../bytes/data-errors.js';
import { readExactly, viewOf } from '../bytes/read-exactly.js';
import { decodeText } from '../text/decode-text.js';

export interface ZipEntry {
  readonly path: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  /** Of its local header. */
  readonly offset: number;
}

/** Signatures and layouts are those of PKWARE's APPNOTE, section 4.3. */
const END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const ENTRY = 0x02014b50;
const IN_ZIP64 = 0xffffffff;

export async function readZipDirectory(source: ByteSource): Promise<ZipEntry[]> {
  const bytes = await readExactly(source, ...(await locateDirectory(source)));
  const view = viewOf(bytes);
  const entries: ZipEntry[] = [];
  for (let at = 0; at < bytes.length;) {
    if (at + 46 > bytes.length || view.getUint32(at, true) !== ENTRY)
      throw damaged(source, 'its list of files is garbled');
    const nameEnd = at + 46 + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    const wide = zip64Values(viewOf(bytes.subarray(nameEnd, extraEnd)));
    const [size, packedSize, offset] = [24, 20, 42]
      .map((field) => view.getUint32(at + field, true))
      .map((value) => (value === IN_ZIP64 ? (wide.shift() ?? value) : value));
    entries.push({
      path: decodeText(bytes.subarray(at + 46, nameEnd)).replaceAll('\\', '/'),
      isEncrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      crc: view.getUint32(at + 16, true),
      size,
      packedSize,
      offset,
    });
    at = extraEnd + view.getUint16(at + 32, true);
  }
  return entries;
}

async function locateDirectory(source: ByteSource): Promise<[offset: number, length: number]> {
  // The end record may be followed by a comment of 65,535 bytes, and preceded by the Zip64 locator.
  const tailLength = Math.min(source.size, 20 + 22 + 65535);
  const tail = viewOf(await readExactly(source, source.size - tailLength, tailLength));
  let end = tailLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== END) end--;
  if (end < 0) throw damaged(source, 'it is a zip archive that is cut short');
  if (end < 20 || tail.getUint32(end - 20, true) !== ZIP64_LOCATOR)
    return [tail.getUint32(end + 16, true), tail.getUint32(end + 12, true)];
  const record = viewOf(await readExactly(source, uint64(tail, end - 12), 56));
  return [uint64(record, 48), uint64(record, 40)];
}

function zip64Values(extra: DataView): number[] {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== 1) continue;
    const length = Math.min(extra.getUint16(at + 2, true), extra.byteLength - at - 4) >> 3;
    return Array.from({ length }, (_, index) => uint64(extra, at + 4 + 8 * index));
  }
  return [];
}

function uint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}
