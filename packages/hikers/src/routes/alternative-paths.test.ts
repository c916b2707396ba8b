import { cellToMap, createGrid } from '@terrain/grid';
import { createPath } from '@terrain/path';
import { expect, test } from 'vitest';
import { alternativePaths, distanceCost, elevationCost, leastCostPath, routeThrough } from '../index.js';

const level = createGrid({ width: 101, height: 101 });
const GAPS = [45, 70, 20];
const barriers = createGrid({
  width: 101,
  height: 101,
  data: (column, row) => +(column === 50 && !GAPS.includes(row)),
});
const options = { from: cellToMap(level, 0, 50), to: cellToMap(level, 100, 50), barriers, cost: distanceCost() };
const gapOf = ({ track }) => 100.5 - track.y[track.x.indexOf(50.5)];

test('a wall with three gaps has three routes, each as short as its gap allows', () => {
  const { routes } = alternativePaths(level, { ...options, count: 5, maxOverlap: 0.4 });
  expect(routes.map(gapOf)).toEqual(GAPS);
  expect(routes[0]).toEqual(leastCostPath(level, options));
  routes.forEach(({ cost }, index) => expect(cost / (2 * Math.hypot(50, GAPS[index] - 50))).toBeCloseTo(1, 2));
});

test('count, slack and separation each thin the choice', () => {
  const gaps = (more) => alternativePaths(level, { ...options, ...more }).routes.map(gapOf);
  expect(gaps({ count: 1 })).toEqual([45]);
  expect(gaps({ slack: 0.1 })).toEqual([45, 70]);
  expect(gaps({ separation: 40 })).toEqual([45]);
});

test('a way that comes back to a point that it has passed is no alternative', () => {
  // The only other candidate is a spur, whose long steps out and back meet at a point between two cells.
  const rows = 'X5X118 016921 843049 0990X2 X74201 18564X'.split(' ');
  const dem = createGrid({ width: 6, height: 6, cellSize: 10, data: (column, row) => Number(rows[row][column]) });
  const ends = { from: cellToMap(dem, 3, 0), to: cellToMap(dem, 2, 2) };
  const rules = { cost: elevationCost(), neighbours: 32, refine: false, slack: 5, count: 8, maxOverlap: 0.9 };
  const { routes } = alternativePaths(dem, { ...ends, ...rules });
  expect(routes).toEqual([leastCostPath(dem, { ...ends, ...rules })]);
});

test('no route, and no journey', () => {
  const wall = createGrid({ width: 101, height: 101, data: (column) => +(column === 50) });
  expect(alternativePaths(level, { ...options, barriers: wall })).toMatchObject({ found: false, reason: 'blocked' });
  expect(alternativePaths(level, { ...options, to: options.from }).routes).toMatchObject([{ cost: 0 }]);
});

test('a closed path is routed back to its start', () => {
  const corners = [cellToMap(level, 0, 0), cellToMap(level, 30, 0), cellToMap(level, 0, 40)];
  const { legCosts, track } = routeThrough(level, {
    points: createPath(corners, { closed: true }),
    cost: distanceCost(),
  });
  expect(legCosts).toEqual([30, 50, 40].map((length) => expect.closeTo(length, 9)));
  expect([track.x.at(-1), track.y.at(-1)]).toEqual(corners[0]);
  expect(routeThrough(level, { points: [corners[0]] })).toMatchObject({ found: true, cost: 0, legCosts: [] });
});
