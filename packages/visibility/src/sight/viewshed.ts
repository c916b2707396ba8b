import { type AnyGrid, cloneGrid, type Grid, type OutOptions, type Point, type ProgressOptions } from '@terrain/grid';
import { cellValue, checkChoice, checkGrid, createProgress, groundSteps } from '@terrain/grid/internal';
import { locateCell, resultGrid } from '@terrain/grid/internal';
import { mostCellsPerMetre } from '../horizon/cells-per-metre.js';
import { LayerStrip, STRIP_LAYERS, UNTOUCHED } from './layer-strip.js';
import { OctantSweep } from './octant-sweep.js';
import { checkMaxDistance, checkSight, GRAZING, type Sight, type SightOptions } from './sight-options.js';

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

interface View extends Sight {
  readonly dem: AnyGrid;
  readonly result: Float32Array;
  readonly column: number;
  readonly row: number;
  readonly eye: number;
  readonly maxDistance: number;
  readonly givesHeight: boolean;
  /** For each row, a, b and c of the squared distance a x² + b x + c to its cell x columns from the observer. */
  readonly metric: Float64Array;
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

function sweep(view: View, octant: Octant, progress: (share: number) => void): void {
  const { dem } = view;
  const { outward, sideways, layers, sides } = octant;
  const [layerStride, sideStride] = [outward, sideways].map(([across, down]) => down * dem.width + across);
  const strip = new LayerStrip(sides, layerStride, sideStride);
  const skyline = new OctantSweep(sides);
  const squares = new Float64Array(sides + 1);
  for (let start = 1; start <= layers; start += STRIP_LAYERS) {
    const count = Math.min(STRIP_LAYERS, layers + 1 - start);
    const sideCount = Math.min(start + count, sides + 1);
    const first = view.row * dem.width + view.column + start * layerStride;
    strip.read(dem, first, count, sideCount);
    for (let layer = start; layer < start + count; layer++) {
      const cells = strip.layers[layer - start];
      const last = Math.min(layer, sides);
      lowerToEye(view, octant, layer, cells, squares);
      skyline.advance(layer, cells, last);
      judge(view, layer, cells.subarray(0, last + 1), squares, skyline.horizons);
      cells.fill(UNTOUCHED, last + 1, sideCount);
    }
    strip.write(view.result, first, count, sideCount);
    progress(start / layers);
  }
}

/** Turns a layer's heights into heights above the level plane through the eye, and notes their squared distances. */
function lowerToEye(view: View, octant: Octant, layer: number, heights: Float64Array, squares: Float64Array): void {
  const { row, eye, metric, dropPerSquareMetre } = view;
  const [sideColumns, sideRows] = octant.sideways;
  const last = Math.min(layer, octant.sides);
  let across = layer * octant.outward[0];
  let down = layer * octant.outward[1];
  for (let side = 0; side <= last; side++, across += sideColumns, down += sideRows) {
    const at = 3 * (row + down);
    const square = (metric[at] * across + metric[at + 1]) * across + metric[at + 2];
    squares[side] = square;
    heights[side] -= eye + dropPerSquareMetre * square;
  }
}

/** Replaces a layer's heights with its results. Most cells are hidden, and those are 0 already. */
function judge(view: View, layer: number, cells: Float64Array, squares: Float64Array, horizons: Float64Array): void {
  const { targetHeight, givesHeight } = view;
  const range = view.maxDistance ** 2 * (1 + 1e-12);
  for (let side = 0; side < cells.length; side++) {
    const hidden = horizons[side] * layer - cells[side] - targetHeight;
    if (squares[side] > range) cells[side] = UNTOUCHED;
    else if (hidden > GRAZING) cells[side] = givesHeight ? hidden : UNTOUCHED;
    else if (hidden <= GRAZING) cells[side] = givesHeight ? 0 : 1;
  }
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
