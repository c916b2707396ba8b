import { gridOf, GROUNDS, largestGap, UTM_31N } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import {
  cellSpacing,
  cellToMap,
  concat,
  createGrid,
  crop,
  fitUnitBox,
  getCell,
  gradientAt,
  gridBounds,
  mapGrid,
  mapToCell,
  mosaic,
  mosaicSource,
  orient,
  pad,
  scaleTerrain,
  subdivide,
} from '../index.js';

const small = gridOf([
  [1, 2, 3],
  [4, 5, 6],
]);
const text = ({ width, height, data }) =>
  Array.from({ length: height }, (_, row) => data.subarray(row * width, (row + 1) * width).join('')).join(' ');
const numbered = (ground) => createGrid({ width: 37, height: 35, data: (column, row) => column + 37 * row, ...ground });

test.each([
  ['none', '123 456'],
  ['turn-90', '41 52 63'],
  ['turn-180', '654 321'],
  ['turn-270', '36 25 14'],
  ['flip-left-right', '321 654'],
  ['flip-top-bottom', '456 123'],
  ['transpose', '14 25 36'],
  ['anti-transpose', '63 52 41'],
])('%s gives %s, and each cell keeps its place', (symmetry, expected) => {
  expect(text(orient(small, { symmetry }))).toBe(expected);
  for (const grid of Object.values(GROUNDS).map(numbered)) {
    const turned = orient(grid, { symmetry });
    const there = mapGrid(turned, (_, column, row) =>
      getCell(grid, ...mapToCell(grid, cellToMap(turned, column, row))),
    );
    expect(largestGap(turned.data, there.data)).toBe(0);
  }
});

test.each(Object.entries(GROUNDS))('turning the ground of %s keeps its centre and its size', (_, ground) => {
  const grid = numbered(ground);
  const turned = orient(grid, { symmetry: 'turn-90', moveGround: true });
  expect(largestGap(cellToMap(turned, 17, 18), cellToMap(grid, 18, 17))).toBeLessThan(1e-6);
  const { x, y } = cellSpacing(grid);
  expect(largestGap(Object.values(cellSpacing(turned)), [y, x])).toBeLessThan(1e-6);
  expect(turned.transform.slice(4).map(Math.sign)).toEqual(grid.transform.slice(4).map(Math.sign));
});

test.each([
  [{}, '11233 11233 44566 44566'],
  [{ left: 4, mode: 'mirror' }, '3321123 6654456'],
  [{ right: 4, top: 1, mode: 'wrap' }, '4564564 1231231 4564564'],
  [{ cells: 1, top: 0, value: 0 }, '01230 04560 00000'],
  [{ left: 1, mode: 'constant' }, 'NaN123 NaN456'],
])('pad %o', (options, expected) => {
  expect(text(pad(small, options))).toBe(expected);
});

test('padding keeps the place and the type of the cells, and checks its size first', () => {
  const grid = { ...small, data: Uint8Array.from(small.data) };
  expect(crop(pad(grid, { left: 2, top: 3 }), { column: 2, row: 3, width: 3, height: 2 })).toEqual(grid);
  expect(() => pad(grid, { value: -1 })).toThrow(/uint8 grid can hold, but is -1/);
  expect(() => pad(grid, { cells: 1e6 })).toThrow(/over the limit/);
});

test('a mosaic of overlapping crops is the grid again, and the last valid cell wins', () => {
  const grid = numbered(GROUNDS['longitude/latitude']);
  const parts = [0, 15].map((column) => crop(grid, { column, row: 0, width: 22, height: 35 }));
  parts[1].data[0] = NaN;
  expect(mosaic(parts)).toEqual(grid);
  expect(text(mosaic([small, gridOf([[9]], { transform: [-1, 1, 0, 2, 0, -1] }), gridOf([[7, NaN]])]))).toBe(
    '9123 NaN756',
  );
});

test('heights above different datums are kept out of one mosaic', () => {
  const above = (datum) => ({
    ...small,
    crs: { ...UTM_31N, vertical: datum && { name: datum, datum, unit: UTM_31N.unit } },
  });
  for (const join of [mosaic, concat, mosaicSource]) {
    expect(join([undefined, 'EGM96 geoid', 'EGM96'].map(above)).height).toBe(2);
    expect(() => join([undefined, 'EGM96', 'ellipsoid'].map(above))).toThrow(/both EGM96 and ellipsoid/);
  }
});

test('concat joins grids wherever they were, and refuses those that do not fit', () => {
  expect(text(concat([small, gridOf([[7], [8]])]))).toBe('1237 4568');
  const stacked = concat([small, gridOf([[7, 8, 9]])], { direction: 'down' });
  expect([text(stacked), stacked.transform]).toEqual(['123 456 789', small.transform]);
  expect(() => concat([small, gridOf([[7]])])).toThrow(/Part 2 has a height of 1 cells, but the first has 2/);
  expect(() => concat([small, gridOf([[7], [8]], { cellSize: 2 })])).toThrow(/do not line up/);
});

test('subdivide keeps a quadratic and the bounds; its noise is bounded and seeded', () => {
  const bowl = (x, y) => x * x + 2 * y;
  const grid = createGrid({ width: 8, height: 8, data: (column, row) => bowl(column + 0.5, 7.5 - row) });
  const fine = subdivide(grid, { factor: 4 });
  expect(gridBounds(fine)).toEqual(gridBounds(grid));
  expect(getCell(fine, 13, 18)).toBeCloseTo(bowl(...cellToMap(fine, 13, 18)), 5);
  const noisy = (seed) => subdivide(grid, { factor: 4, noise: 2, seed });
  expect(largestGap(noisy(1).data, fine.data)).toBeCloseTo(2, 1);
  expect(noisy(1)).toEqual(noisy(1));
  expect(noisy(1)).not.toEqual(noisy(2));
});

test.each(Object.entries(GROUNDS))('scaling %s goes by ground metres', (_, ground) => {
  const grid = numbered(ground);
  const steepness = (each) => Math.hypot(...gradientAt(each, cellToMap(each, 18, 17)));
  const unit = fitUnitBox(grid);
  const [west, south, east, north] = gridBounds(unit);
  expect(largestGap([west + east, south + north, Math.max(east, north)], [0, 0, 0.5])).toBeLessThan(1e-12);
  expect(steepness(unit) / steepness(grid)).toBeCloseTo(1, 4);
  const wide = scaleTerrain(grid, { factor: 4, z: 2 });
  expect(steepness(wide) / steepness(grid)).toBeCloseTo(0.5, 4);
  expect([unit.crs, wide.crs, scaleTerrain(grid, { z: 2 }).crs]).toEqual([undefined, undefined, grid.crs]);
});
