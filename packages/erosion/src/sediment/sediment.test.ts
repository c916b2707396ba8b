import { GROUNDS, gridOf, largestGap } from '@terrain/fixtures';
import { cellSpacing, createGrid, createRandom, mapGrid } from '@terrain/grid';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  createSedimentTerrain,
  flattenBedrock,
  levelBedrock,
  sandCover,
  smoothBedrock,
  stabilize,
  subdivideLayers,
  surfaceOf,
  transportSediment,
  uplift,
  weather,
} from '../index.js';

const cells = ({ data }) => [...data];
const ramp = createGrid({ width: 9, height: 9, cellSize: 10, data: (column) => 5 * column });

/** The steepest angle from a cell with sand down to a neighbour. */
function steepestSand({ bedrock, sand }) {
  const { width, height } = bedrock;
  const top = (column, row) =>
    column >= 0 && row >= 0 && column < width && row < height
      ? bedrock.data[row * width + column] + sand.data[row * width + column]
      : NaN;
  let steepest = 0;
  sand.data.forEach((thickness, cell) => {
    const [column, row] = [cell % width, Math.floor(cell / width)];
    const { x, y } = cellSpacing(bedrock, row);
    for (let tap = 0; thickness > 0 && tap < 9; tap++) {
      const [across, down] = [(tap % 3) - 1, Math.floor(tap / 3) - 1];
      steepest = Math.max(
        steepest,
        (top(column, row) - top(column + across, row + down)) / Math.hypot(across * x, down * y) || 0,
      );
    }
  });
  return (Math.atan(steepest) * 180) / Math.PI;
}

test('stabilize ends with no sand steeper than the repose and the tolerance, on untouched rock', () => {
  const angle = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(
      fc.integer(),
      fc.constantFrom(...Object.values(GROUNDS)),
      angle(0, 70),
      angle(0.05, 3),
      fc.constantFrom(undefined, 2000),
      (seed, ground, talusAngle, tolerance, maxStep) => {
        const random = createRandom(seed);
        const rock = createGrid({
          width: 1 + random.integer(12),
          height: 1 + random.integer(12),
          ...ground,
          data: () => (random.next() < 0.1 ? NaN : random.between(0, 9e4)),
        });
        const terrain = createSedimentTerrain(rock, { sand: mapGrid(rock, () => random.between(0, 6e4)) });
        const settled = stabilize(terrain, { talusAngle, tolerance, maxStep });
        expect(steepestSand(settled)).toBeLessThan(talusAngle + tolerance + 1e-4);
        expect(settled.bedrock).toEqual(terrain.bedrock);
      },
    ),
    { numRuns: 60 },
  );
});

test('a column of sand becomes a heap at the angle of repose, and no flatter', () => {
  const floor = createGrid({ width: 41, height: 41 });
  const heap = stabilize(
    createSedimentTerrain(floor, {
      sand: mapGrid(floor, (_, column, row) => (column === 20 && row === 20 ? 1500 : 0)),
    }),
  );
  expect(steepestSand(heap)).toBeGreaterThan(39.5);
  expect(heap.sand.data[20 * 41 + 20] / Math.cbrt((3 * 1500 * 0.839 ** 2) / Math.PI)).toBeCloseTo(1, 0.8);
});

test('weathering turns rock to sand in place, evenly or by slope', () => {
  const terrain = createSedimentTerrain(ramp, { sand: 1 });
  const [even, bySlope] = [false, true].map((bySlope) => weather(terrain, { depth: 2, bySlope }));
  expect(new Set(even.sand.data)).toEqual(new Set([3]));
  expect(new Set(bySlope.sand.data)).toEqual(new Set([2]));
  expect(even.weathered).toBe(2 * 8100);
  expect(surfaceOf(bySlope)).toEqual(surfaceOf(terrain));
  expect(weather(terrain, { depth: 2, hardness: mapGrid(ramp, () => 0.75) }).sand.data[0]).toBe(1.5);
});

test('drops take sand before rock', () => {
  const worn = (sand, options) =>
    largestGap(transportSediment(createSedimentTerrain(ramp, { sand }), options).bedrock.data, ramp.data);
  expect(worn(50)).toBe(0);
  expect(worn(0)).toBeGreaterThan(0.01);
  expect(worn(0, { rockErodibility: 0 })).toBe(0);
  expect(worn(0, { hardness: mapGrid(ramp, () => 1) })).toBe(0);
});

test('layers share their voids, and give a surface and a cover', () => {
  const terrain = createSedimentTerrain(gridOf([[1, NaN, 3, 4]]), { sand: gridOf([[0.5, 9, NaN, 7]]) });
  expect(cells(surfaceOf(terrain))).toEqual([1.5, NaN, 3, 11]);
  expect(cells(sandCover(terrain, { thickness: 2 }))).toEqual([0.25, NaN, 0, 1]);
});

test('subdividing keeps the volume of sand, and none is negative', () => {
  const finer = subdivideLayers(
    createSedimentTerrain(ramp, { sand: mapGrid(ramp, (_, column, row) => (column === 4 && row === 4 ? 8 : 0)) }),
  );
  expect([finer.bedrock.width, finer.sand.height, Math.min(...finer.sand.data)]).toEqual([18, 18, 0]);
  expect(finer.sand.data.reduce((sum, sand) => sum + 25 * sand, 0)).toBeCloseTo(800, 3);
});

test('the bedrock is lifted, smoothed, levelled and flattened under its sand', () => {
  const terrain = createSedimentTerrain(ramp, { sand: 1 });
  const middleRow = ({ bedrock, sand }) => (expect(sand).toEqual(terrain.sand), cells(bedrock).slice(36, 45));
  expect(middleRow(uplift(terrain, { rise: 3 }))[2]).toBe(13);
  expect(middleRow(uplift(terrain, { rise: ramp, mask: mapGrid(ramp, () => 0.5) }))[2]).toBe(15);
  // Half way out, the weight is (3/4)³ = 27/64.
  expect(middleRow(levelBedrock(terrain, { centre: [45, 45], radius: 20, height: 79 })).slice(2, 5)).toEqual([
    10, 42, 79,
  ]);
  expect(middleRow(flattenBedrock(terrain, { centre: [45, 45], radius: 20 }))[3]).toBe(15 + (0.25 * 5 * 27) / 64);
  const spike = createSedimentTerrain(gridOf([[0, 0, 9, 0, 0]]));
  expect(cells(smoothBedrock(spike, { method: 'box' }).bedrock)).toEqual([0, 3, 3, 3, 0]);
  expect(() => flattenBedrock(terrain, { centre: [500, 45], radius: 20 })).toThrow(/off the map/);
});
