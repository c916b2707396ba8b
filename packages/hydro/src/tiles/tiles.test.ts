import { LON_LAT } from '@terrain/fixtures';
import { createGrid, createRandom, crop } from '@terrain/grid';
import { copyOverlap, intersectWindows, tilesCovering, wholeWindow } from '@terrain/grid/internal';
import { expect, test } from 'vitest';
import { fillDepressions, flowAccumulation, flowDirections } from '../index.js';
import { accumulateTile, fillTile, haloWindow, OUTLET, solveSeams, surveyTile } from '../internal.js';

function inTiles(dem, tileSize, accumulates) {
  const layout = { width: dem.width, height: dem.height, tileSize };
  const tiles = tilesCovering(wholeWindow(dem), tileSize, tileSize).map((square) => {
    const window = intersectWindows(square, wholeWindow(dem));
    const cells = crop(dem, haloWindow(layout, window, accumulates));
    return {
      layout,
      window,
      dem: cells,
      amounts: accumulates ? new Float64Array(cells.data.length).fill(1) : undefined,
    };
  });
  const surveys = tiles.map(surveyTile);
  const data = new (accumulates ? Float64Array : Float32Array)(dem.data.length);
  for (const [index, answer] of [...solveSeams(layout, () => surveys)].entries()) {
    const part = (accumulates ? accumulateTile : fillTile)(tiles[index], answer);
    copyOverlap({ data: part.data, window: tiles[index].window }, { data, window: wholeWindow(dem) });
  }
  return data;
}

function differing(a, b) {
  return a.reduce((count, value, cell) => count + !Object.is(value, b[cell]), 0);
}

function* randomCases(count, heightOf) {
  const random = createRandom(11);
  for (let round = 0; round < count; round++) {
    const [width, height, voids] = [1 + random.integer(40), 1 + random.integer(40), round % 3 ? 0 : 0.03];
    const data = (column, row) => (random.next() < voids ? NaN : heightOf(random, column, row));
    const ground = round % 2 ? { cellSize: [10, 17] } : { crs: LON_LAT, cellSize: 0.25, northWest: [10, 70] };
    yield [createGrid({ width, height, data, ...ground }), 1 + random.integer(20)];
  }
}

const rough = (random, column, row) => 30 * Math.sin(column / 5) * Math.cos(row / 4) + random.between(0, 25);
const terraced = (random) => random.integer(4);
// No two neighbours are level, but passes all over the grid are.
const tied = (random, column, row) => 4 * random.integer(3) + (column % 2) + 2 * (row % 2);

test.each([rough, terraced, tied])('filling in tiles is filling the whole: $name', (heightOf) => {
  for (const [dem, tileSize] of randomCases(60, heightOf))
    expect(differing(inTiles(dem, tileSize, false), fillDepressions(dem).data)).toBe(0);
});

test.each([rough, tied])('without flats, accumulation in tiles is that of the whole: $name', (heightOf) => {
  for (const [dem, tileSize] of randomCases(80, heightOf))
    expect(differing(inTiles(dem, tileSize, true), flowAccumulation(dem).data)).toBe(0);
});

test('flats that fit in the halo drain as in the whole', () => {
  for (const [dem, tileSize] of randomCases(30, terraced)) {
    const filled = fillDepressions(crop(dem, { column: 0, row: 0, width: 30, height: 30 }));
    expect(differing(inTiles(filled, tileSize, true), flowAccumulation(filled).data)).toBe(0);
  }
});

function expectAllToDrain(dem, tileSize) {
  const [amounts, directions] = [inTiles(dem, tileSize, true), flowDirections(dem).data];
  const drained = amounts.reduce((sum, amount, cell) => sum + (directions[cell] === OUTLET ? amount : 0), 0);
  expect(drained).toBe(dem.data.filter(Number.isFinite).length);
  expect(amounts.every((amount, cell) => (Number.isNaN(dem.data[cell]) ? Number.isNaN(amount) : amount >= 1))).toBe(
    true,
  );
  return amounts;
}

test('with level floors, the outlets still sum to the number of cells', () => {
  for (const [dem, tileSize] of randomCases(80, terraced)) expectAllToDrain(dem, tileSize);
});

test.each([0, -5])('a lake over many tiles, with its floor at %d, drains through its one gap', (floor) => {
  const isShore = (column, row) => Math.min(column, row, 199 - column, 149 - row) < 2;
  const data = (column, row) => (isShore(column, row) ? (row === 90 && column < 2 ? column - 1 : 9) : floor);
  const dem = createGrid({ width: 200, height: 150, cellSize: 1, data });
  expect(expectAllToDrain(dem, 24)[90 * 200]).toBe(198 * 148 + 1);
});
