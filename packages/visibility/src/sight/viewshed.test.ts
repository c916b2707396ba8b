import { GROUNDS, gridOf, largestGap, LON_LAT } from '@terrain/fixtures';
import { cellToMap, cloneGrid, createGrid, createRandom, getCell, groundDistance, orient } from '@terrain/grid';
import { GRID_SYMMETRIES } from '@terrain/grid/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lineOfSight, totalViewshed, viewshed } from '../index.js';

const count = ({ data }) => data.filter((value) => value === 1).length;

/** Few levels make many ties. */
const scenes = fc
  .record({
    width: fc.integer({ min: 1, max: 22 }),
    height: fc.integer({ min: 1, max: 22 }),
    seed: fc.nat(),
    voids: fc.constantFrom(0, 0.1, 0.5),
    levels: fc.constantFrom(3, 1000),
    ground: fc.constantFrom(...Object.values(GROUNDS)),
    observerHeight: fc.constantFrom(0, 1000, 9000),
    curvature: fc.boolean(),
  })
  .map(({ width, height, seed, voids, levels, ground, ...options }) => {
    const random = createRandom(seed);
    const pick = (limit) => Math.floor(random.between(0, limit));
    const [column, row] = [pick(width), pick(height)];
    const data = (x, y) =>
      random.between(0, 1) < voids && (x !== column || y !== row) ? NaN : (pick(levels) * 3000) / levels;
    const dem = createGrid({ width, height, ...ground, data });
    return { dem, options: { ...options, observer: cellToMap(dem, column, row) } };
  });

test('every cell has the answer of its own line of sight, on any ground and among voids', () => {
  fc.assert(
    fc.property(scenes, ({ dem, options }) => {
      const lines = Array.from(dem.data, (z, at) =>
        Number.isNaN(z)
          ? undefined
          : lineOfSight(dem, { ...options, target: cellToMap(dem, at % dem.width, Math.floor(at / dem.width)) }),
      );
      expect([...viewshed(dem, options).data]).toEqual(lines.map((line) => (line ? Number(line.visible) : NaN)));
      const heights = viewshed(dem, { ...options, measure: 'hidden-height' }).data;
      expect(
        largestGap(
          heights,
          lines.map((line) => line?.hiddenHeight ?? NaN),
        ),
      ).toBeLessThan(0.01);
    }),
    { numRuns: 200 },
  );
});

test('it turns and mirrors with its input', () => {
  fc.assert(
    fc.property(scenes, fc.constantFrom(...GRID_SYMMETRIES), ({ dem, options }, symmetry) => {
      fc.pre(!dem.crs);
      expect(viewshed(orient(dem, { symmetry }), options)).toEqual(orient(viewshed(dem, options), { symmetry }));
    }),
  );
});

test('a void is unknown, and no wall', () => {
  const dem = gridOf([[0, NaN, 0]]);
  expect([...viewshed(dem, { observer: [0.5, 0.5] }).data]).toEqual([1, NaN, 1]);
  expect(lineOfSight(dem, { observer: [0.5, 0.5], target: [2.5, 0.5] })).toEqual({
    visible: true,
    distance: 2,
    hiddenHeight: 0,
    crossesVoid: true,
  });
  expect(() => viewshed(dem, { observer: [1.5, 0.5] })).toThrow(/observer .* on a void/);
  expect(() => lineOfSight(dem, { observer: [0.5, 0.5], target: [9, 0] })).toThrow(/target .* off the map/);
});

test('a line of sight names the first ground in its way, and the height that would clear it all', () => {
  const line = lineOfSight(gridOf([[0, 3, 0, 11, 0]]), { observer: [0.5, 0.5], target: [4.25, 0.5], curvature: false });
  expect(line).toMatchObject({ visible: false, obstruction: [1.5, 0.5, 3], crossesVoid: false });
  expect(line.hiddenHeight).toBeCloseTo(2 + (9 * 3.75) / 3 - 2.75, 9);
});

test('on a level plain the horizon lies at sqrt(2 R h / (1 − refraction))', () => {
  const plain = createGrid({ width: 700, height: 1, cellSize: 10 });
  const seen = (options) => count(viewshed(plain, { observer: [5, 5], ...options }));
  expect([seen(), seen({ refraction: 0 }), seen({ curvature: false })]).toEqual([547, 506, 700]);
});

test('at 60° north the horizon and the range are circles on the ground', () => {
  const sea = createGrid({ width: 241, height: 121, crs: LON_LAT, cellSize: 0.001, northWest: [10, 60] });
  const observer = cellToMap(sea, 120, 60);
  for (const [maxDistance, radius, slack] of [
    [undefined, 5456, 120],
    [3000, 3000, 0.01],
  ]) {
    const isWrong = (seen, at) => {
      const beyond = groundDistance(sea, observer, cellToMap(sea, at % 241, Math.floor(at / 241))) - radius;
      return seen ? beyond > slack : beyond < -slack;
    };
    expect(viewshed(sea, { observer, maxDistance }).data.filter(isWrong)).toHaveLength(0);
  }
});

const hills = createGrid({
  width: 90,
  height: 70,
  cellSize: [20, 30],
  data: (x, y) => (x > 80 && y < 9 ? NaN : 50 * Math.sin(x / 8) * Math.cos(y / 6 + x / 20)),
});

test('out may be the input', () => {
  const [copy, observer] = [cloneGrid(hills), cellToMap(hills, 30, 30)];
  expect(viewshed(copy, { observer, out: copy })).toEqual(viewshed(hills, { observer }));
});

test('the total viewshed of a plain is the disc within range, or within the horizon', () => {
  const plain = createGrid({ width: 61, height: 41, cellSize: [200, 300] });
  const area = (options) => getCell(totalViewshed(plain, { unit: 'square-metres', ...options }), 30, 20);
  expect(area({ maxDistance: 2222 }) / (Math.PI * 2222 ** 2)).toBeCloseTo(1, 5);
  expect(area({ maxDistance: 5900, observerHeight: 1 }) / (Math.PI * 3858 ** 2)).toBeCloseTo(1, 0.7);
  expect(totalViewshed(plain, { curvature: false }).data.every((share) => share === 1)).toBe(true);
});

test('the total viewshed is close to a count of each viewshed', () => {
  const options = { observerHeight: 10, targetHeight: 2 };
  const total = totalViewshed(hills, options);
  const valid = hills.data.filter(Number.isFinite).length;
  const gaps = [];
  for (let at = 900; at < hills.data.length; at += 53) {
    const observer = cellToMap(hills, at % 90, Math.floor(at / 90));
    gaps.push(Math.abs(total.data[at] - count(viewshed(hills, { ...options, observer })) / valid));
  }
  expect(gaps.reduce((sum, gap) => sum + gap) / gaps.length).toBeLessThan(0.01);
  expect(Math.max(...gaps)).toBeLessThan(0.04);
});
