import { type AnyGrid, cellToMap, groundDistance, type Point, sample } from '@terrain/grid';
import { cellPosition, cellValue, checkGrid, groundOffset, groundSteps, locateCell } from '@terrain/grid/internal';
import { checkSight, GRAZING, type SightOptions } from './sight-options.js';

export interface LineOfSightOptions extends SightOptions {
  /** In map coordinates. */
  readonly observer: Point;
  /** In map coordinates. */
  readonly target: Point;
}

/** Whether one point is seen from another, and if not, what is in the way. */
export interface LineOfSight {
  readonly visible: boolean;
  /** Ground metres from the observer to the target. */
  readonly distance: number;
  /** The metres by which the target would have to rise to be seen; 0 if it is. */
  readonly hiddenHeight: number;
  /** If it is hidden, the ground nearest the observer that is in the way: x, y and height. */
  readonly obstruction?: readonly [x: number, y: number, z: number];
  /** Whether the line passes over a void, where unknown ground might block it. */
  readonly crossesVoid: boolean;
}

/**
 * Whether one point can be seen from another. The line is straight on the map, and is tested wherever it passes between
 * two neighbouring centres of a row or a column. A void hides nothing; an end on a void or off the map is an error.
 *
 * @example
 * const { visible, hiddenHeight } = lineOfSight(dem, { observer: hut, target: summit, targetHeight: 2 });
 */
export function lineOfSight(dem: AnyGrid, options: LineOfSightOptions): LineOfSight {
  checkGrid(dem, 'dem');
  const { observer, target } = { ...options };
  locateCell(dem, observer, 'observer');
  locateCell(dem, target, 'target');
  const { observerHeight, targetHeight, dropPerSquareMetre } = checkSight(dem, options);
  const [from, to] = [observer, target].map((point) => cellPosition(dem, point).map(snap));
  const stepsAt = groundSteps(dem);
  const dropAt = ([column, row]: number[]): number => {
    const [east, north] = groundOffset(stepsAt((from[1] + row) / 2), column - from[0], row - from[1]);
    return dropPerSquareMetre * (east ** 2 + north ** 2);
  };
  const eye = sample(dem, observer) + observerHeight;
  const climb = sample(dem, target) + targetHeight - dropAt(to) - eye;

  let [hiddenHeight, nearest, crossesVoid] = [0, Infinity, false];
  let obstruction: LineOfSight['obstruction'];
  for (const axis of [0, 1]) {
    const [low, high] = [Math.min(from[axis], to[axis]), Math.max(from[axis], to[axis])];
    for (let line = Math.floor(low) + 1; line < high; line++) {
      const share = (line - from[axis]) / (to[axis] - from[axis]);
      const [column, row] = from.map((start, each) => snap(start + share * (to[each] - start)));
      const ground = groundBetween(dem, column, row, dropAt);
      crossesVoid ||= !ground;
      const shortfall = ground ? (ground.height - ground.drop - eye) / share - climb : 0;
      if (!ground || shortfall <= GRAZING) continue;
      hiddenHeight = Math.max(hiddenHeight, shortfall);
      if (share < nearest) [nearest, obstruction] = [share, [...cellToMap(dem, column, row), ground.height]];
    }
  }
  const distance = groundDistance(dem, observer, target);
  return { visible: !obstruction, distance, hiddenHeight, ...(obstruction && { obstruction }), crossesVoid };
}

/** The ground on the line between two centres. A valid cell reaches halfway to a void or the edge. */
function groundBetween(
  dem: AnyGrid,
  column: number,
  row: number,
  dropAt: (cell: number[]) => number,
): { height: number; drop: number } | undefined {
  const secondShare = column - Math.floor(column) + (row - Math.floor(row));
  let [weight, height, drop] = [0, 0, 0];
  for (const [round, share] of [
    [Math.floor, 1 - secondShare],
    [Math.ceil, secondShare],
  ] as const) {
    const [x, y] = [round(column), round(row)];
    const value = x >= 0 && y >= 0 && x < dem.width && y < dem.height ? cellValue(dem, y * dem.width + x) : NaN;
    if (Number.isNaN(value)) continue;
    weight += share;
    height += share * value;
    drop += share * dropAt([x, y]);
  }
  return weight >= 0.5 - 1e-9 ? { height: height / weight, drop: drop / weight } : undefined;
}

/** Undoes the rounding of map coordinates. */
function snap(position: number): number {
  return Math.abs(position - Math.round(position)) < 1e-7 ? Math.round(position) : position;
}
