// TIFF's LZW (TIFF 6.0, section 13): codes of 9 to 12 bits, high bit first, which widen one code early.

const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const TABLE_SIZE = 4096;
const HASH_BITS = 14;

export function encodeLzw(input: Uint8Array): Uint8Array {
  // At worst each byte takes a 12-bit code, with a clear code now and then.
  const output = new Uint8Array(Math.ceil(input.length * 1.51) + 8);
  // Open addressing. A slot holds prefix code (12 bits), next byte (8) and the string's own code (12); 0 is free.
  const slots = new Int32Array(1 << HASH_BITS);
  let length = 0;
  let pending = CLEAR;
  let pendingBits = 9;
  let width = 9;
  let nextCode = FIRST_FREE;
  const emit = (code: number): void => {
    pending = (pending << width) | code;
    pendingBits += width;
    while (pendingBits >= 8) output[length++] = pending >>> (pendingBits -= 8);
  };
  const emitString = (code: number): void => {
    emit(code);
    if (++nextCode === TABLE_SIZE - 2) {
      emit(CLEAR);
      slots.fill(0);
      nextCode = FIRST_FREE;
      width = 9;
    } else if (nextCode === 1 << width) width++;
  };

  let prefix = input[0];
  for (let index = 1; index < input.length; index++) {
    const key = (prefix << 8) | input[index];
    let slot = Math.imul(key, 0x9e3779b1) >>> (32 - HASH_BITS);
    while (slots[slot] !== 0 && slots[slot] >>> 12 !== key) slot = (slot + 1) & ((1 << HASH_BITS) - 1);
    if (slots[slot] !== 0) {
      prefix = slots[slot] & 0xfff;
    } else {
      slots[slot] = (key << 12) | nextCode;
      emitString(prefix);
      prefix = input[index];
    }
  }
  if (input.length > 0) emitString(prefix);
  emit(END);
  if (pendingBits > 0) output[length++] = pending << (8 - pendingBits);
  return output.slice(0, length);
}

/** Decodes at most `size` bytes. Damaged input gives fewer. */
export function decodeLzw(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  // Every string of the table already stands in the output: code c is what lies from starts[c] through starts[c + 1].
  const starts = new Uint32Array(TABLE_SIZE + 1);
  let length = 0;
  let position = 0;
  let pending = 0;
  let pendingBits = 0;
  let width = 9;
  let nextCode = FIRST_FREE;
  while (length < size) {
    while (pendingBits < width && position < input.length) {
      pending = (pending << 8) | input[position++];
      pendingBits += 8;
    }
    if (pendingBits < width) break;
    const code = (pending >>> (pendingBits -= width)) & ((1 << width) - 1);
    if (code === CLEAR) {
      nextCode = FIRST_FREE;
      width = 9;
      continue;
    }
    if (code === END || code >= nextCode) break;
    if (nextCode <= TABLE_SIZE) starts[nextCode++] = length;
    if (code < CLEAR) output[length++] = code;
    else for (let from = starts[code], last = starts[code + 1]; from <= last; from++) output[length++] = output[from];
    if (nextCode === 1 << width && width < 12) width++;
  }
  return output.subarray(0, length);
}
