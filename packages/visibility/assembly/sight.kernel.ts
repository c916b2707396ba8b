// An eighth of a view, swept outward layer by layer. The cell `side` steps along layer k, at height z above the eye,
// appears at position side / k and height z / k. That is a perspective, so the straight lines between neighbouring
// centres stay straight, and their skyline is exact (Haverkort, Toma and Wei 2013). All arrays are Float64.
import { addPiece, clearSkyline, PIECE_BYTES, raiseSkyline, sampleSkyline } from './skyline';

/** A cell beside a void reaches halfway to it. This much more settles lines that pass exactly there. */
const OVERLAP = 1e-11;
/** As in `layer-strip.ts`. */
const UNTOUCHED: f64 = -1;

let eye: f64, drop: f64, nodata: f64, targetHeight: f64, grazing: f64, range: f64, givesHeight: bool;
/** For each row, a, b and c of the squared distance a x² + b x + c to its cell x columns from the observer. */
let metric: usize;
let squares: usize, floors: usize, previous: usize, along: usize, outward: usize;
/** The skyline in front of each cell of the layer, as height over layer number. */
let horizons: usize;

export function setEye(height: f64, dropPerSquareMetre: f64, voidMark: f64, observersMetric: usize): void {
  eye = height;
  drop = dropPerSquareMetre;
  nodata = voidMark;
  metric = observersMetric;
}

export function setTarget(height: f64, tolerance: f64, mostSquare: f64, wantsHeight: bool): void {
  targetHeight = height;
  grazing = tolerance;
  range = mostSquare;
  givesHeight = wantsHeight;
}

/** Lays out its arrays from `start`, in 12 (sides + 3) numbers. The rest, up to `end`, is for the skyline. */
export function beginOctant(sides: usize, start: usize, end: usize): void {
  const length = sides + 3;
  squares = start;
  horizons = squares + length * 8;
  previous = horizons + length * 8;
  floors = previous + length * 8;
  along = floors + length * 8;
  outward = along + PIECE_BYTES * length;
  const first = outward + PIECE_BYTES * length;
  const bytes = ((end - first) / 2) & ~(PIECE_BYTES - 1);
  clearSkyline(first, first + bytes, bytes);
}

/**
 * Replaces a layer's heights, from side 0 to `last` and with room for one more, with its results. The last four give its
 * first cell from the observer, and a step sideways. Returns false if the skyline has outgrown its room.
 */
export function sweepLayer(
  layer: i32,
  cells: usize,
  last: i32,
  columns: i32,
  rows: i32,
  sideColumns: i32,
  sideRows: i32,
): bool {
  const bytes: usize = 8 * (last + 1);
  lowerToEye(cells, bytes, columns, rows, sideColumns, sideRows);
  store<f64>(cells + bytes, NaN);
  if (!advance(layer, cells, min(last + 1, layer))) return false;
  memory.copy(previous, cells, bytes);
  judge(layer, cells, bytes);
  return true;
}

/** Turns heights into heights above the level plane through the eye, with NaN for voids, and notes squared distances. */
function lowerToEye(cells: usize, bytes: usize, columns: f64, rows: i32, sideColumns: f64, sideRows: i32): void {
  const level = eye,
    perSquare = drop,
    mark = nodata,
    noted = squares;
  for (let at: usize = 0, terms = metric + 24 * rows; at < bytes; at += 8, terms += 24 * sideRows) {
    const square = (load<f64>(terms) * columns + load<f64>(terms, 8)) * columns + load<f64>(terms, 16);
    const height = load<f64>(cells + at);
    store<f64>(noted + at, square);
    // z - z is 0, but NaN for an infinity.
    store<f64>(cells + at, height == mark ? NaN : height + (height - height) - (level + perSquare * square));
    columns += sideColumns;
  }
}

function advance(layer: f64, heights: usize, edges: usize): bool {
  sampleSkyline(layer, edges, horizons, floors);
  const scale = 1 / layer,
    previousScale = 1 / (layer - 1);
  let alongEnd = along,
    outwardEnd = outward;
  for (let at: usize = 0; at < edges * 8; at += 8) {
    const here = load<f64>(heights + at);
    const beside = load<f64>(heights + at, 8);
    const before = at > 0 ? load<f64>(previous + at) : here;
    const floor = load<f64>(floors + at);
    // Most ground is well hidden.
    if (here * scale <= floor && beside * scale <= floor && before * previousScale <= floor) continue;
    const side = f64(at >> 3);
    const start = side / layer;
    const end = (side + 1) / layer;
    const rise = beside - here;
    if (!isNaN(rise))
      alongEnd = inline.always(addPiece(along, alongEnd, start, end, (here - rise * side) * scale, rise));
    else if (!isNaN(here)) alongEnd = addPiece(along, alongEnd, start, (side + 0.5) * scale + OVERLAP, here * scale, 0);
    else if (!isNaN(beside))
      alongEnd = addPiece(along, alongEnd, (side + 0.5) * scale - OVERLAP, end, beside * scale, 0);
    if (at == 0) continue;

    const inner = side / (layer - 1);
    const climb = here - before;
    if (!isNaN(climb)) {
      const isCovered = before * previousScale <= here * scale + rise * (inner - start);
      if (!isCovered) outwardEnd = addPiece(outward, outwardEnd, start, inner, climb, (here - climb * layer) / side);
    } else if (!isNaN(here))
      outwardEnd = addPiece(outward, outwardEnd, start, side / (layer - 0.5) + OVERLAP, 0, here / side);
    else if (!isNaN(before))
      outwardEnd = addPiece(outward, outwardEnd, side / (layer - 0.5) - OVERLAP, inner, 0, before / side);
  }
  return raiseSkyline(along, alongEnd) && raiseSkyline(outward, outwardEnd);
}

/** Most cells are hidden, and those are 0 already. A void stays NaN. */
function judge(layer: f64, cells: usize, bytes: usize): void {
  const untouched = f64x2.splat(UNTOUCHED),
    seen = f64x2.splat(givesHeight ? 0 : 1);
  const layers = f64x2.splat(layer),
    target = f64x2.splat(targetHeight),
    least = f64x2.splat(grazing),
    most = f64x2.splat(range);
  for (let at: usize = 0; at < bytes; at += 16) {
    const heights = v128.load(cells + at);
    const hidden = f64x2.sub(f64x2.sub(f64x2.mul(v128.load(horizons + at), layers), heights), target);
    let results = v128.bitselect(seen, heights, f64x2.le(hidden, least));
    results = v128.bitselect(givesHeight ? hidden : untouched, results, f64x2.gt(hidden, least));
    v128.store(cells + at, v128.bitselect(untouched, results, f64x2.gt(v128.load(squares + at), most)));
  }
}
