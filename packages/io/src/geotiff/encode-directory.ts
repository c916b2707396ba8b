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

/**
 * The start of a little-endian TIFF: its header, one directory, and the values too long to stand in it. Its length
 * depends on how many values there are, and not on what they are.
 */
export function encodeDirectory(fields: readonly Field[], isBig: boolean): Uint8Array {
  const word = isBig ? 8 : 4;
  const wordType = isBig ? 'long8' : 'long';
  const entryBytes = 4 + 2 * word;
  const firstEntry = 2 * word + (isBig ? 8 : 2);
  let end = firstEntry + fields.length * entryBytes + word;
  const entries = fields
    .toSorted(([a], [b]) => a - b)
    .map(([tag, declared, values], index) => {
      const type = declared === 'offset' ? wordType : declared;
      const bytes = values.length * TYPES[type][1];
      const at = firstEntry + index * entryBytes;
      const valuesAt = bytes <= word ? at + 4 + word : end;
      if (bytes > word) end += bytes + (bytes % 2);
      return { tag, type, values, at, valuesAt } as const;
    });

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
  put(wordType, word, 2 * word);
  put(isBig ? 'long8' : 'short', 2 * word, fields.length);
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
