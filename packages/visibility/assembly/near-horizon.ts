import { dot, splat } from '../../grid/assembly/lanes';
import { aim, eastRises, endByte, farCell, farShare, firstByte, heights, nearCell, northRises } from './planes';
import { riseTo, rowBytes, width } from './planes';

/** Keeps the square of a tangent finite. */
const STEEPEST: f32 = 1e6;

/**
 * Raises a row of horizons, as tangents, to the ground within `reach` metres. The whole row is compared with a shifted
 * row for each line of centres that its rays cross. A cell with no ground ahead takes its own rise that way.
 */
export function nearHorizon(
  horizon: usize,
  row: i32,
  columnsPerMetre: f64,
  rowsPerMetre: f64,
  reach: f64,
  towardEast: f32,
  towardNorth: f32,
): void {
  const start = row * rowBytes;
  const isDiagonal = abs(abs(columnsPerMetre / rowsPerMetre) - 1) < 1e-9;
  crossLines(horizon + start, row, columnsPerMetre, rowsPerMetre, abs(columnsPerMetre), reach);
  if (!isDiagonal) crossLines(horizon + start, row, columnsPerMetre, rowsPerMetre, abs(rowsPerMetre), reach);
  for (let at = start; at < start + 4 * width; at += 16) {
    const found = v128.load(horizon + at);
    const own = dot(v128.load(eastRises + at), splat(towardEast), v128.load(northRises + at), splat(towardNorth));
    const tangent = v128.bitselect(own, found, f32x4.eq(found, splat(-Infinity)));
    v128.store(horizon + at, f32x4.pmin(f32x4.pmax(tangent, splat(-STEEPEST)), splat(STEEPEST)));
  }
}

function crossLines(horizon: usize, row: i32, columns: f64, rows: f64, linesPerMetre: f64, reach: f64): void {
  const here = heights + row * rowBytes;
  for (let line: f64 = 1; line <= reach * linesPerMetre + 1e-6; line++) {
    const metres = line / linesPerMetre;
    if (!aim(row, metres * columns, metres * rows)) return;
    const near = nearCell,
      far = farCell,
      end = endByte;
    const share = splat(farShare);
    const perMetre = splat(<f32>(1 / metres));
    for (let at = firstByte; at < end; at += 16) {
      const tangent = f32x4.mul(riseTo(near + at, far + at, share, here + at), perMetre);
      // pmax keeps its first argument beside a NaN, so a void blocks nothing.
      v128.store(horizon + at, f32x4.pmax(v128.load(horizon + at), tangent));
    }
  }
}
