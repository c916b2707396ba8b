/** Takes a file piece by piece, in any order. */
export type ByteSink = (bytes: Uint8Array, position: number) => void | Promise<void>;

/** Runs a writer and returns the file that it wrote. */
export async function collectBytes(write: (sink: ByteSink) => Promise<void>): Promise<Uint8Array<ArrayBuffer>> {
  const pieces: [Uint8Array, number][] = [];
  await write((bytes, position) => void pieces.push([bytes, position]));
  const file = new Uint8Array(pieces.reduce((size, [bytes, position]) => Math.max(size, position + bytes.length), 0));
  for (const [bytes, position] of pieces) file.set(bytes, position);
  return file;
}
