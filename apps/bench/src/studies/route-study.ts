import { cellToMap } from '@terrain/grid';
import { costSurface, leastCostPath, RouteSearch } from '@terrain/hikers';
import { benchGrids } from '../grids.js';
import { seconds } from '../measure.js';
import type { Study } from './study.js';

const BATCH = 64;

/** A route with the defaults, beside the cells that an unguided search must visit: all those cheaper than the goal. */
export const routeStudy: Study = {
  name: 'route',
  async run({ size = 4096 }) {
    return (await benchGrids(size)).flatMap(({ name, grid }) =>
      [size >> 5, size >> 2].map((apart) => {
        const middle = size >> 1;
        const ends = {
          from: cellToMap(grid, middle, middle),
          to: cellToMap(grid, middle + apart, middle - (apart >> 1)),
        };
        const { visited, cost } = countCells(new RouteSearch(grid, { ...ends, refine: false }));
        const cheaper = costSurface(grid, { from: ends.from, maxCost: cost }).data.filter((each) => each >= 0).length;
        const ms = Math.round(1000 * seconds(() => leastCostPath(grid, ends)));
        return { grid: name, 'columns apart': apart, ms, 'cells visited': visited, 'cells unguided': cheaper };
      }),
    );
  },
};

function countCells(search: RouteSearch): { visited: number; cost: number } {
  let visited = BATCH;
  while (search.step(BATCH)) visited += BATCH;
  const route = search.result();
  return { visited, cost: route.found ? route.cost : Infinity };
}
