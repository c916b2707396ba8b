/** Hands out a kernel's memory as Float64 arrays, one after another. Their contents are old. */
export function carve(memory: Float32Array): (count: number) => Float64Array {
  let used = 0;
  return (count) => {
    const part = new Float64Array(memory.buffer, memory.byteOffset + 8 * used, count);
    used += count;
    return part;
  };
}
