// Small random grids, full of pits, flats and voids, against slow definitions that share no code with the package.
import { gridOf, largestGap } from '@terrain/fixtures';
import { cellToMap, createGrid, createRandom } from '@terrain/grid';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  basins,
  breachDepressions,
  depressionDepth,
  fillDepressions,
  flowAccumulation,
  flowDirections,
  heightAboveDrainage,
  sourceElevation,
  streamLength,
  streamNetwork,
  watershed,
} from './index.js';
import { flowOrder, flowShares, OUTLET, routeFlow } from './internal.js';

// prettier-ignore
const STEPS = [[0, -1], [1, -1], [1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1]];
const RUNS = { numRuns: 150 };

const terrains = fc
  .tuple(fc.integer({ min: 1, max: 18 }), fc.integer({ min: 1, max: 19 }), fc.constantFrom(1, 2, 4, 1000), fc.boolean())
  .chain(([width, height, levels, hasVoids]) => {
    const cell = fc.noBias(fc.integer({ min: 0, max: 40 * levels })).map((n) => {
      if (n % 40 === 39 && hasVoids) return [NaN, Infinity, -Infinity][n % 3];
      return Math.round(n / 40) - 1;
    });
    const row = fc.array(cell, { minLength: width, maxLength: width });
    return fc.array(row, { minLength: height, maxLength: height }).map((rows) => gridOf(rows));
  });

const cellsOf = ({ data }) => [...data.keys()].filter((cell) => Number.isFinite(data[cell]));
const neighboursOf = ({ width, height, data }, cell) =>
  STEPS.map(([columns, rows]) => [(cell % width) + columns, Math.floor(cell / width) + rows])
    .filter(([column, row]) => column >= 0 && row >= 0 && column < width && row < height)
    .map(([column, row]) => row * width + column)
    .filter((other) => Number.isFinite(data[other]));
const isOutlet = (dem, cell) => neighboursOf(dem, cell).length < 8;
const centreOf = (dem, cell) => cellToMap(dem, cell % dem.width, Math.floor(cell / dem.width));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Drowns the map, and lets the water run off until nothing changes. */
function slowFill(dem, drop = 0) {
  const filled = dem.data.map((z, cell) => (!Number.isFinite(z) ? NaN : isOutlet(dem, cell) ? z : Infinity));
  for (let isMoving = true; isMoving;) {
    isMoving = false;
    for (const cell of cellsOf(dem)) {
      const level = Math.max(dem.data[cell], Math.min(...neighboursOf(dem, cell).map((each) => filled[each])) + drop);
      if (level < filled[cell]) [filled[cell], isMoving] = [level, true];
    }
  }
  return filled;
}

test.for([0, 0.25])('filling with a drop of %d gives the lowest surface that drains', (minDrop) => {
  const holds = (dem) => {
    const expected = slowFill(dem, minDrop);
    const filled = fillDepressions(dem, { minDrop });
    expect(filled.data).toEqual(expected);
    expect(filled.changedCount).toBe(cellsOf(dem).filter((cell) => expected[cell] > dem.data[cell]).length);
    expect(depressionDepth(dem, { minDrop }).data).toEqual(expected.map((z, cell) => z - dem.data[cell]));
  };
  fc.assert(fc.property(terrains, holds), RUNS);
});

test.for([0, 0.25])('breaching with a drop of %d only lowers, and leaves nothing to fill', (minDrop) => {
  const holds = (dem) => {
    const breached = breachDepressions(dem, { minDrop });
    expect(cellsOf(breached)).toEqual(cellsOf(dem));
    expect(cellsOf(dem).filter((cell) => breached.data[cell] > dem.data[cell])).toEqual([]);
    expect(breached.changedCount).toBe(cellsOf(dem).filter((cell) => breached.data[cell] < dem.data[cell]).length);
    expect(slowFill(breached, minDrop)).toEqual(breached.data);
    expect(breachDepressions(breached, { minDrop }).changedCount).toBe(0);
  };
  fc.assert(fc.property(terrains, holds), RUNS);
});

/** The cells that each cell drains to, read from the public directions. */
function receiversOf(dem, options) {
  const { data, nodata } = flowDirections(dem, { ...options, encoding: 'bits' });
  return Array.from(data, (set, cell) =>
    STEPS.filter((_, bit) => set !== nodata && (set >> bit) & 1).map(([x, y]) => cell + y * dem.width + x),
  );
}

const lengthOf = ({ width }, from, to) => (from % width !== to % width && Math.abs(from - to) > 1 ? Math.SQRT2 : 1);

/** A value that each cell takes from those of its donors. A cycle would overflow the stack. */
function fromDonors(dem, receivers, combine) {
  const donors = receivers.map(() => []);
  receivers.forEach((list, cell) => list.forEach((receiver) => donors[receiver].push(cell)));
  const known = [];
  const valueOf = (cell) => (known[cell] ??= combine(cell, donors[cell], valueOf));
  return Array.from(dem.data, (z, cell) => (Number.isFinite(z) ? valueOf(cell) : NaN));
}

function slowAccumulation(dem, options) {
  const receivers = receiversOf(dem, options);
  const weight = (from, to) => ((dem.data[from] - dem.data[to]) / lengthOf(dem, from, to)) ** (options.exponent ?? 1);
  const share = (from, to) =>
    receivers[from].length === 1 ? 1 : weight(from, to) / sum(receivers[from].map((each) => weight(from, each)));
  return fromDonors(dem, receivers, (cell, donors, of) => 1 + sum(donors.map((each) => of(each) * share(each, cell))));
}

function wayFrom(receivers, cell) {
  const way = [cell];
  while (receivers[way.at(-1)].length > 0 && way.length <= receivers.length) way.push(receivers[way.at(-1)][0]);
  return way;
}

const FLOWS = [{}, { method: 'multiple' }, { method: 'multiple', exponent: 2.5 }];
const relative = (a, b) => Math.abs(a / b - 1);

test.for(FLOWS)('with %o, all water leaves by the outlets, and never climbs the filled surface', (options) => {
  const holds = (dem) => {
    const { data } = flowAccumulation(dem, options);
    const outlets = cellsOf(dem).filter((cell) => isOutlet(dem, cell));
    expect(sum(outlets.map((cell) => data[cell]))).toBeCloseTo(cellsOf(dem).length, 9);
    expect(largestGap(data, slowAccumulation(dem, options), relative)).toBeLessThan(options.exponent ? 1e-6 : 1e-12);
    const [receivers, filled] = [receiversOf(dem, options), slowFill(dem)];
    expect(cellsOf(dem).filter((cell) => receivers[cell].length === 0)).toEqual(outlets);
    expect(cellsOf(dem).filter((cell) => receivers[cell].some((to) => filled[to] > filled[cell]))).toEqual([]);
  };
  fc.assert(fc.property(terrains, holds), RUNS);
});

test.for(['drain', 'keep'])('with pits: %s, ground that drains by itself goes by the plain rules', (pits) => {
  const holds = (dem) => {
    const [single, multiple] = ['d8', 'multiple'].map((method) => receiversOf(dem, { method, pits }));
    const filled = slowFill(dem);
    for (const cell of cellsOf(dem).filter((each) => !isOutlet(dem, each))) {
      const around = neighboursOf(dem, cell);
      const lower = around.filter((each) => dem.data[each] < dem.data[cell]);
      const grades = lower.map((each) => (dem.data[cell] - dem.data[each]) / lengthOf(dem, cell, each));
      if (lower.length === 0 || (pits === 'drain' && lower.some((each) => filled[each] >= dem.data[cell]))) continue;
      expect([single[cell], multiple[cell]]).toEqual([[lower[grades.indexOf(Math.max(...grades))]], lower]);
    }
  };
  fc.assert(fc.property(terrains, holds), { numRuns: 80 });
});

test('with pits kept, water never climbs, and each closed floor has one sink', () => {
  const holds = (dem) => {
    const receivers = receiversOf(dem, { pits: 'keep' });
    const ends = cellsOf(dem).filter((cell) => receivers[cell].length === 0);
    expect(cellsOf(dem).filter((cell) => dem.data[receivers[cell][0]] > dem.data[cell])).toEqual([]);
    const { data } = flowAccumulation(dem, { pits: 'keep' });
    expect(sum(ends.map((cell) => data[cell]))).toBe(cellsOf(dem).length);
    for (const sink of ends.filter((cell) => !isOutlet(dem, cell))) {
      const floor = new Set([sink]);
      for (const cell of floor)
        for (const each of neighboursOf(dem, cell)) if (dem.data[each] <= dem.data[sink]) floor.add(each);
      expect(ends.filter((cell) => floor.has(cell))).toEqual([sink]);
    }
  };
  fc.assert(fc.property(terrains, holds), RUNS);
});

test.for(['d8', 'multiple'])('%s: stream length, source elevation and limited range follow the donors', (method) => {
  const holds = (dem) => {
    const receivers = receiversOf(dem, { method });
    const longest = (cell, donors, of) => Math.max(0, ...donors.map((each) => of(each) + lengthOf(dem, each, cell)));
    const highest = (cell, donors, of) => Math.max(dem.data[cell], ...donors.map(of));
    expect(largestGap(streamLength(dem, { method }).data, fromDonors(dem, receivers, longest))).toBeLessThan(1e-5);
    expect(largestGap(sourceElevation(dem, { method }).data, fromDonors(dem, receivers, highest))).toBe(0);
    const [whole, far] = [undefined, 1e9].map((maxDistance) => flowAccumulation(dem, { method, maxDistance }).data);
    expect(largestGap(whole, far)).toBeLessThan(1e-10);
    const order = [...flowOrder(routeFlow(dem, { method }))];
    expect(order.toSorted((a, b) => a - b)).toEqual(cellsOf(dem));
    expect(order.filter((cell, at) => receivers[cell].some((each) => order.indexOf(each) <= at))).toEqual([]);
  };
  fc.assert(fc.property(terrains, holds), { numRuns: 80 });
});

test('basins, watersheds, heights above drainage and streams agree with walking down from every cell', () => {
  const holds = (dem, pick, minArea, pits) => {
    const [cells, receivers] = [cellsOf(dem), receiversOf(dem, { pits })];
    fc.pre(cells.length > 0);
    const ways = receivers.map((_, cell) => wayFrom(receivers, cell));
    const areas = slowAccumulation(dem, { pits });
    const perCell = (value, blank) => Array.from(dem.data, (z, cell) => (Number.isFinite(z) ? value(cell) : blank));

    const ends = cells.filter((cell) => ways[cell].length === 1 && areas[cell] >= minArea);
    ends.sort((a, b) => areas[b] - areas[a]);
    expect([...basins(dem, { minArea, pits }).data]).toEqual(
      perCell((cell) => ends.indexOf(ways[cell].at(-1)) + 1, -1),
    );

    const outlet = cells[pick % cells.length];
    const found = watershed(dem, { outlet: centreOf(dem, outlet), pits });
    expect([found.area, ...found.data]).toEqual([
      areas[outlet],
      ...perCell((cell) => +ways[cell].includes(outlet), 255),
    ]);

    const drain = (cell) => ways[cell].find((each) => areas[each] >= minArea) ?? ways[cell].at(-1);
    const heights = perCell((cell) => Math.max(0, dem.data[cell] - dem.data[drain(cell)]), NaN);
    expect([...heightAboveDrainage(dem, { minArea, pits }).data]).toEqual(heights);

    const orders = fromDonors(dem, receivers, (cell, donors, of) => {
      const [first = 0, second] = donors.map(of).sort((a, b) => b - a);
      return areas[cell] < minArea ? 0 : first === 0 || first === second ? first + 1 : first;
    });
    const steps = cells
      .filter((cell) => areas[cell] >= minArea && receivers[cell].length > 0)
      .map((cell) => `${centreOf(dem, cell)} ${centreOf(dem, receivers[cell][0])} ${orders[cell]}`);
    const { features } = streamNetwork(dem, { minArea, pits });
    const drawn = features.flatMap(({ geometry: { coordinates }, properties }) =>
      coordinates.slice(1).map((to, at) => `${coordinates[at]} ${to} ${properties.order}`),
    );
    expect(drawn.sort()).toEqual(steps.sort());
    for (const { geometry, properties } of features) {
      const next = features.find(
        (each) => String(each.geometry.coordinates[0]) === String(geometry.coordinates.at(-1)),
      );
      expect(properties.downstream).toBe(next?.properties.id ?? null);
    }
  };
  fc.assert(
    fc.property(terrains, fc.nat(), fc.integer({ min: 1, max: 6 }), fc.constantFrom('drain', 'keep'), holds),
    RUNS,
  );
});

// The kernels work on strips of rows and blocks of columns, which small grids never cross.
test.for([
  ['noise', 70, 420, (random) => () => Math.floor(random.between(0, 5))],
  ['valleys that wind across strips', 47, 700, () => (x, y) => (x % 4 === 0 && y !== (x % 8 ? 1 : 698) ? 9e3 : 47 - x)],
  ['a slope to the north', 131, 500, (random) => (x, y) => 3 * y + Math.abs(x - 65) + random.between(0, 1)],
])('across strips: %s', ([, width, height, make]) => {
  const inside = make(createRandom(1));
  const isWall = (x, y) => x === 0 || y === 0 || y === height - 1;
  const dem = createGrid({ width, height, data: (x, y) => (isWall(x, y) && x !== 65 ? 9e3 : inside(x, y)) });
  expect(largestGap(fillDepressions(dem).data, fillDepressions(dem, { minDrop: 1e-30 }).data)).toBeLessThan(0.01);
  expect(fillDepressions(breachDepressions(dem)).changedCount).toBe(0);
  for (const method of ['d8', 'multiple']) {
    const routing = routeFlow(dem, { method });
    const expected = new Float64Array(dem.data.length).fill(1);
    const [share, shares] = [flowShares(routing, 1), new Float64Array(8)];
    for (const cell of flowOrder(routing)) {
      const set = share(cell, shares);
      STEPS.forEach(
        ([x, y], bit) => (expected[cell + y * width + x] += (set >> bit) & 1 && expected[cell] * shares[bit]),
      );
    }
    const { data } = flowAccumulation(dem, { method });
    expect(largestGap(data, expected, relative)).toBeLessThan(1e-11);
    expect(
      largestGap(data, flowAccumulation(dem, { method, weights: createGrid({ width, height, data: 1 }) }).data),
    ).toBe(0);
    expect(sum(data.filter((_, cell) => routing.directions[cell] === OUTLET)) / data.length).toBeCloseTo(1, 11);
  }
});
