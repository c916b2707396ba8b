/** `offset` is 32 bits in a classic TIFF and 64 in a BigTIFF. `ascii` values are bytes, ending in 0. */
export type Field = readonly [
  tag: number,
  type: 'ascii' | 'short' | 'long' | 'offset' | 'double',
  values: ArrayLike<number>,
];

const TYPES = { ascii: [2, 1], short: [3, 2], long: [4, 4], double: [12, 8], long8: [16, 8] } as const;

export function textField(tag: number, text: string): Field {
  return [tag, 'ascii', new TextEncoder().encode(`${text}\0`)];
}

/** The start of a TIFF that has one image. */
export function encodeDirectory(fields: readonly Field[], isBig: boolean): Uint8Array {
  return encodeDirectories([fields], isBig);
}

/**
 * The start of a little-endian TIFF: its header, any preamble, the directories, and the values too long to stand in
 * them, shortest first. Its length depends on how many values there are, and not on what they are.
 */
export function encodeDirectories(images: readonly (readonly Field[])[], isBig: boolean, preamble = ''): Uint8Array {
  const word = isBig ? 8 : 4;
  const wordType = isBig ? 'long8' : 'long';
  const entryBytes = 4 + 2 * word;
  let end = 2 * word + preamble.length + (preamble.length % 2);
  const directories = images.map((fields) => {
    const start = end;
    const firstEntry = start + (isBig ? 8 : 2);
    end = firstEntry + fields.length * entryBytes + word;
    const entries = fields
      .toSorted(([a], [b]) => a - b)
      .map(([tag, declared, values], index) => {
        const type: keyof typeof TYPES = declared === 'offset' ? wordType : declared;
        const at = firstEntry + index * entryBytes;
        return { tag, type, values, at, valuesAt: at + 4 + word, bytes: values.length * TYPES[type][1] };
      });
    return { start, entries, link: end - word };
  });
  const entries = directories.flatMap((directory) => directory.entries);
  for (const entry of entries.filter(({ bytes }) => bytes > word).sort((a, b) => a.bytes - b.bytes)) {
    entry.valuesAt = end;
    end += entry.bytes + (entry.bytes % 2);
  }

  const view = new DataView(new ArrayBuffer(end));
  const put = (type: keyof typeof TYPES, at: number, value: number): void => {
    if (type === 'ascii') view.setUint8(at, value);
    else if (type === 'short') view.setUint16(at, value, true);
    else if (type === 'long') view.setUint32(at, value, true);
    else if (type === 'double') view.setFloat64(at, value, true);
    else view.setBigUint64(at, BigInt(value), true);
  };
  put('short', 0, 0x4949);
  put('short', 2, isBig ? 43 : 42);
  if (isBig) put('short', 4, word);
  new Uint8Array(view.buffer).set(new TextEncoder().encode(preamble), 2 * word);
  directories.forEach(({ start, entries: { length } }, index) => {
    put(wordType, index === 0 ? word : directories[index - 1].link, start);
    put(isBig ? 'long8' : 'short', start, length);
  });
  for (const { tag, type, values, at, valuesAt } of entries) {
    const [code, size] = TYPES[type];
    put('short', at, tag);
    put('short', at + 2, code);
    put(wordType, at + 4, values.length);
    if (valuesAt !== at + 4 + word) put(wordType, at + 4 + word, valuesAt);
    for (let index = 0; index < values.length; index++) put(type, valuesAt + index * size, values[index]);
  }
  return new Uint8Array(view.buffer);
}
