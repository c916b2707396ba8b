import type { AnyGrid, ProgressOptions } from '@terrain/grid';
import { cellValue, checkAligned, checkGrid, createProgress, groundSteps } from '@terrain/grid/internal';
import { cellArea } from '../gradient/ground-metric.js';
import { frequencies, placeAmong } from './frequencies.js';
import { summarize, type Summary } from './summarize.js';

/** The summary of the cells that share one value of the zones' grid. */
export interface ZoneSummary extends Summary {
  /** The value that the zone's cells have in `zones`. */
  readonly zone: number;
  /** Square metres of ground in the zone, voids included. */
  readonly area: number;
}

/**
 * A summary for each distinct value of `zones`, rising. The two grids lie on the same cells, and a void in `zones`
 * belongs to no zone.
 *
 * @example
 * const slopeByLandform = zonalStats(slope(dem), geomorphons(dem, { radius: 600 }));
 */
export function zonalStats(grid: AnyGrid, zones: AnyGrid, options: ProgressOptions = {}): ZoneSummary[] {
  checkGrid(grid);
  checkAligned(grid, zones, 'zones');
  const { width, height } = grid;
  const progress = createProgress(options, 2);
  const stepsAt = groundSteps(grid);
  const { values, counts } = frequencies(zones);

  // A counting sort puts each zone's cells side by side.
  const ends = new Uint32Array(values.length);
  for (let place = 1; place < ends.length; place++) ends[place] = ends[place - 1] + counts[place - 1];
  const cells = new Float64Array(grid.data.length);
  const areas = new Float64Array(values.length);
  for (let row = 0, index = 0; row < height; row++) {
    const area = cellArea(stepsAt(row));
    for (let column = 0; column < width; column++, index++) {
      const zone = cellValue(zones, index);
      if (Number.isNaN(zone)) continue;
      const place = placeAmong(values, zone);
      cells[ends[place]++] = cellValue(grid, index);
      areas[place] += area;
    }
    progress((row + 1) / height);
  }
  const summaries = Array.from(values, (zone, place) => {
    progress(1 + place / values.length);
    const data = cells.subarray(ends[place] - counts[place], ends[place]);
    const summary = summarize({ width: data.length, height: 1, transform: grid.transform, data });
    return { zone, area: areas[place], ...summary };
  });
  progress(2);
  return summaries;
}
