import { gridOf, LON_LAT } from '@terrain/fixtures';
import { cellToMap, createGrid, crop, orient } from '@terrain/grid';
import { GRID_SYMMETRIES } from '@terrain/grid/internal';
import { expect, test } from 'vitest';
import {
  describeBlocks,
  DESCRIPTOR_BITS,
  matchDescriptor,
  summarize,
  terrainDescriptor,
  topographyDescriptor,
} from '../index.js';

const { N, NE, E, SE, S, W, NW } = DESCRIPTOR_BITS;
const corner = gridOf([
  [9, 9, 5],
  [1, 5, 9],
  [1, 1, 1],
]);

test('a bit is set where that neighbour is strictly higher, however the grid is stored', () => {
  expect([N, NE, NW]).toEqual([1, 2, 128]);
  for (const symmetry of GRID_SYMMETRIES) {
    const stored = orient(corner, { symmetry });
    expect([terrainDescriptor(stored), topographyDescriptor(stored)]).toEqual([NW + N + E, NW + N + E]);
  }
});

test('there is none at an edge or a void, and off the map is an error', () => {
  expect(terrainDescriptor(corner, { at: [0.5, 1.5] })).toBeUndefined();
  expect(topographyDescriptor(corner, { at: [0.5, 1.5] })).toBeUndefined();
  expect(
    topographyDescriptor(
      gridOf([
        [1, 1, 1],
        [1, NaN, 1],
        [1, 1, 1],
      ]),
    ),
  ).toBeUndefined();
  expect(() => terrainDescriptor(corner, { at: [9, 9] })).toThrow('off the map');
});

test('the wide form sees past a knoll, as far as its size, in true metres', () => {
  // Cells of about 56 x 111 m. The middle is a knoll in a valley that runs north and south, and falls away 800 m out.
  const data = (column, row) =>
    column === 30 && row === 15 ? 70 : Math.abs(column - 30) > 14 ? -900 : 20 * Math.abs(column - 30);
  const dem = createGrid({ width: 61, height: 31, cellSize: 0.001, northWest: [5, 60], crs: LON_LAT, data });
  expect(terrainDescriptor(dem)).toBe(0);
  expect(topographyDescriptor(dem)).toBe(255 - N - S);
  expect(topographyDescriptor(dem, { size: 3000 }) & (E + W)).toBe(0);
});

test('shapes match under turns, of which 36 are distinct', () => {
  expect(matchDescriptor(E + SE, N + NE)).toEqual({ found: true, rotation: 90 });
  expect(matchDescriptor(NW + N, N + NE)).toEqual({ found: true, rotation: 315 });
  expect(matchDescriptor(N + E, N + NE)).toEqual({ found: false, reason: 'different-shape' });
  const all = [...Array(256).keys()];
  // The number of binary necklaces with 8 beads.
  expect(new Set(all.map((one) => all.find((other) => matchDescriptor(one, other).found))).size).toBe(36);
  expect(() => matchDescriptor(256, 1)).toThrow('from 0 to 255, but is 256');
});

test('blocks cover the grid once, and each describes its own ground', () => {
  const dem = createGrid({
    width: 12,
    height: 5,
    cellSize: [200, 330],
    data: (column, row) => (column < 10 ? column - 10 * row : NaN),
  });
  const blocks = describeBlocks(dem);
  expect(blocks.map(({ window }) => Object.values(window).join())).toEqual([
    '0,0,5,3',
    '5,0,5,3',
    '10,0,2,3',
    '0,3,5,2',
    '5,3,5,2',
    '10,3,2,2',
  ]);
  expect(blocks[1]).toMatchObject({
    ...summarize(crop(dem, blocks[1].window)),
    centre: cellToMap(dem, 7, 1),
    percentile: 50,
    contiguousModality: 0,
    terrainDescriptor: NW + N + NE + E,
    topographyDescriptor: NW + N + NE + E,
  });
  expect(blocks[2]).toMatchObject({ validCount: 0, modes: [], percentile: undefined, topographyDescriptor: undefined });
});
