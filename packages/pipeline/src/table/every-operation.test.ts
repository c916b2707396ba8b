// What holds for every row of the table. A new row needs nothing here: values come from its options' kinds and examples.
import { largestGap, LON_LAT, UTM_31N } from '@terrain/fixtures';
import { cellToMap, cloneGrid, createGrid, createRandom, crop, mapGrid, TerrainError, toFloat32 } from '@terrain/grid';
import { createPath } from '@terrain/path';
import { colorize } from '@terrain/render';
import { describe, expect, test } from 'vitest';
import { operations } from '../index.js';

const make = (width, height, data) =>
  createGrid({ width, height, data, cellSize: 10, crs: UTM_31N, northWest: [400000, 4700000] });

const random = createRandom(3);
const hills = (column, row) => 40 + 25 * Math.sin(column / 4) * Math.cos(row / 5) + random.between(0, 9);
const dem = make(40, 36, (column, row) => ((7 * column + 11 * row) % 23 === 5 ? NaN : hills(column, row)));
const withHoles = (value) =>
  make(7, 6, (column, row) => ((column + 3 * row) % 5 === 1 ? value(column) : 10 + column * row));

const AWKWARD = {
  '1 x 1': make(1, 1, 5),
  'one row': make(9, 1, (column) => column ** 2),
  'one column': make(1, 9, (_, row) => row ** 2),
  'all voids': make(6, 5, NaN),
  'all level': make(6, 5, 1234.5),
  'infinite cells': withHoles((column) => (column % 2 ? Infinity : -Infinity)),
};

const MOVE_CELLS = ['warp', 'resample', 'orient', 'mosaic', 'pad'];

/** Values for an option, other than its default. */
function valuesFor(spec, grid, name) {
  const second = () => ({ ...grid, nodata: undefined, data: Float32Array.from(grid.data, (_, at) => (at % 7) / 7) });
  return {
    number: () => [spec.example ?? spec.default + 1],
    numbers: () => [spec.example],
    choice: () => spec.choices.filter((choice) => choice !== spec.default),
    boolean: () => [!spec.default],
    point: () => [cellToMap(grid, name === 'to' ? 0 : grid.width >> 1, grid.height >> 1)],
    path: () => [
      createPath([
        [...cellToMap(grid, 0, 0), 30],
        [...cellToMap(grid, grid.width - 1, grid.height - 1), 50],
      ]),
    ],
    grid: () => [
      spec.geometryOnly ? crop(second(), { column: 0, row: 0, width: grid.width + 1, height: 2 }) : second(),
    ],
    'grid-or-number': () => [second(), 0.25],
    crs: () => [LON_LAT],
  }[spec.kind]();
}

/** What the operation does with these options: its result, or the error that refuses them. */
function outcome(operation, grid, options, control) {
  try {
    return operation.run(grid, options, control);
  } catch (error) {
    if (error instanceof TerrainError) return error;
    throw error;
  }
}

describe.each(operations)('$name', (operation) => {
  const specs = Object.entries(operation.options);
  const needed = (grid) =>
    Object.fromEntries(
      specs.filter(([, spec]) => spec.required).map(([name, spec]) => [name, valuesFor(spec, grid, name)[0]]),
    );
  /** The required options alone, then with each value of each option in turn. */
  const settings = (grid) => [
    needed(grid),
    ...specs.flatMap(([name, spec]) => valuesFor(spec, grid).map((value) => ({ ...needed(grid), [name]: value }))),
  ];

  test.each(Object.entries(AWKWARD))('%s: a defined result or a clear error', (name, grid) => {
    const before = cloneGrid(grid);
    for (const options of settings(grid)) {
      const result = outcome(operation, grid, options);
      if (result instanceof TerrainError) {
        // An error that shows NaN comes from arithmetic gone wrong, and not from a check of the input.
        expect(result.message).not.toMatch(/NaN|undefined|Infinity/);
        continue;
      }
      const { data } = toFloat32(result);
      expect(data).toHaveLength(result.width * result.height);
      expect(data.filter((value) => Math.abs(value) === Infinity)).toHaveLength(0);
      // Only a second grid or a border can bring values to a grid that has none.
      if (name === 'all voids' && result.width === grid.width && !Object.values(options).some((value) => value.data))
        expect(data.every(Number.isNaN)).toBe(true);
      if (name === 'all level' && operation.result === 'terrain') expect(data.some(Number.isFinite)).toBe(true);
    }
    expect(grid).toEqual(before);
  });

  test("infinite cells and an integer grid's nodata are voids like NaN", () => {
    const voids = withHoles(() => NaN);
    const integers = { ...voids, data: Int16Array.from(withHoles(() => -9999).data), nodata: -9999 };
    const cellsOf = (grid, options) => {
      const result = outcome(operation, grid, options);
      return result instanceof TerrainError ? result.code : mapGrid(result, (value) => value);
    };
    for (const options of settings(voids)) {
      for (const grid of [AWKWARD['infinite cells'], integers])
        expect(cellsOf(grid, options)).toEqual(cellsOf(voids, options));
    }
  });

  test('its margin is enough to compute a window as the whole grid would', () => {
    const fractions = specs
      .filter(([, { kind, unit }]) => kind === 'number' && ['cells', 'metres'].includes(unit))
      .map(([name, spec]) => ({ ...needed(dem), [name]: valuesFor(spec)[0] + 0.7 }));
    for (const options of [...settings(dem), ...fractions]) {
      const whole = outcome(operation, dem, options);
      const margin = whole instanceof TerrainError ? Infinity : operation.margin(dem, options);
      if (margin === Infinity) continue;
      const [column, row] = [Math.max(0, 17 - margin), Math.max(0, 15 - margin)];
      const [width, height] = [Math.min(dem.width, 23 + margin) - column, Math.min(dem.height, 20 + margin) - row];
      const cut = (value) => (value.data ? crop(value, { column, row, width, height }) : value);
      const part = operation.run(
        cut(dem),
        Object.fromEntries(Object.entries(options).map(([name, value]) => [name, cut(value)])),
      );
      expect(crop(part, { column: 17 - column, row: 15 - row, width: 6, height: 5 })).toEqual(
        crop(whole, { column: 17, row: 15, width: 6, height: 5 }),
      );
    }
  });

  test('out gives the same cells, whatever it held, and may be the input itself', () => {
    // Large enough to pass through the kernels in several strips.
    const tall = make(24, 70, (column, row) => ((7 * column + 11 * row) % 23 === 5 ? NaN : hills(column, row)));
    for (const options of settings(tall)) {
      const fresh = outcome(operation, tall, options);
      const isAlike = fresh.data instanceof Float32Array && fresh.width === tall.width && fresh.height === tall.height;
      if (!isAlike) {
        // The command line reuses the input of any local operation.
        if (fresh.data) expect(operation.margin(tall, options)).toBe(Infinity);
        continue;
      }
      const [used, input] = [mapGrid(tall, () => -77), cloneGrid(tall)];
      for (const [grid, out] of [
        [tall, used],
        [input, input],
      ]) {
        const { data, message } = outcome(operation, grid, options, { out });
        if (grid === out && MOVE_CELLS.includes(operation.name)) {
          expect(message).toMatch('out must be a grid other than the input, but is a grid of 24 x 70 cells');
          continue;
        }
        expect(largestGap(data, fresh.data), `${grid === out ? 'in place' : 'used'} ${Object.keys(options)}`).toBe(0);
        expect(data === out.data).toBe(true);
      }
    }
  });

  test('its options are plain data, and each changes the result, if only beside another', () => {
    expect(structuredClone(operation.options)).toEqual(operation.options);
    const differ = (a, b) => largestGap(a.data, b.data) > 0 || String(a.transform) !== String(b.transform);
    for (const [name, spec] of specs) {
      for (const value of valuesFor(spec, dem).slice(spec.required ? 1 : 0)) {
        const matters = settings(dem).some((others) => {
          const [without, withIt] = [others, { ...others, [name]: value }].map((each) => outcome(operation, dem, each));
          return withIt.data && (!without.data || differ(without, withIt));
        });
        expect(matters, `${name}: ${value}`).toBe(true);
      }
      if (spec.required)
        expect(() => operation.run(dem, { ...needed(dem), [name]: undefined })).toThrow(`needs the option ${name}`);
    }
  });

  test('it reports progress, can be cancelled, and its display tells its values apart', () => {
    const shares = [];
    const options = settings(dem).find((each) => outcome(operation, dem, each).data);
    const result = operation.run(dem, options, { onProgress: (share) => shares.push(share) });
    expect(shares.at(-1)).toBe(1);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(() => operation.run(dem, options, { signal: { aborted: true } })).toThrow(/cancelled/);
    const colours = new Set(new Uint32Array(colorize(result, operation.display(options)).data.buffer));
    expect(colours.size).toBeGreaterThanOrEqual(Math.min(21, new Set(result.data).size));
  });
});
