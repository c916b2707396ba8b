import { utm, WGS84 } from '@terrain/georef';
import { cellToMap, createGrid, createRandom, type Grid, mapGrid } from '@terrain/grid';
import { createPath } from '@terrain/path';
import { type Operation, operations, type OptionSpec, type OptionValue } from '@terrain/pipeline';
import { benchGrids } from '../grids.js';
import { seconds } from '../measure.js';
import type { Study } from './study.js';

/** These take minutes on the larger grid, and have a study of their own. */
const ERODING = /erosion|smooth-breach/;
const LONGEST_NANOSECONDS = 60e9;

/**
 * Every operation of the table with its defaults, on the rough grid; then, per cell and as a multiple of that time, on ten
 * times the cells, with voids, and in longitude and latitude.
 */
export const tableStudy: Study = {
  name: 'table',
  onlyByName: true,
  async run({ size = 1024 }) {
    const [warmUp, plain, large] = [await rough(64), await rough(size), await rough(Math.round(size * Math.sqrt(10)))];
    const random = createRandom(1);
    const isLake = (column: number, row: number): boolean => Math.sin(column / 40) * Math.sin(row / 55) > 0.5;
    const variants = {
      '10 x the cells': large,
      'a fifth void': mapGrid(plain, (height, column, row) =>
        isLake(column, row) || random.next() < 0.02 ? NaN : height,
      ),
      'in degrees': createGrid({ ...cellsOf(plain), crs: WGS84, cellSize: 0.00027, northWest: [-118, 10] }),
    };
    return operations
      .filter(({ name }) => !ERODING.test(name))
      .map((operation) => {
        nanosecondsPerCell(operation, warmUp);
        const usual = nanosecondsPerCell(operation, plain);
        const others = Object.entries(variants).map(
          ([heading, grid]) =>
            [
              heading,
              usual * grid.data.length > LONGEST_NANOSECONDS
                ? 'too long'
                : (nanosecondsPerCell(operation, grid) / usual).toFixed(1),
            ] as const,
        );
        return { operation: operation.name, 'ns per cell': usual.toFixed(1), ...Object.fromEntries(others) };
      });
  },
};

function cellsOf({ width, height, data }: Grid): Pick<Grid, 'width' | 'height' | 'data'> {
  return { width, height, data };
}

async function rough(side: number): Promise<Grid> {
  const [, { grid }] = await benchGrids(side);
  return createGrid({ ...cellsOf(grid), crs: utm(11), cellSize: 30, northWest: [400_000, 3_800_000] });
}

/** The best of three runs, or of as many as start within half a second. */
function nanosecondsPerCell(operation: Operation, grid: Grid): number {
  const required = Object.entries(operation.options).filter(([, spec]) => spec.required);
  const options = Object.fromEntries(required.map(([name, spec]) => [name, valueFor(name, spec, grid)]));
  const times: number[] = [];
  while (times.length < 3 && times.reduce((sum, each) => sum + each, 0) < 0.5)
    times.push(seconds(() => operation.run(grid, options)));
  return (1e9 * Math.min(...times)) / grid.data.length;
}

function valueFor(name: string, spec: OptionSpec, grid: Grid): OptionValue | undefined {
  const valid = (share: number): ReturnType<typeof cellToMap> => {
    let cell = Math.floor(share * grid.height) * grid.width + Math.floor(share * grid.width);
    while (Number.isNaN(grid.data[cell])) cell++;
    return cellToMap(grid, cell % grid.width, Math.floor(cell / grid.width));
  };
  switch (spec.kind) {
    case 'number':
    case 'numbers':
      return spec.example;
    case 'choice':
      return spec.choices[0];
    case 'point':
      return valid(name === 'to' ? 0.2 : 0.5);
    case 'path':
      return createPath([0.1, 0.9].map((share) => [...valid(share), 1000] as const));
    case 'crs':
      return utm(12);
    default:
      return grid;
  }
}
