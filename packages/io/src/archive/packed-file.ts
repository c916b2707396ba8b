import { type ByteSource, byteSource } from '../bytes/byte-source.js';

/** A file in an archive. Reading its start unpacks only that, so a bomb is turned away before it costs anything. */
export interface PackedFile extends ByteSource {
  /** The whole file, checked. Until then `size` is only what the archive claims. */
  unpack(): Promise<ByteSource>;
}

export const PEEK_BYTES = 4096;

export function packedFile(
  about: Pick<ByteSource, 'name' | 'size' | 'sibling'>,
  peek: () => Promise<Uint8Array>,
  unpackAll: () => Promise<Uint8Array>,
): PackedFile {
  let whole: Promise<ByteSource> | undefined;
  const unpack = (): Promise<ByteSource> =>
    (whole ??= unpackAll().then((bytes) => ({ ...about, ...byteSource(bytes) })));
  return {
    ...about,
    unpack,
    read: async (offset, length) =>
      offset + length <= PEEK_BYTES && about.size > PEEK_BYTES
        ? (await peek()).subarray(offset, offset + length)
        : (await unpack()).read(offset, length),
  };
}

export type ArchiveKind = 'zip' | 'gzip';

export function archiveKind(start: Uint8Array): ArchiveKind | undefined {
  if (start[0] === 0x1f && start[1] === 0x8b && start[2] === 8) return 'gzip';
  // A first entry, or the end of an empty archive.
  const isZip = start[0] === 0x50 && start[1] === 0x4b && [3, 5].includes(start[2]) && start[3] === start[2] + 1;
  return isZip ? 'zip' : undefined;
}
