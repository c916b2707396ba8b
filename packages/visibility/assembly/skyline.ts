// The upper outline of straight pieces, height = intercept + slope × position, over positions from 0 to 1.

/** Pieces lie end to end in memory, in order and not overlapping. */
@unmanaged
class Piece {
  start!: f64;
  end!: f64;
  intercept!: f64;
  slope!: f64;
}

export const PIECE_BYTES: usize = 32;

function pieceAt(pointer: usize): Piece {
  return changetype<Piece>(pointer);
}

let outline: usize, outlineEnd: usize, spare: usize, room: usize;

/** The outline begins at -Infinity. It and its spare each have `bytes`. */
export function clearSkyline(first: usize, second: usize, bytes: usize): void {
  outline = first;
  spare = second;
  room = bytes;
  outlineEnd = addPiece(outline, outline, 0, Infinity, -Infinity, 0);
}

/** Adds to the list from `first` to `next`, and returns where it then ends. */
export function addPiece(first: usize, next: usize, start: f64, end: f64, intercept: f64, slope: f64): usize {
  const last = pieceAt(next - PIECE_BYTES);
  if (next > first && last.intercept == intercept && last.slope == slope && last.end == start) {
    last.end = end;
    return next;
  }
  const piece = pieceAt(next);
  piece.start = start;
  piece.end = end;
  piece.intercept = intercept;
  piece.slope = slope;
  return next + PIECE_BYTES;
}

function heightOf(pointer: usize, position: f64): f64 {
  return pieceAt(pointer).intercept + pieceAt(pointer).slope * position;
}

/** `min` would take several branches to tell -0 from 0. */
function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** Writes the height at each of the positions 0 to `last` over `parts`, and the least height from each to the next. */
export function sampleSkyline(parts: f64, last: usize, heights: usize, floors: usize): void {
  let at = outline;
  let floor = Infinity;
  for (let offset: usize = 0, index: f64 = 0; offset <= last * 8; offset += 8, index++) {
    const position = index / parts;
    for (let end = pieceAt(at).end; end < position; end = pieceAt(at).end) {
      floor = lesser(floor, lesser(heightOf(at, end), heightOf(at + PIECE_BYTES, end)));
      at += PIECE_BYTES;
    }
    const height = heightOf(at, position);
    store<f64>(heights + offset, height);
    store<f64>(floors + offset - 8, lesser(floor, height));
    floor = height;
  }
}

/** Takes in the pieces from `added` to `addedEnd`. Returns false if there may be no room for the result. */
export function raiseSkyline(added: usize, addedEnd: usize): bool {
  if (added == addedEnd) return true;
  // Each end of a piece begins a stretch, in which the two lines may cross once.
  if (((addedEnd - added) * 2 + outlineEnd - outline) * 2 > room) return false;
  const merged = spare;
  let next = merged;
  let at = outline;
  for (let position: f64 = 0; position < Infinity;) {
    const piece = pieceAt(added),
      old = pieceAt(at);
    const isAdding = added < addedEnd && piece.start <= position;
    const change = added == addedEnd ? Infinity : isAdding ? piece.end : piece.start;
    const end = lesser(old.end, change);
    const intercept = old.intercept,
      slope = old.slope;
    const leadAtStart = isAdding ? piece.intercept - intercept + (piece.slope - slope) * position : 0;
    const leadAtEnd = isAdding ? piece.intercept - intercept + (piece.slope - slope) * end : 0;
    // The margins keep pieces that meet at a corner from leaving slivers of each other.
    if (leadAtStart <= 1e-12 && leadAtEnd <= 1e-12)
      next = inline.always(addPiece(merged, next, position, end, intercept, slope));
    else if (leadAtStart >= -1e-12 && leadAtEnd >= -1e-12)
      next = addPiece(merged, next, position, end, piece.intercept, piece.slope);
    else {
      const crossing = position + ((end - position) * leadAtStart) / (leadAtStart - leadAtEnd);
      const first = leadAtStart > 0 ? piece : old,
        second = leadAtStart > 0 ? old : piece;
      next = addPiece(merged, next, position, crossing, first.intercept, first.slope);
      next = addPiece(merged, next, crossing, end, second.intercept, second.slope);
    }
    if (isAdding && end == change) added += PIECE_BYTES;
    if (end == old.end) at += PIECE_BYTES;
    position = end;
    if (isAdding) continue;
    // Up to the next new piece the outline stays as it is.
    for (; position < change && pieceAt(at).end < change; at += PIECE_BYTES, next += PIECE_BYTES) {
      v128.store(next, v128.load(at));
      v128.store(next, v128.load(at, 16), 16);
      position = pieceAt(at).end;
    }
  }
  spare = outline;
  outline = merged;
  outlineEnd = next;
  return true;
}
