import type { Grid } from '../core/grid.js';
import { eccentricitySquared } from '../geometry/ellipsoid.js';
import type { GlobeFrame } from '../geometry/globe-frame.js';
import { createProgress, type ProgressOptions } from '../support/progress.js';
import type { MarkRow } from './mark-row.js';

const STRIP_COLUMNS = 16;

/**
 * Within a row, the nearest target to any point is the one nearest in longitude, so a column has one candidate from
 * each row. Going down a meridian, a candidate from a lower row overtakes one from a higher row once and for good,
 * which gives a lower envelope as on the plane. Candidates are compared by chord, and the best is bent to an arc.
 */
export function globeDistances(result: Grid, markRow: MarkRow, frame: GlobeFrame, options: ProgressOptions): void {
  const { width, height, data, transform } = result;
  const progress = createProgress(options, 5);
  const radiansPerColumn = frame.longitudePerUnit * transform[1];
  // The squared chord of a unit circle, by columns apart.
  const spans = Float64Array.from(
    { length: width },
    (_, columns) => 4 * Math.sin((columns * radiansPerColumn) / 2) ** 2,
  );
  const targetRows: number[] = [];
  for (let row = 0; row < height; row++) {
    if (nearestInRow(data.subarray(row * width, (row + 1) * width), markRow(row), spans)) targetRows.push(row);
    progress((row + 1) / height);
  }
  if (targetRows.length === 0) data.fill(NaN);

  const { fromAxis, fromEquator, fromCentre } = parallelsOf(result, frame);
  const spanOf = new Float64Array(height);
  const chordSquared = (row: number, site: number): number => {
    const out = fromAxis[row] - fromAxis[site];
    const up = fromEquator[row] - fromEquator[site];
    return out * out + up * up + fromAxis[row] * fromAxis[site] * spanOf[site];
  };
  const lagAt = (row: number, site: number, rival: number): number =>
    chordSquared(row, site) - chordSquared(row, rival);
  /** The first row where a site wins, or `height`, given its lag in a row where it loses. */
  const overtakes = (site: number, rival: number, row: number, lag: number): number => {
    const lastLag = lagAt(height - 1, site, rival);
    if (lastLag > 0) return height;
    let low = row + 1;
    let high = height - 1;
    // The lag falls almost in a straight line, so the search steps outward from where that would cross zero.
    let probe = row + Math.ceil(((high - row) * lag) / (lag - lastLag));
    for (let step = 1; low < high; step *= 2) {
      if (probe < low || probe >= high) probe = (low + high) >>> 1;
      if (lagAt(probe, site, rival) <= 0) {
        high = probe;
        probe -= step;
      } else {
        low = probe + 1;
        probe += step;
      }
    }
    return low;
  };
  const [sites, starts] = [new Int32Array(height), new Int32Array(height)];
  const measureColumn = (cells: Float32Array): void => {
    let last = -1;
    for (let at = 0; at < targetRows.length; at++) {
      const site = targetRows[at];
      // Only the ends of a run of targets can be nearest to a cell outside it.
      if (cells[site] === 0 && site > 0 && site < height - 1 && cells[site - 1] === 0 && cells[site + 1] === 0)
        continue;
      spanOf[site] = spans[Math.abs(cells[site])];
      let lag = 0;
      while (last >= 0 && (lag = lagAt(starts[last], site, sites[last])) <= 0) last--;
      const start = last < 0 ? 0 : overtakes(site, sites[last], starts[last], lag);
      if (start === height) continue;
      sites[++last] = site;
      starts[last] = start;
    }
    for (let row = height - 1; row >= 0; row--) {
      if (row < starts[last]) last--;
      if (cells[row] < 0) cells[row] = NaN;
      else if (cells[row] > 0)
        cells[row] = arcOf(chordSquared(row, sites[last]), fromCentre[row], fromCentre[sites[last]]);
    }
  };
  if (targetRows.length > 0) changeColumns(result, measureColumn, (share) => progress(1 + 4 * share));
  progress(5);
}

/** Hands over each column in one piece. They are gathered a cache line at a time. */
function changeColumns(
  { width, height, data }: Grid,
  change: (cells: Float32Array) => void,
  progress: (share: number) => void,
): void {
  const pitch = height | 1;
  const strip = new Float32Array(STRIP_COLUMNS * pitch);
  for (let left = 0; left < width; left += STRIP_COLUMNS) {
    const count = Math.min(STRIP_COLUMNS, width - left);
    for (let row = 0; row < height; row++)
      for (let at = 0; at < count; at++) strip[at * pitch + row] = data[row * width + left + at];
    for (let at = 0; at < count; at++) change(strip.subarray(at * pitch, at * pitch + height));
    for (let row = 0; row < height; row++)
      for (let at = 0; at < count; at++) data[row * width + left + at] = strip[at * pitch + row];
    progress(left / width);
  }
}

/** Between points at radii a and b, chord² = (a - b)² + 4 a b sin²(θ / 2), and arc² is very nearly (a - b)² + a b θ². */
function arcOf(chordSquared: number, a: number, b: number): number {
  const rise = (a - b) * (a - b);
  const sineSquared = Math.max(0, Math.min(1, (chordSquared - rise) / (4 * a * b)));
  // Up to 400 km, the series of asin² is good to a part in 10^9.
  const halfAngleSquared =
    sineSquared < 1e-3
      ? sineSquared * (1 + sineSquared * (1 / 3 + (8 / 45) * sineSquared))
      : Math.asin(Math.sqrt(sineSquared)) ** 2;
  return Math.sqrt(rise + 4 * a * b * halfAngleSquared);
}

/** Stores how many columns away the nearest target in the row is, times the mark. False if the row has none. */
function nearestInRow(cells: Float32Array, marks: Float32Array, spans: Float64Array): boolean {
  const [first, last] = [marks.indexOf(0), marks.lastIndexOf(0)];
  cells.set(marks);
  if (first < 0) return false;
  const nearer = (a: number, b: number): number => (spans[b] < spans[a] ? b : a);
  for (let column = 0, left = first, right = first; column < marks.length; column++) {
    if (marks[column] === 0) {
      left = right = column;
      continue;
    }
    if (column > right && right < last) right = marks.indexOf(0, column);
    // The outermost targets may be nearer the other way round the globe.
    const roundTheBack = nearer(Math.abs(column - first), Math.abs(column - last));
    cells[column] *= nearer(nearer(Math.abs(column - left), Math.abs(column - right)), roundTheBack);
  }
  return true;
}

/** By row, in metres: the distances from the axis, from the equator's plane and from the centre. */
function parallelsOf(
  { height, transform }: Grid,
  frame: GlobeFrame,
): Record<'fromAxis' | 'fromEquator' | 'fromCentre', Float64Array> {
  const { semiMajorAxis } = frame.ellipsoid;
  const e2 = eccentricitySquared(frame.ellipsoid);
  const latitudes = Float64Array.from({ length: height }, (_, row) =>
    frame.latitudeAt(transform[3] + (row + 0.5) * transform[5]),
  );
  const primeVertical = (latitude: number): number => semiMajorAxis / Math.sqrt(1 - e2 * Math.sin(latitude) ** 2);
  const fromAxis = latitudes.map((latitude) => primeVertical(latitude) * Math.cos(latitude));
  const fromEquator = latitudes.map((latitude) => primeVertical(latitude) * (1 - e2) * Math.sin(latitude));
  return { fromAxis, fromEquator, fromCentre: fromAxis.map((out, row) => Math.hypot(out, fromEquator[row])) };
}
