import { TerrainError } from '@terrain/grid';
import { Inflate } from 'fflate';
import type { ByteSource } from '../bytes/byte-source.js';
import { crc32 } from '../bytes/crc32.js';
import { damaged, subjectOf, truncated } from '../bytes/data-errors.js';
import { baseName } from '../bytes/file-names.js';
import { readExactly, viewOf } from '../bytes/read-exactly.js';
import { MAX_DEFLATE_RATIO, unpackUpTo } from '../bytes/unpack.js';
import type { UnpackBudget } from './archive-limits.js';
import { type PackedFile, packedFile, PEEK_BYTES } from './packed-file.js';
import { readZipDirectory, type ZipEntry } from './zip-directory.js';

const STORED = 0;
const DEFLATED = 8;

/** Folders, and what macOS adds to an archive. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;

/** The files of a zip by their paths in it. Side files are sought in the same folder, and then beside the zip. */
export async function openZip(source: ByteSource, budget: UnpackBudget): Promise<Map<string, PackedFile>> {
  const files = new Map<string, PackedFile>();
  const inAnyCase = new Map<string, PackedFile>();
  for (const entry of await readZipDirectory(source)) {
    const { path, size } = entry;
    if (CLUTTER.test(path)) continue;
    const name = source.name === undefined ? path : `${source.name}/${path}`;
    const folder = path.slice(0, path.length - baseName(path).length);
    const sibling = async (other: string): Promise<ByteSource | undefined> =>
      inAnyCase.get((folder + other).toLowerCase()) ?? source.sibling?.(other);
    const readStart = async (length: number): Promise<{ bytes: Uint8Array; total: number }> => {
      const packed = await packedData(source, entry, name);
      if (entry.method === DEFLATED) return unpackUpTo(packed, new Inflate(), length);
      return { bytes: await packed.read(0, Math.min(length, packed.size)), total: packed.size };
    };
    const unpack = async (): Promise<Uint8Array> => {
      budget.spend({ name }, size);
      if (size > entry.packedSize * MAX_DEFLATE_RATIO)
        throw damaged({ name }, `it cannot hold the ${size} bytes that it claims`);
      const { bytes, total } = await readStart(size);
      if (total !== size)
        throw damaged({ name }, `it holds ${total > size ? 'more' : 'less'} than the ${size} bytes that it claims`);
      if (crc32(bytes) !== entry.crc) throw damaged({ name }, 'its checksum is wrong');
      return bytes;
    };
    const file = packedFile({ name, size, sibling }, async () => (await readStart(PEEK_BYTES)).bytes, unpack);
    files.set(path, file);
    inAnyCase.set(path.toLowerCase(), file);
  }
  return files;
}

async function packedData(source: ByteSource, entry: ZipEntry, name: string): Promise<ByteSource> {
  if (entry.isEncrypted || (entry.method !== STORED && entry.method !== DEFLATED)) {
    const reason = entry.isEncrypted ? 'has a password' : `is packed by zip method ${entry.method}, not deflate`;
    throw new TerrainError('UNSUPPORTED', `${subjectOf({ name })} ${reason}.`, { remedy: 'Unpack it first.' });
  }
  const header = viewOf(await readExactly(source, entry.offset, 30));
  const start = entry.offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  if (start + entry.packedSize > source.size) throw truncated(source, start + entry.packedSize);
  return { name, size: entry.packedSize, read: (offset, length) => readExactly(source, start + offset, length) };
}
