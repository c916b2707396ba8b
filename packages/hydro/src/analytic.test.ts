// Small cases and surfaces whose answers are known.
import { gridOf, GROUNDS, largestGap, LON_LAT } from '@terrain/fixtures';
import { cellToMap, cloneGrid, createGrid, createRandom, getCell, groundDistance } from '@terrain/grid';
import { describe, expect, test } from 'vitest';
import * as hydro from './index.js';

const { breachDepressions, fillDepressions, flowAccumulation, flowDirections, flowReceivers } = hydro;
const X = NaN;
const rowsOf = ({ width, height, data }) =>
  Array.from({ length: height }, (_, row) => [...data.subarray(row * width, (row + 1) * width)]);
const parse = (text) => gridOf(text.split(' ').map((row) => [...row].map((digit) => (digit === 'X' ? X : +digit))));
const sum = (values) => values.reduce((total, value) => total + value, 0);
/** Falls to the east by a grade of 0.2. */
const ramp = createGrid({ width: 9, height: 21, cellSize: 10, data: (column) => 100 - 2 * column });

describe('depressions', () => {
  test('two inner cells fill to their outlet on a corner, and both drain', () => {
    const dem = gridOf([
      [50, 60, 65, 70],
      [40, 5, 5, 15],
      [30, 20, 25, 10],
    ]);
    const filled = fillDepressions(dem);
    expect([rowsOf(filled)[1], filled.changedCount]).toEqual([[40, 10, 10, 15], 2]);
    for (const each of [dem, filled]) expect(getCell(flowAccumulation(each), 3, 2)).toBe(3);
  });

  test('two pits of equal depth are breached alike on every run', () => {
    const dem = parse('99999 91518 99999');
    for (let run = 0; run < 3; run++)
      expect(rowsOf(breachDepressions(dem))).toEqual(rowsOf(parse('99999 91111 99999')));
  });

  test('a breach goes through the lowest pass, and stops at lower ground', () => {
    expect(breachDepressions(parse('9999999 7364210 9999999'))).toEqual({
      ...parse('9999999 7333210 9999999'),
      changedCount: 2,
    });
  });

  test.for([8000, 0, -400])('a drop too small for Float32 still slopes at %d m', (level) => {
    const dem = createGrid({ width: 30, height: 30, data: level });
    for (const condition of [fillDepressions, breachDepressions]) {
      const result = condition(dem, { minDrop: 1e-50 });
      expect(largestGap(result.data, dem.data)).toBeLessThan(0.02);
      for (let at = 1; at < 29; at++) expect(flowReceivers(result, { column: at, row: 14 })).not.toEqual([]);
      expect(Math.max(...flowDirections(result, { pits: 'keep' }).data)).toBe(8);
    }
  });

  test('a basin with tens of thousands of neighbours', () => {
    const dem = createGrid({
      width: 600,
      height: 600,
      data: (x, y) => Math.hypot(x - 300, y - 2) - (x % 4 || y % 4 ? 0 : 3),
    });
    expect(largestGap(fillDepressions(dem).data, fillDepressions(dem, { minDrop: 1e-30 }).data)).toBeLessThan(1e-3);
  });

  test('a dyke as high as the sea holds it back', () => {
    const depths = (seaLevel) => rowsOf(hydro.seaDepth(parse('5555 0315 5555'), { seaLevel, connected: true }))[1];
    expect(depths(3)).toEqual([3, 0, 0, 0]);
    expect(depths(4)).toEqual([4, 1, 3, 0]);
  });

  test('the sea covers all that is lower, or only what it can reach', () => {
    const dem = parse('55555 01515 5555X');
    expect(rowsOf(hydro.seaDepth(dem, { seaLevel: 3 }))).toEqual(rowsOf(parse('00000 32020 0000X')));
    expect(rowsOf(hydro.seaDepth(parse('55555 01515 55555'), { seaLevel: 3, connected: true }))[1]).toEqual([
      3, 2, 0, 0, 0,
    ]);
  });
});

describe('flats', () => {
  const valley = (floor, sill) =>
    createGrid({
      width: 40,
      height: 13,
      data: (x, y) => (x === 39 && y === 6 ? sill : x % 39 === 0 || y % 12 === 0 ? floor + 5 : floor),
    });

  test.for([
    ['an open flat', valley(0, -1)],
    ['a flat on which Float32 could hold no gentle slope', valley(8000, 7999)],
    ['the floor of a depression', valley(0, 2)],
  ])('%s gathers its water along its middle', ([, dem]) => {
    const rows = rowsOf(flowAccumulation(dem));
    expect(rows[6][39]).toBe(38 * 11 + 1);
    expect(rows[6][25]).toBeGreaterThan(0.75 * 25 * 11);
    expect(Math.max(...rows[1])).toBe(1);
  });

  test('a kept floor drains to its middle', () => {
    const dem = createGrid({ width: 9, height: 9, data: (x, y) => +(x % 8 === 0 || y % 8 === 0) });
    expect(getCell(flowDirections(dem, { pits: 'keep' }), 4, 4)).toBe(9);
    expect(getCell(flowAccumulation(dem, { pits: 'keep' }), 4, 4)).toBe(49);
  });
});

describe('flow', () => {
  test('the three encodings', () => {
    const at = (options) => getCell(flowDirections(ramp, options), 4, 4);
    expect([{}, { encoding: 'bits' }, { encoding: 'esri' }].map(at)).toEqual([2, 4, 1]);
    expect(['bits', 'esri'].map((encoding) => at({ method: 'multiple', encoding }))).toEqual([2 + 4 + 8, 128 + 1 + 2]);
    expect(flowDirections(parse('1X'))).toMatchObject({ data: Uint8Array.of(8, 255), nodata: 255 });
  });

  test.for(Object.entries(GROUNDS))('steepness and lengths are on the ground with %s', ([, ground]) => {
    const random = createRandom(2);
    const dem = createGrid({ ...ground, width: 12, height: 12, data: () => random.between(0, 1000) });
    const directions = flowDirections(dem, { pits: 'keep' });
    for (let row = 1; row < 11; row++) {
      for (let column = 1; column < 11; column++) {
        const [steepest] = flowReceivers(dem, { column, row });
        expect(getCell(directions, column, row)).toBe(steepest?.direction ?? 9);
        if (!steepest) continue;
        const run = groundDistance(dem, cellToMap(dem, column, row), cellToMap(dem, steepest.column, steepest.row));
        expect((steepest.grade * run) / (getCell(dem, column, row) - steepest.height)).toBeCloseTo(1, 1.5);
      }
    }
  });

  test('the areas that leave a grid of the whole globe add up to the surface of the ellipsoid', () => {
    const data = (x, y) => Math.sin(x / 9) * Math.cos(y / 7);
    const dem = createGrid({ width: 360, height: 180, crs: LON_LAT, cellSize: 1, northWest: [-180, 90], data });
    const directions = flowDirections(dem).data;
    const areas = flowAccumulation(dem, { unit: 'square-metres' }).data;
    expect(sum(areas.filter((_, cell) => directions[cell] === 8)) / 510065621724088).toBeCloseTo(1, 9);
  });

  test('counts stay exact past 2^24', () => {
    const weights = { ...ramp, data: Int32Array.from(ramp.data, (_, cell) => (cell % 9 === 1 ? 2 ** 24 : 1)) };
    expect(rowsOf(flowAccumulation(ramp, { weights }))[5].slice(1, 5)).toEqual([0, 1, 2, 3].map((n) => 2 ** 24 + n));
  });

  test('a void weight adds nothing, and a range is whole steps', () => {
    const weights = { ...ramp, data: ramp.data.map((_, cell) => (cell % 9 === 2 ? X : 0.5)) };
    expect(rowsOf(flowAccumulation(ramp, { weights, unit: 'square-metres' }))[5].slice(1, 4)).toEqual([50, 50, 100]);
    expect(rowsOf(flowAccumulation(ramp, { maxDistance: 29 }))[5]).toEqual([1, 1, 2, 3, 3, 3, 3, 3, 3]);
  });

  test('on a plane: the indices and the flow field', () => {
    const at = (grid) => getCell(grid, 4, 10);
    const area = 400;
    const average = (0.2 + (2 * 0.2) / Math.SQRT2) / 4;
    expect(at(hydro.wetnessIndex(ramp))).toBeCloseTo(Math.log(area / 0.201), 5);
    expect(at(hydro.wetnessIndex(ramp, { specificArea: true, slopeOffset: 0.3 }))).toBeCloseTo(Math.log(80), 5);
    expect(at(hydro.streamPower(ramp))).toBeCloseTo(4, 5);
    expect(at(hydro.streamPower(ramp, { areaExponent: 1, slopeExponent: 2 }))).toBeCloseTo(16, 4);
    const grades = hydro.streamPower(ramp, { slope: 'average', areaExponent: 0 });
    expect([at(grades), getCell(grades, 4, 0)]).toEqual(Array(2).fill(expect.closeTo(average, 6)));
    const { east, north, accumulation } = hydro.flowField(ramp);
    expect([east, north, accumulation].map(at)).toEqual([2 / (1 + Math.SQRT2), 0, 4].map((n) => expect.closeTo(n, 6)));
    const northward = hydro.flowField(parse('000 111 222'), { method: 'd8' });
    expect([...northward.north.data]).toEqual([0, 0, 0, 0, 1, 0, 0, 0, 0]);
  });
});

describe('one cell at a time', () => {
  const cell = { column: 1, row: 1 };
  const dem = parse('X45 752 555');

  test('shares go by grade, or by its excess over the angle of repose', () => {
    const shares = (options) =>
      flowReceivers(dem, { ...cell, ...options }).map(({ direction, share }) => [direction, share]);
    expect(shares({})).toEqual([
      [2, 0.75],
      [0, 0.25],
    ]);
    expect(shares({ exponent: 2 })).toEqual([
      [2, expect.closeTo(0.9, 9)],
      [0, expect.closeTo(0.1, 9)],
    ]);
    expect(shares({ talusAngle: (Math.atan(0.5) * 180) / Math.PI })[0][1]).toBeCloseTo(2.5 / 3, 9);
    expect(shares({ talusAngle: 50 })).toEqual([[2, 1]]);
    expect(shares({ column: 0, row: 0 })).toEqual([]);
    expect(shares({ column: 0, row: 2 })).toEqual([]);
  });

  test('a random receiver is drawn by share', () => {
    const random = createRandom(5);
    const draws = Array.from({ length: 2000 }, () => hydro.randomReceiver(dem, { ...cell, random }).direction);
    expect(draws.filter((direction) => direction === 2).length / 2000).toBeCloseTo(0.75, 1.3);
    expect(hydro.randomReceiver(dem, { column: 2, row: 1, random })).toBeUndefined();
  });

  test('uphill and downhill cells stop at flats, voids and the ends of rows', () => {
    const ridge = parse('1233210 9X33219');
    const from = cellToMap(ridge, 2, 0);
    expect([...hydro.downhillCells(ridge, { from }).data].join('')).toBe('1110000' + '025500000');
    expect([...hydro.uphillCells(ridge, { from: cellToMap(ridge, 6, 0) }).data].join('')).toBe('0001111' + '025501111');
  });
});

describe('streams', () => {
  const fork = createGrid({ width: 21, height: 12, cellSize: 10, data: (x, y) => 3 * Math.abs(x - 10) + 30 - y });

  test('an outlet snaps to the most flow within reach, and no further', () => {
    const outlet = cellToMap(fork, 13, 6);
    expect(hydro.watershed(fork, { outlet, snapDistance: 30 })).toMatchObject({
      outlet: cellToMap(fork, 10, 6),
      area: 100 * 19 * 6,
    });
    expect(hydro.watershed(fork, { outlet, snapDistance: 29 }).area).toBeLessThan(1000);
  });

  test('among equal flows an outlet stays where it is, or takes the first cell', () => {
    const snapped = (column, snapDistance) =>
      hydro.watershed(ramp, { outlet: cellToMap(ramp, column, 10), snapDistance }).outlet;
    expect(snapped(8, 25)).toEqual(cellToMap(ramp, 8, 10));
    expect(snapped(4, 15)).toEqual(cellToMap(ramp, 5, 9));
  });

  test('two sources make a line of order 2', () => {
    const valleys = { ...parse('9999999 9999999 9969699 9994999 9993999 9992999'), transform: [0, 10, 0, 60, 0, -10] };
    const lines = hydro.streamNetwork(valleys, { minArea: 250 }).features.map(({ properties }) => properties);
    const diagonal = expect.closeTo(10 * Math.SQRT2, 9);
    expect(lines).toMatchObject([
      { id: 0, downstream: 2, order: 1, magnitude: 1, length: diagonal },
      { id: 1, downstream: 2, order: 1, magnitude: 1, length: diagonal },
      { id: 2, downstream: null, order: 2, magnitude: 2, length: 20 },
    ]);
  });
});

const TAKE_OUT = ['fillDepressions', 'breachDepressions', 'depressionDepth', 'seaDepth', 'streamLength'];
test.for([...TAKE_OUT, 'sourceElevation', 'streamPower', 'wetnessIndex', 'heightAboveDrainage'])(
  '%s may write over its input',
  (name) => {
    const random = createRandom(9);
    const dem = createGrid({ width: 20, height: 90, data: () => random.between(-5, 5) });
    const copy = cloneGrid(dem);
    expect(hydro[name](copy, { out: copy }).data).toBe(copy.data);
    expect(copy.data).toEqual(hydro[name](dem).data);
  },
);

test.for([
  [() => fillDepressions(ramp, { minDrop: -1 }), 'minDrop must be'],
  [() => flowAccumulation(Promise.resolve(ramp)), 'Await it first'],
  [() => flowAccumulation(ramp, { method: 'dinf' }), 'method must be one of "d8", "multiple"'],
  [() => flowAccumulation(ramp, { weights: parse('1') }), 'weights must be 9 x 21'],
  [() => flowDirections(ramp, { method: 'multiple', encoding: 'clockwise' }), 'encoding must be'],
  [() => flowReceivers(ramp, { column: 9, row: 0 }), 'column must be'],
  [() => hydro.randomReceiver(ramp, { column: 1, row: 1, seed: 1 }), 'createRandom'],
  [() => hydro.watershed(ramp, { outlet: [150, 50] }), 'Swapping its numbers would put it inside'],
  [() => hydro.watershed(parse('X'), { outlet: [0.5, 0.5] }), 'is on a void'],
])('bad input is named: %#', ([attempt, message]) => {
  expect(attempt).toThrow(message);
});
