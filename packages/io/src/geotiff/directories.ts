import { TerrainError } from '@terrain/grid';
import { GeoTIFF, type ImageFileDirectory } from 'geotiff';
import type { ByteSource } from '../bytes/byte-source.js';
import { damaged, truncated } from '../bytes/data-errors.js';

/** The tags of one image in a TIFF. */
export interface Directory {
  readonly littleEndian: boolean;
  /** Empty if the tag is absent. */
  numbers(tag: number): ArrayLike<number>;
  number(tag: number): number | undefined;
  text(tag: number): string | undefined;
}

/** Enough for any pyramid with its masks. It also ends a chain that loops. */
const MAX_DIRECTORIES = 64;

/** Reads the chain of directories with geotiff. */
export async function readDirectories(source: ByteSource): Promise<Directory[]> {
  let furthest = 0;
  const fetchRange = async ({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> => {
    // geotiff reads ahead, so passing the end is only a fault if parsing then fails.
    furthest = offset + length;
    return new Uint8Array(await source.read(offset, Math.max(0, Math.min(length, source.size - offset)))).buffer;
  };
  const ranges = { fetch: (slices: { offset: number; length: number }[]) => Promise.all(slices.map(fetchRange)) };
  try {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- geotiff does not export the class, and calls only fetch
    const tiff = await GeoTIFF.fromSource(ranges as Parameters<typeof GeoTIFF.fromSource>[0]);
    // Arrays that geotiff 3.0 loads lazily are read as little-endian, whatever the file is.
    tiff.parser.eager = true;
    const directories: Directory[] = [];
    const seen = new Set<number>();
    for (let offset = tiff.firstIFDOffset; offset !== 0 && !seen.has(offset) && seen.size < MAX_DIRECTORIES;) {
      seen.add(offset);
      const fields = await tiff.parser.parseFileDirectoryAt(offset);
      directories.push(directoryOf(fields, tiff.littleEndian));
      offset = fields.nextIFDByteOffset;
    }
    if (directories.length === 0) throw damaged(source, 'it holds no image');
    return directories;
  } catch (cause) {
    if (cause instanceof TerrainError) throw cause;
    throw furthest > source.size ? truncated(source) : damaged(source, 'its TIFF directory cannot be read', cause);
  }
}

function directoryOf(fields: ImageFileDirectory, littleEndian: boolean): Directory {
  const numbers = (tag: number): ArrayLike<number> => {
    const value: unknown = fields.actualizedFields.get(tag);
    return typeof value === 'number' ? [value] : typeof value === 'object' ? (value as ArrayLike<number>) : [];
  };
  return {
    littleEndian,
    numbers,
    number: (tag) => numbers(tag)[0],
    text(tag) {
      const value: unknown = fields.actualizedFields.get(tag);
      return typeof value === 'string' ? value.replaceAll('\0', '') : undefined;
    },
  };
}
