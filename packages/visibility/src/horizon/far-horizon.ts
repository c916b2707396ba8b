import { LineHorizons } from './line-horizons.js';
import type { Planes } from './planes.js';

/** Within this many columns or rows, each cell's horizon is found along its own ray. */
export const NEAR_CELLS = 32;

/** Rows that share a direction in cells. */
export interface Band {
  readonly firstRow: number;
  readonly endRow: number;
  readonly columnsPerMetre: number;
  readonly rowsPerMetre: number;
}

/** One axis of the plane, counted the way that the rays go. */
interface Axis {
  readonly count: number;
  readonly start: number;
  readonly stride: number;
  readonly perMetre: number;
}

/**
 * Writes the tangent of the horizon that lies beyond the near cells. It sweeps parallel lines one cell apart, and each
 * cell blends the two that pass it, so the cost does not grow with the radius.
 */
export function farHorizon(planes: Planes, horizon: Float32Array, band: Band, radius: number): void {
  const { heights, stride } = planes;
  const [along, across] = axesOf(planes, band, radius);
  const farthest = Math.min(along.count - 1, Math.floor(radius * along.perMetre + 1e-6));
  if (farthest <= NEAR_CELLS) return;
  const shifts = new Int32Array(along.count);
  const shares = new Float64Array(along.count);
  for (let step = 0; step < along.count; step++) {
    const drift = (step * across.perMetre) / along.perMetre;
    shifts[step] = Math.floor(drift + 1e-6);
    shares[step] = drift - shifts[step] > 1e-6 ? drift - shifts[step] : 0;
  }
  const [bandStart, bandEnd] = [band.firstRow * stride, band.endRow * stride];
  let [line, previous] = [new LineHorizons(along.count), new LineHorizons(along.count)];
  let [first, end] = [along.count, along.count];
  for (let offset = -shifts[along.count - 1]; offset < across.count; offset++) {
    while (first > 0 && offset + shifts[first - 1] >= 0) first--;
    while (offset + shifts[end - 1] >= across.count) end--;
    const origin = along.start + across.start + offset * across.stride;
    for (let step = first; step < end; step++) {
      const at = origin + step * along.stride + shifts[step] * across.stride;
      const share = shares[step];
      const beside = offset + shifts[step] + 1 < across.count ? heights[at + across.stride] : NaN;
      line.heights[step] = share === 0 ? heights[at] : heights[at] + share * (beside - heights[at]);
    }
    line.find(first, end, NEAR_CELLS + 1, farthest);
    for (let step = first; step < end; step++) {
      const at = origin + step * along.stride + shifts[step] * across.stride;
      if (at < bandStart || at >= bandEnd) continue;
      const share = offset + shifts[step] > 0 ? shares[step] : 0;
      horizon[at] = along.perMetre * blend(line, previous, step, share, heights[at]);
    }
    [line, previous] = [previous, line];
  }
}

/** The rise from a cell between two lines. The cell may stand above or below them, as on a crest, which tilts its view. */
function blend(line: LineHorizons, previous: LineHorizons, step: number, share: number, height: number): number {
  const rise = line.rises[step];
  const otherRise = share > 0 ? previous.rises[step] : -Infinity;
  if (rise === -Infinity || otherRise === -Infinity) return Math.max(rise, otherRise);
  const above = height - (1 - share) * line.heights[step] - share * previous.heights[step];
  return (1 - share) * (rise - above / line.runs[step]) + share * (otherRise - above / previous.runs[step]);
}

/** The faster axis first. The rows are the band's and those that it can see. */
function axesOf({ width, height, stride }: Planes, band: Band, radius: number): [Axis, Axis] {
  const { firstRow, endRow, columnsPerMetre, rowsPerMetre } = band;
  const seen = rowsPerMetre === 0 ? 0 : Math.ceil(radius * Math.abs(rowsPerMetre));
  const top = Math.max(0, firstRow - 1 - (rowsPerMetre < 0 ? seen : 0));
  const bottom = Math.min(height, endRow + 1 + (rowsPerMetre > 0 ? seen : 0));
  const axis = (first: number, end: number, step: number, perMetre: number): Axis => ({
    count: end - first,
    start: step * (perMetre < 0 ? end - 1 : first),
    stride: perMetre < 0 ? -step : step,
    perMetre: Math.abs(perMetre),
  });
  const [columns, rows] = [axis(0, width, 1, columnsPerMetre), axis(top, bottom, stride, rowsPerMetre)];
  return columns.perMetre > rows.perMetre ? [columns, rows] : [rows, columns];
}
