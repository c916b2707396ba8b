import { type AnyGrid, createRandom } from '@terrain/grid';
import { checkNumber, NEIGHBOURS } from '@terrain/grid/internal';
import { stepLengths } from '@terrain/hydro/internal';
import type { ErodedGrid, Ground } from '../simulation/ground.js';
import { type ErosionOptions, type Process, repeat, runModel } from '../simulation/process.js';
import { type TalusOptions, caveIn } from './cave-in.js';
import { maxDistanceOf } from './droplets.js';
import { shower } from './shower.js';

export interface RainErosionOptions extends ErosionOptions, TalusOptions {
  /** Drops for each cell. A slope wears by as much for the same figure whatever the size of its cells. Default 1. */
  readonly dropsPerCell?: number;
  /** The share of each step's fall by which a drop lowers the cell that it leaves. Default 0.02. */
  readonly erosion?: number;
  /** The share of its load that a drop leaves in the hollow where it stops, if there is room. Default 1. */
  readonly deposition?: number;
  /** Metres after which a drop soaks away. The default is that of `hydraulicErosion`. */
  readonly maxDistance?: number;
  /** Default 0. */
  readonly seed?: number | string;
}

const SHOWERS = 32;

export function rainModel(ground: Ground, options: RainErosionOptions): Process {
  const dropsPerCell = checkNumber('dropsPerCell', options.dropsPerCell ?? 1, { min: 0 });
  const erosion = checkNumber('erosion', options.erosion ?? 0.02, { min: 0, max: 1 });
  const deposition = checkNumber('deposition', options.deposition ?? 1, { min: 0, max: 1 });
  const maxDistance = maxDistanceOf(ground, options);
  const random = createRandom(options.seed);
  const { width, height, heights, areas, mask, softness } = ground;
  const lengths = stepLengths(ground);
  const perMetre = lengths.map((length) => 1 / length);
  const columnSteps = Int32Array.from(NEIGHBOURS, ([columns]) => columns);
  const rowSteps = Int32Array.from(NEIGHBOURS, ([, rows]) => rows);
  const offsets = Int32Array.from(NEIGHBOURS, ([columns, rows]) => rows * width + columns);
  const odds = new Float64Array(8);

  function run(x: number, y: number): void {
    let [column, row, load] = [x | 0, y | 0, 0];
    if (Number.isNaN(heights[row * width + column])) return;
    for (let travelled = 0; travelled < maxDistance;) {
      const cell = row * width + column;
      const isInside = column > 0 && row > 0 && column < width - 1 && row < height - 1;
      let [total, rises] = [0, 0];
      for (let way = 0; way < 8; way++) {
        const isThere = isInside || ((column + columnSteps[way]) >>> 0 < width && (row + rowSteps[way]) >>> 0 < height);
        const fall = isThere ? heights[cell] - heights[cell + offsets[way]] : NaN;
        const grade = fall > 0 ? fall * perMetre[8 * row + way] : 0;
        odds[way] = total += grade * grade;
        rises -= fall;
      }
      // A drop beside an edge or a void leaves the map, unless it has only just fallen.
      if (Number.isNaN(rises) && (total === 0 || travelled > 0)) {
        ground.exported += load;
        return;
      }
      if (total === 0) {
        // Never above the mean of the neighbours, which would be a spike.
        const layer = Math.min((deposition * load) / areas[row], rises / 8) * (mask ? mask[cell] : 1);
        heights[cell] += layer;
        load -= layer * areas[row];
        break;
      }
      let way = 0;
      for (const pick = random.next() * total; way < 7 && odds[way] <= pick;) way++;
      const cut = erosion * (heights[cell] - heights[cell + offsets[way]]) * (softness ? softness[cell] : 1);
      heights[cell] -= cut;
      load += cut * areas[row];
      travelled += lengths[8 * row + way];
      column += columnSteps[way];
      row += rowSteps[way];
    }
    ground.removed += load;
  }

  const showers = SHOWERS * Math.ceil(dropsPerCell);
  const rain = repeat(showers, () => shower(ground, (dropsPerCell * width * height) / showers, random, run));
  return caveIn(ground, rain, dropsPerCell * erosion * maxDistance, maxDistance, options);
}

/**
 * The simplest rain: a drop steps from cell to lower cell, and wears each by a share of the fall. It picks its way at
 * random, by the square of the grade, since always taking the steepest scores lines along the grid. What is neither
 * left in a hollow nor carried off the map is reported as `removed`.
 *
 * @example
 * const worn = rainErosion(hills, { dropsPerCell: 2, seed: 7 });
 */
export function rainErosion(dem: AnyGrid, options: RainErosionOptions = {}): ErodedGrid {
  return runModel(rainModel, dem, options);
}
