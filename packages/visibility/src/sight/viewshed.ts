import { type AnyGrid, cloneGrid, type Grid, type OutOptions, type Point, type ProgressOptions } from '@terrain/grid';
import { cellValue, checkChoice, checkGrid, createProgress, groundSteps } from '@terrain/grid/internal';
import { locateCell, resultGrid } from '@terrain/grid/internal';
import { mostCellsPerMetre } from '../horizon/cells-per-metre.js';
import { checkMaxDistance, checkSight, type SightOptions } from './sight-options.js';
import { type Octant, sweepOctant, type View } from './sweep-octant.js';

/**
 * - `visibility`: 1 where the target is in sight, and 0 where it is hidden or out of range.
 * - `hidden-height`: the metres by which the target would have to rise to be seen; a void where it is out of range.
 */
export type ViewshedMeasure = 'visibility' | 'hidden-height';

export interface ViewshedOptions extends SightOptions, OutOptions, ProgressOptions {
  /** The observer stands at the centre of the cell that holds this point. */
  readonly observer: Point;
  /** How far to look, in metres. By default, to the edge. */
  readonly maxDistance?: number;
  /** Default `visibility`. */
  readonly measure?: ViewshedMeasure;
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
  const measure = checkChoice('measure', options.measure ?? 'visibility', ['visibility', 'hidden-height']);
  const result = resultGrid(dem, options);
  const view: View = {
    ...sight,
    dem: result.data.buffer === dem.data.buffer ? cloneGrid(dem) : dem,
    result: result.data,
    column,
    row,
    eye: cellValue(dem, index) + sight.observerHeight,
    maxDistance,
    givesHeight: measure === 'hidden-height',
    metric: metricFrom(dem, row),
  };
  const octants = octantsOf(view);
  const progress = createProgress(options, octants.length);
  if (maxDistance < Infinity) {
    for (let at = 0; at < result.data.length; at++)
      result.data[at] = view.givesHeight || Number.isNaN(cellValue(view.dem, at)) ? NaN : 0;
  } else if (options.out) result.data.fill(0);
  result.data[index] = view.givesHeight ? 0 : 1;
  octants.forEach((octant, done) => {
    sweepOctant(view, octant, (share) => progress(done + share));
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

function metricFrom(dem: AnyGrid, observerRow: number): Float64Array {
  const stepsAt = groundSteps(dem);
  const metric = new Float64Array(3 * dem.height);
  for (let row = 0; row < dem.height; row++) {
    const [eastPerColumn, eastPerRow, northPerColumn, northPerRow] = stepsAt((observerRow + row) / 2);
    const [east, north] = [eastPerRow * (row - observerRow), northPerRow * (row - observerRow)];
    metric[3 * row] = eastPerColumn ** 2 + northPerColumn ** 2;
    metric[3 * row + 1] = 2 * (eastPerColumn * east + northPerColumn * north);
    metric[3 * row + 2] = east ** 2 + north ** 2;
  }
  return metric;
}
