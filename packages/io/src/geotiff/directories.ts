import type { ByteSource } from '../bytes/byte-source.js';
import { damaged } from '../bytes/data-errors.js';
import { readExactly, viewOf } from '../bytes/read-exactly.js';
import { TAG } from './tags.js';

/** The tags of one image in a TIFF. */
export interface Directory {
  readonly littleEndian: boolean;
  /** Empty if the tag is absent. */
  numbers(tag: number): ArrayLike<number>;
  number(tag: number): number | undefined;
  text(tag: number): string | undefined;
}

type ReadValue = (view: DataView, at: number, littleEndian: boolean) => number;

/** Enough for any pyramid with its masks. */
const MAX_DIRECTORIES = 64;
const KNOWN_TAGS = new Set<number>(Object.values(TAG));

const byte: ReadValue = (view, at) => view.getUint8(at);
const short: ReadValue = (view, at, little) => view.getUint16(at, little);
const long: ReadValue = (view, at, little) => view.getUint32(at, little);
const long8: ReadValue = (view, at, little) => Number(view.getBigUint64(at, little));

/** The size of each type of field, and how to read one (TIFF 6.0, section 2; BigTIFF). No tag that we use is a fraction. */
const FIELD_TYPES: Readonly<Partial<Record<number, readonly [bytes: number, read: ReadValue]>>> = {
  1: [1, byte],
  2: [1, byte],
  3: [2, short],
  4: [4, long],
  6: [1, (view, at) => view.getInt8(at)],
  7: [1, byte],
  8: [2, (view, at, little) => view.getInt16(at, little)],
  9: [4, (view, at, little) => view.getInt32(at, little)],
  11: [4, (view, at, little) => view.getFloat32(at, little)],
  12: [8, (view, at, little) => view.getFloat64(at, little)],
  16: [8, long8],
  17: [8, (view, at, little) => Number(view.getBigInt64(at, little))],
};

/** What differs between the four kinds of TIFF. */
interface Dialect {
  readonly littleEndian: boolean;
  /** Bytes in an offset. */
  readonly word: 4 | 8;
  readonly readWord: ReadValue;
}

/** Reads the chain of directories, with the tags that Terrain knows. */
export async function readDirectories(source: ByteSource): Promise<Directory[]> {
  const start = viewOf(await readExactly(source, 0, 8));
  const mark = start.getUint16(0);
  const littleEndian = mark === 0x4949;
  const version = short(start, 2, littleEndian);
  if (!(littleEndian || mark === 0x4d4d) || (version !== 42 && version !== 43))
    throw damaged(source, 'it has no TIFF header');
  const dialect: Dialect =
    version === 43 ? { littleEndian, word: 8, readWord: long8 } : { littleEndian, word: 4, readWord: long };
  const { word, readWord } = dialect;
  const numberAt = async (offset: number, bytes: number, read: ReadValue): Promise<number> =>
    read(viewOf(await readExactly(source, offset, bytes)), 0, littleEndian);

  const directories: Directory[] = [];
  const seen = new Set<number>();
  let offset = await numberAt(word, word, readWord);
  while (offset !== 0 && !seen.has(offset) && seen.size < MAX_DIRECTORIES) {
    seen.add(offset);
    const [countBytes, readCount] = word === 8 ? [8, long8] : [2, short];
    const count = await numberAt(offset, countBytes, readCount);
    if (count > 0xffff) throw damaged(source, `its TIFF directory lists ${count} tags`);
    const length = count * (4 + 2 * word);
    directories.push(await readEntries(source, await readExactly(source, offset + countBytes, length), dialect));
    offset = await numberAt(offset + countBytes + length, word, readWord);
  }
  if (directories.length === 0) throw damaged(source, 'it holds no image');
  return directories;
}

/** An entry is a tag, a type, a count, and then its values if they fit in a word, or else their offset. */
async function readEntries(source: ByteSource, entries: Uint8Array, dialect: Dialect): Promise<Directory> {
  const { littleEndian, word, readWord } = dialect;
  const view = viewOf(entries);
  const fields = new Map<number, Float64Array>();
  for (let at = 0; at < entries.length; at += 4 + 2 * word) {
    const [tag, type] = [short(view, at, littleEndian), short(view, at + 2, littleEndian)];
    const [size, read] = FIELD_TYPES[type] ?? [];
    if (!KNOWN_TAGS.has(tag) || fields.has(tag) || !size || !read) continue;
    const count = readWord(view, at + 4, littleEndian);
    const bytes =
      count * size <= word
        ? entries.subarray(at + 4 + word, at + 4 + word + count * size)
        : await readExactly(source, readWord(view, at + 4 + word, littleEndian), count * size);
    const values = viewOf(bytes);
    fields.set(
      tag,
      new Float64Array(count).map((_, index) => read(values, index * size, littleEndian)),
    );
  }
  return {
    littleEndian,
    numbers: (tag) => fields.get(tag) ?? [],
    number: (tag) => fields.get(tag)?.[0],
    text(tag) {
      const bytes = fields.get(tag);
      return bytes && new TextDecoder().decode(new Uint8Array(bytes)).replaceAll('\0', '');
    },
  };
}
