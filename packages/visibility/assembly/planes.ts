// A plane is a whole grid of Float32 cells. Its rows have room for a vector past their end, which in the heights is NaN.

export let width: i32, height: i32, rowBytes: i32;
/** The planes of heights, and of rises per metre towards east and north. */
export let heights: usize, eastRises: usize, northRises: usize;

export function setPlanes(columns: i32, rows: i32, stride: i32, heightPlane: usize, east: usize, north: usize): void {
  width = columns;
  height = rows;
  rowBytes = 4 * stride;
  heights = heightPlane;
  eastRises = east;
  northRises = north;
}

export function fillRow(start: usize, value: f32): void {
  for (let at = 0; at < 4 * width; at += 16) v128.store(start + at, f32x4.splat(value));
}

/** Where the rays of a row meet the line between two neighbouring centres. Set by `aim`. */
export let nearCell: usize, farCell: usize, farShare: f32;
/** The bytes of the row whose rays are still over the grid. */
export let firstByte: i32, endByte: i32;

/** Takes an offset in cells, of which at least one is whole. False if it is off the grid for the whole row. */
export function aim(row: i32, columns: f64, rows: f64): bool {
  const across = snap(columns);
  const down = snap(rows);
  if (row + down < 0 || row + down > height - 1 || abs(across) > width - 1) return false;
  nearCell = heights + (row + <i32>trunc(down)) * rowBytes + 4 * <i32>trunc(across);
  farCell = heights + (row + awayFromZero(down)) * rowBytes + 4 * awayFromZero(across);
  farShare = <f32>(abs(across - trunc(across)) + abs(down - trunc(down)));
  firstByte = 4 * max(0, -awayFromZero(across));
  endByte = 4 * min(width, width - awayFromZero(across));
  return true;
}

/** The ground at the offset above the ground here. Differences come first, since they are exact however high it is. */
export function riseTo(near: usize, far: usize, share: v128, here: usize): v128 {
  const start = v128.load(near);
  return f32x4.add(f32x4.sub(start, v128.load(here)), f32x4.mul(f32x4.sub(v128.load(far), start), share));
}

function snap(cells: f64): f64 {
  return abs(cells - nearest(cells)) < 1e-6 ? nearest(cells) : cells;
}

function awayFromZero(cells: f64): i32 {
  return <i32>copysign(ceil(abs(cells)), cells);
}
