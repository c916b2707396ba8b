import { invalidArgument } from '@terrain/grid/internal';

/** Bytes that can be read a range at a time. */
export interface ByteSource {
  /** For messages. */
  readonly name?: string;
  /** In bytes. */
  readonly size: number;
  /** Gives fewer bytes than asked only at the end. The caller does not change them. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** The file of this name in the same folder, if there is one. It is how side files are found. */
  sibling?(name: string): Promise<ByteSource | undefined>;
  /** Frees what the source holds, such as an open file. */
  close?(): Promise<void>;
}

/** A file's contents. A `File` from a file picker or a drop is a `Blob`, and is read only where needed. */
export type ByteInput = Uint8Array | ArrayBuffer | Blob | ByteSource;

export function byteSource(input: ByteInput): ByteSource {
  if (ArrayBuffer.isView(input)) {
    // A plain view, because slice() on a Node.js Buffer does not copy.
    const bytes = new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
    return { size: bytes.length, read: (offset, length) => Promise.resolve(bytes.subarray(offset, offset + length)) };
  }
  if (typeof (input as unknown) === 'object' && (input as unknown) !== null) {
    if ('byteLength' in input) return byteSource(new Uint8Array(input));
    if ('read' in input) return input;
    if ('arrayBuffer' in input) {
      return {
        name: (input as Partial<File>).name,
        size: input.size,
        read: async (offset, length) => new Uint8Array(await input.slice(offset, offset + length).arrayBuffer()),
      };
    }
  }
  throw invalidArgument(
    'input',
    'bytes or a Blob',
    input,
    'For a path, use readGridFile or fileSource from @terrain/io/node.',
  );
}
