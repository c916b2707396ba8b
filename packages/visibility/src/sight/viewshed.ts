import { type AnyGrid, cloneGrid, type Grid, type OutOptions, type Point, type ProgressOptions } from '@terrain/grid';
import { cellValue, checkChoice, checkGrid, createProgress, groundSteps } from '@terrain/grid/internal';
import { type GroundSteps, locateCell, resultGrid } from '@terrain/grid/internal';
import { mostCellsPerMetre } from '../horizon/cells-per-metre.js';
import { OctantSweep } from './octant-sweep.js';
import { checkMaxDistance, checkSight, GRAZING, type Sight, type SightOptions } from './sight-options.js';
import { squaredDistance } from './sight-options.js';

/**
 * - `visibility`: 1 where the target is in sight, and 0 where it is hidden or out of range.
 * - `hidden-height`: the metres by which the target would have to rise to be seen; a void where it is out of range.
 */
export type ViewshedOutput = 'visibility' | 'hidden-height';

export interface ViewshedOptions extends SightOptions, OutOptions, ProgressOptions {
  /** The observer stands at the centre of the cell that holds this point. */
  readonly observer: Point;
  /** How far to look, in metres. By default, to the edge. */
  readonly maxDistance?: number;
  /** Default `visibility`. */
  readonly output?: ViewshedOutput;
}

interface View extends Sight {
  readonly dem: AnyGrid;
  readonly result: Float32Array;
  readonly column: number;
  readonly row: number;
  readonly eye: number;
  readonly maxDistance: number;
  readonly givesHeight: boolean;
  /** For each row, the ground steps halfway between it and the observer. */
  readonly steps: readonly GroundSteps[];
}

/** A step outward and a step sideways, each in columns and rows, and how many of each there are. */
interface Octant {
  readonly outward: Point;
  readonly sideways: Point;
  readonly layers: number;
  readonly sides: number;
}

/**
 * What an observer can see. Every cell gets the answer that `lineOfSight` gives between the two centres, in one sweep.
 * A void stays a void, and hides nothing.
 *
 * @example
 * const seen = viewshed(dem, { observer: [380168, 3804062], observerHeight: 30, maxDistance: 20000 });
 */
export function viewshed(dem: AnyGrid, options: ViewshedOptions): Grid {
  checkGrid(dem, 'dem');
  const index = locateCell(dem, { ...options }.observer, 'observer');
  const [column, row] = [index % dem.width, Math.floor(index / dem.width)];
  const sight = checkSight(dem, options);
  const maxDistance = checkMaxDistance(options.maxDistance);
  const output = checkChoice('output', options.output ?? 'visibility', ['visibility', 'hidden-height']);
  const result = resultGrid(dem, options);
  const stepsAt = groundSteps(dem);
  const view: View = {
    ...sight,
    dem: result.data.buffer === dem.data.buffer ? cloneGrid(dem) : dem,
    result: result.data,
    column,
    row,
    eye: cellValue(dem, index) + sight.observerHeight,
    maxDistance,
    givesHeight: output === 'hidden-height',
    steps: Array.from({ length: dem.height }, (_, other) => stepsAt((row + other) / 2)),
  };
  const octants = octantsOf(view);
  const progress = createProgress(options, octants.length);
  if (maxDistance < Infinity) {
    for (let at = 0; at < result.data.length; at++)
      result.data[at] = view.givesHeight || Number.isNaN(cellValue(view.dem, at)) ? NaN : 0;
  }
  result.data[index] = view.givesHeight ? 0 : 1;
  octants.forEach((octant, done) => {
    sweep(view, octant, (share) => progress(done + share));
    progress(done + 1);
  });
  return result;
}

function octantsOf({ dem, column, row, maxDistance }: View): Octant[] {
  const reach = Math.ceil(maxDistance * mostCellsPerMetre(dem)) + 1;
  const room = ([across, down]: Point): number =>
    Math.min(
      reach,
      across === 0 ? (down < 0 ? row : dem.height - 1 - row) : across < 0 ? column : dem.width - 1 - column,
    );
  return [-1, 1].flatMap((across) =>
    [-1, 1].flatMap((down) => {
      const ways: Point[] = [
        [across, 0],
        [0, down],
      ];
      return ways.map((outward, index) => {
        const sideways = ways[1 - index];
        return { outward, sideways, layers: room(outward), sides: room(sideways) };
      });
    }),
  );
}

function sweep(view: View, { outward, sideways, layers, sides }: Octant, progress: (share: number) => void): void {
  const { dem, result, eye, steps, targetHeight, dropPerSquareMetre, givesHeight } = view;
  const [sideColumns, sideRows] = sideways;
  const sideStride = sideRows * dem.width + sideColumns;
  const range = view.maxDistance ** 2 * (1 + 1e-12);
  const octant = new OctantSweep(sides);
  const [heights, squares] = [new Float64Array(sides + 2), new Float64Array(sides + 1)];
  for (let layer = 1; layer <= layers; layer++) {
    const last = Math.min(layer, sides);
    const [columns, rows] = [layer * outward[0], layer * outward[1]];
    const first = (view.row + rows) * dem.width + view.column + columns;
    for (let side = 0; side <= last; side++) heights[side] = cellValue(dem, first + side * sideStride);
    for (let side = 0; side <= last; side++) {
      const down = rows + side * sideRows;
      squares[side] = squaredDistance(steps[view.row + down], columns + side * sideColumns, down);
      heights[side] -= eye + dropPerSquareMetre * squares[side];
    }
    octant.advance(layer, heights, last);
    const { horizons } = octant;
    for (let side = 0; side <= last; side++) {
      if (squares[side] > range) continue;
      const hidden = horizons[side] * layer - heights[side] - targetHeight;
      const value = hidden > GRAZING ? (givesHeight ? hidden : 0) : givesHeight ? 0 : 1;
      result[first + side * sideStride] = Number.isNaN(hidden) ? NaN : value;
    }
    progress(layer / layers);
  }
}
