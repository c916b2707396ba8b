/**
 * Returns a row in the kernel's memory, with 0 for each target, 1 for any other valid cell and -1 for a void. A first
 * pass stores its distances times these marks in the result, so the sign remembers the voids, and the result may share
 * the input's cells.
 */
export type MarkRow = (row: number) => Float32Array;
