/**
 * Writes 0 for each target in a row, 1 for any other valid cell and -1 for a void. A first pass stores its distances
 * times these marks in the result, so the sign remembers the voids and the result may share the input's cells.
 */
export type MarkRow = (row: number, marks: Int8Array) => void;
