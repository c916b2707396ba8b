// What holds for every model. Volumes are summed here from the results, apart from the models' own accounts.
import { dataFile, gdalReadAll, GROUNDS, largestGap, need, REAL_DEMS } from '@terrain/fixtures';
import { cellSpacing, cloneGrid, createGrid, createRandom, heightRange, mapGrid, resample } from '@terrain/grid';
import { describe, expect, test } from 'vitest';
import * as erosion from '../index.js';

const onSand = (run) => (dem, options) => {
  const layers = erosion.createSedimentTerrain(
    mapGrid(dem, (height) => height - 8),
    { sand: 8 },
  );
  const result = run(layers, options);
  expect(result.sand.data.some((sand) => sand < 0)).toBe(false);
  return { ...erosion.surfaceOf(result), balance: result.balance };
};

const MODELS = {
  'multi-scale': {
    run: erosion.multiScaleErosion,
    options: { radius: 70 },
    extreme: { strength: 1000, deposition: 2, talusAngle: 0, steps: 3 },
  },
  'stream-power': {
    run: erosion.streamPowerErosion,
    extreme: { years: 1e12, steps: 3, erodibility: 1e300, slopeExponent: 0.3, deposition: 100, uplift: 1 },
  },
  hydraulic: {
    run: erosion.hydraulicErosion,
    extreme: { depth: 1e6, maxDistance: 1e300, passes: 2, inertia: 0, pickupLength: 0, settlingLength: 0 },
  },
  rain: { run: erosion.rainErosion, loses: true, extreme: { erosion: 1, dropsPerCell: 4, maxDistance: 1e300 } },
  thermal: {
    run: erosion.thermalErosion,
    extreme: { years: 1e300, slideRate: 1e300, creepRate: 1e300, talusAngle: 0 },
  },
  'smooth-breach': {
    run: erosion.smoothBreach,
    options: { radius: 70 },
    loses: true,
    extreme: { radii: [1e9, 1e-9, 0] },
  },
  stabilize: { run: onSand(erosion.stabilize), layered: true, extreme: { talusAngle: 0, tolerance: 0.01 } },
  transport: {
    run: onSand(erosion.transportSediment),
    layered: true,
    extreme: { depth: 1e6, passes: 2, rockErodibility: 1 },
  },
};

/** Waves in random directions, in metres, so that any cell size shows the same hills. */
function hills(size, cellSize = 1200 / size) {
  const random = createRandom(5);
  const waves = Array.from({ length: 24 }, (_, index) => [
    1500 * 0.88 ** index,
    random.between(0, 7),
    random.between(0, 7),
  ]);
  const heightAt = (x, y) =>
    waves.reduce(
      (sum, [length, turn, phase]) =>
        sum + 0.035 * length * Math.sin(phase + (2 * Math.PI * (x * Math.cos(turn) + y * Math.sin(turn))) / length),
      1000,
    );
  return createGrid({
    width: size,
    height: size,
    cellSize,
    data: (column, row) => heightAt((column + 0.5) * cellSize, (row + 0.5) * cellSize),
  });
}

const dem = hills(48);
const holed = mapGrid(dem, (height, column, row) =>
  Math.hypot(column - 30, row - 20) < 4 || (column * row) % 97 === 13 ? NaN : height,
);

function volumes(before, after) {
  let [lost, gained] = [0, 0];
  before.data.forEach((height, cell) => {
    const { x, y } = cellSpacing(before, Math.floor(cell / before.width));
    const volume = (after.data[cell] - height) * x * y;
    if (volume < 0) lost -= volume;
    if (volume > 0) gained += volume;
  });
  return { lost, gained };
}

function expectBalance(before, after) {
  const { lost, gained } = volumes(before, after);
  const { eroded, deposited, exported, removed } = after.balance;
  expect(lost).toBeGreaterThan(0);
  for (const gap of [lost - gained - exported - removed, lost - eroded, gained - deposited])
    expect(Math.abs(gap) / lost).toBeLessThan(1e-4);
}

describe.each(Object.entries(MODELS))('%s', (model, { run, options = {}, extreme, loses, layered }) => {
  test('accounts for all the ground, and leaves voids alone', () => {
    const result = run(holed, options);
    expectBalance(holed, result);
    expect(result.data.map(Number.isNaN)).toEqual(holed.data.map(Number.isNaN));
    expect(result.balance.exported).toBeGreaterThanOrEqual(0);
    expect(result.balance.removed / result.balance.eroded > 1e-9).toBe(Boolean(loses));
  });

  test.each(['oblong cells', 'rotated cells', 'longitude/latitude', 'Mercator'])('accounts for it on %s', (name) => {
    const steep = createGrid({
      width: 48,
      height: 48,
      ...GROUNDS[name],
      data: dem.data.map((height) => 900 * (height - 1000)),
    });
    const longer = { thermal: { years: 1e10 }, 'stream-power': { years: 1e6 }, 'multi-scale': { radius: 6e4 } }[model];
    const result = run(steep, longer);
    const { eroded, deposited, exported, removed } = result.balance;
    expect(Math.abs(eroded - deposited - exported - removed) / eroded).toBeLessThan(1e-9);
    expect(volumes(steep, result).lost / eroded).toBeCloseTo(1, 2);
  });

  test('gives the same bytes twice, and leaves its input', () => {
    const before = cloneGrid(holed);
    expect(run(holed, { ...options, seed: 3 })).toEqual(run(holed, { ...options, seed: 3 }));
    expect(holed).toEqual(before);
  });

  test('changes nothing where the mask is 0, and still balances', () => {
    const mask = mapGrid(dem, (_, column) => Math.max(0, Math.min(1, (column - 20) / 8)));
    const result = run(dem, { ...options, mask });
    expectBalance(dem, result);
    expect(
      largestGap(
        result.data.filter((_, cell) => mask.data[cell] === 0),
        dem.data.filter((_, cell) => mask.data[cell] === 0),
      ),
    ).toBe(0);
  });

  test('never wears the hardest rock', () => {
    const hardness = mapGrid(dem, (_, __, row) => Number(row % 16 < 8));
    const result = run(dem, { ...options, hardness });
    expectBalance(dem, result);
    expect(
      result.data.filter((height, cell) => hardness.data[cell] === 1 && height < dem.data[cell] - (layered ? 8 : 0)),
    ).toHaveLength(0);
  });

  test('stays finite at extreme settings', () => {
    const small = resample(holed, { width: 20, height: 20, method: 'nearest' });
    const result = run(small, extreme);
    expect(result.data.map(Number.isFinite)).toEqual(small.data.map(Number.isFinite));
    expect(Object.values(result.balance).every(Number.isFinite)).toBe(true);
  });

  test('can be cancelled part way', () => {
    const [signal, shares] = [{ aborted: false }, []];
    const onProgress = (share) => (signal.aborted = shares.push(share) > 0);
    expect(() => run(dem, { ...options, signal, onProgress })).toThrow(/cancelled/);
    expect(shares).toHaveLength(1);
    expect(shares[0]).toBeLessThan(1);
  });

  test('in steps, balances after each and ends as its function does', () => {
    const layers = erosion.createSedimentTerrain(
      mapGrid(dem, (height) => height - 8),
      { sand: 8 },
    );
    const simulation = layered
      ? new erosion.SedimentSimulation(layers, { model })
      : new erosion.ErosionSimulation(dem, { model, ...options });
    let steps = 0;
    for (; simulation.step(); steps++) {
      const { eroded, deposited, exported, removed } = simulation.result().balance;
      expect(Math.abs(eroded - deposited - exported - removed)).toBeLessThanOrEqual(1e-9 * eroded);
    }
    expect(steps).toBeGreaterThan(0);
    expect(simulation.progress).toBe(1);
    const result = simulation.result();
    expect((layered ? erosion.surfaceOf(result) : result).data).toEqual(run(dem, options).data);
  });

  test('a closed bowl keeps all that is not reported lost', () => {
    const bowl = createGrid({
      width: 8,
      height: 8,
      cellSize: 10,
      data: (column, row) => 3 * ((column - 3.5) ** 2 + (row - 3.5) ** 2) + 10,
    });
    const result = run(bowl, { 'stream-power': { steps: 100 }, hydraulic: { passes: 100 } }[model]);
    const { lost, gained } = volumes(bowl, result);
    expect(lost - gained).toBeCloseTo(result.balance.exported + result.balance.removed, 1);
    if (['thermal', 'stabilize'].includes(model)) expect(lost - gained).toBeCloseTo(0, 1);
  });
});

describe.each(['multi-scale', 'stream-power', 'hydraulic', 'thermal'])('the defaults of %s', (model) => {
  const { run } = MODELS[model];

  test('move about as much ground, in the same places, on cells half the size', () => {
    const [coarse, fine] = [80, 160].map((size) => {
      const before = hills(size);
      const after = run(before, model === 'multi-scale' ? { radius: 45 } : {});
      const change = { ...before, data: after.data.map((height, cell) => height - before.data[cell]) };
      return {
        eroded: after.balance.eroded,
        change: resample(change, { width: 16, height: 16, method: 'average' }).data,
      };
    });
    const dot = (a, b) => a.reduce((sum, value, cell) => sum + value * b[cell], 0);
    expect(Math.abs(Math.log(fine.eroded / coarse.eroded))).toBeLessThan(Math.log(1.25));
    expect(
      dot(coarse.change, fine.change) / Math.sqrt(dot(coarse.change, coarse.change) * dot(fine.change, fine.change)),
    ).toBeGreaterThan(0.95);
  });

  test('wear a cone alike along the axes and the diagonals', () => {
    const size = 129;
    const cone = createGrid({
      width: size,
      height: size,
      cellSize: 10,
      data: (column, row) => Math.max(0, 550 - 9 * Math.hypot(column - 64, row - 64)),
    });
    const worn = [0, 0];
    for (const seed of [1, 2]) {
      run(cone, { seed }).data.forEach((height, cell) => {
        const [x, y] = [(cell % size) - 64, Math.floor(cell / size) - 64];
        // cos 4θ is 1 on the axes and -1 on the diagonals.
        const nearAxis = (1 + Math.cos(4 * Math.atan2(y, x))) / 2;
        const depth = Math.hypot(x, y) < 60 ? Math.abs(cone.data[cell] - height) : 0;
        worn[0] += depth * nearAxis;
        worn[1] += depth * (1 - nearAxis);
      });
    }
    expect(Math.abs(Math.log(worn[0] / worn[1]))).toBeLessThan(Math.log(1.1));
  });
});

test('on real DEMs every model balances, and makes no new summit or abyss', (context) => {
  need(context, 'gdal', 'data');
  for (const { width, height, data } of gdalReadAll(REAL_DEMS.map(dataFile))) {
    const at = (column, row) => data[((height >> 1) + row) * width + (width >> 1) + column];
    const { min, max } = heightRange(createGrid({ width: 64, height: 64, data: at }));
    // Cells are sized so that each window is mountainous.
    const window = createGrid({
      width: 64,
      height: 64,
      cellSize: 20,
      data: (column, row) => (600 * (at(column, row) - min)) / (max - min),
    });
    for (const { run, layered } of Object.values(MODELS)) {
      const result = run(window);
      if (result.balance.eroded > 0) expectBalance(window, result);
      expect(heightRange(result).max).toBeLessThan(601);
      expect(heightRange(result).min).toBeGreaterThan(layered ? -20 : -10);
    }
  }
});

test.each([
  [() => erosion.thermalErosion(dem, { talusAngle: 91 }), /talusAngle must be .* 0 to 90/],
  [() => erosion.rainErosion(dem, { mask: mapGrid(dem, () => 255) }), /mask must be from 0 to 1, but is 255/],
  [() => erosion.hydraulicErosion(dem, { hardness: hills(8) }), /hardness must be 48 x 48/],
  [() => erosion.multiScaleErosion(dem, { radii: [50, 0], steps: [1] }), /steps must be a list of 2/],
  [() => erosion.multiScaleErosion({ ...dem, transform: [0, 10, 5, 0, 0, -10] }), /sheared.*warp/],
  [() => new erosion.ErosionSimulation(dem, { model: 'glacial' }), /model must be one of/],
  [() => new erosion.ErosionSimulation(dem, { model: 'stream-power', years: -1 }), /years/],
  [() => erosion.stabilize(dem), /createSedimentTerrain/],
  [() => erosion.createSedimentTerrain(dem, { sand: mapGrid(dem, () => -1) }), /sand must be at least 0/],
])('bad input is refused by name: %#', (call, message) => expect(call).toThrow(message));
