import { gridOf, largestGap, LON_LAT } from '@terrain/fixtures';
import { cellToMap, createGrid, groundDistance } from '@terrain/grid';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { ENGINES, exportHeightmap } from '../index.js';

function levelsOf(bytes, format) {
  if (format === 'png')
    return PNG.sync.read(Buffer.from(bytes), { skipRescale: true }).data.filter((_, at) => at % 4 === 0);
  return Uint16Array.from({ length: bytes.length / 2 }, (_, at) => bytes[2 * at] + 256 * bytes[2 * at + 1]);
}

/** What each engine makes of a sample, from the typed settings alone: metres east, north and up. */
const IMPORTERS = {
  unity: ({ Resolution: size, 'Terrain Size': [x, y, z], Position: from }, level, at) => [
    from[0] + (x * (at % size)) / (size - 1),
    from[2] + (z * Math.floor(at / size)) / (size - 1),
    from[1] + (y * level) / 65536,
  ],
  unreal: ({ 'Overall Resolution': [width], Scale: [x, y, z], Location: from }, level, at) => [
    (from[0] + x * (at % width)) / 100,
    -(from[1] + y * Math.floor(at / width)) / 100,
    (from[2] + (z * (level - 32768)) / 128) / 100,
  ],
  godot: (
    { 'R16 Size': [width], 'R16 Range': [low, high], 'Vertex Spacing': spacing, 'Import Position': from },
    level,
    at,
  ) => [
    from[0] + spacing * (at % width),
    -(from[1] + spacing * Math.floor(at / width)),
    low + ((high - low) * level) / 65535,
  ],
};

async function imported(grid, options) {
  const warnings = [];
  const heightmap = await exportHeightmap(grid, { ...options, onWarning: ({ message }) => warnings.push(message) });
  const points = heightmap.tiles.flatMap(({ bytes, settings }) => {
    const typed = { ...heightmap.settings, ...settings };
    return Array.from(levelsOf(bytes, heightmap.format), (level, at) => IMPORTERS[options.engine](typed, level, at));
  });
  const span = (axis) =>
    [Math.min, Math.max].map((pick) => points.reduce((best, point) => pick(best, point[axis]), points[0][axis]));
  return { ...heightmap, points, span, warnings: warnings.join(' ') };
}

describe.each(ENGINES)('%s', (engine) => {
  const plane = (east, north) => -40 + 0.3 * east + 0.1 * north;
  const northUp = createGrid({
    width: 61,
    height: 21,
    cellSize: [10, 15],
    data: (x, y) => plane(10 * x, 300 - 15 * y),
  });
  const turned = createGrid({
    width: 61,
    height: 21,
    transform: [0, -10, 0, 0, 0, 15],
    data: (x, y) => plane(600 - 10 * x, 15 * y),
  });

  test.each([
    ['oblong cells', northUp, {}],
    ['a grid stored from the south-east', turned, {}],
    ['tiles', northUp, { tiles: [3, 2] }],
    ['a range of its own', northUp, { heightRange: { min: -100, max: 3000 }, format: 'raw' }],
  ])('the typed scale restores a slope, unmirrored, within half a step: %s', async (_, grid, options) => {
    const { points, span, heightStep, warnings } = await imported(grid, { engine, ...options });
    const [[west, east], [south, north]] = [span(0), span(1)];
    expect(largestGap([west, east, north - south], [0, 600, 300])).toBeLessThan(1e-5);
    const heights = points.map(([x, y]) => plane(x, y - south));
    expect(
      largestGap(
        points.map((point) => point[2]),
        heights,
      ),
    ).toBeLessThan(heightStep / 2 + 1e-4);
    expect(heightStep).toBeLessThan(options.heightRange ? 3101 / 65535 : 171 / 32767);
    expect(warnings).toBe('');
  });

  test('longitude/latitude gets its size on the ground, and a warning where that varies', async () => {
    const at = (cellSize) => createGrid({ width: 41, height: 31, crs: LON_LAT, cellSize, northWest: [10, 60] });
    const dem = at(0.001);
    const { span, spacing, warnings } = await imported(dem, { engine });
    const metres = (from, to) => groundDistance(dem, cellToMap(dem, ...from), cellToMap(dem, ...to));
    const slack = engine === 'godot' ? spacing[0] / 2 : 0.01;
    expect(Math.abs(span(0)[1] - metres([0, 15], [40, 15]))).toBeLessThan(slack);
    expect(Math.abs(span(1)[1] - span(1)[0] - metres([0, 0], [0, 30]))).toBeLessThan(slack);
    expect(warnings).toBe('');
    expect((await imported(at(0.05), { engine, size: 33 })).warnings).toMatch(/2\.\d% off .* UTM/);
  });

  test('5 x 5 samples make four tiles of 3 x 3 that share their edges', async () => {
    const dem = createGrid({ width: 5, height: 5, data: (column, row) => (7 * column + 3 * row * row) % 11 });
    const { tiles, points, width, height, heightStep } = await imported(dem, { engine, tiles: [2, 2], size: 3 });
    expect([tiles.length, width, height]).toEqual([4, 3, 3]);
    expect(new Set(points.map((point) => point.map((each) => each + 0).join())).size).toBe(25);
    for (const [x, y, z] of points)
      expect(Math.abs(z - dem.data[5 * (engine === 'unity' ? 4 - y : -y) + x])).toBeLessThan(heightStep);
  });
});

test('for Unreal 0 m is 32768, and the scale restores 100 m', async () => {
  const { tiles, span, heightStep } = await imported(gridOf([[0, 100]]), { engine: 'unreal' });
  expect(levelsOf(tiles[0].bytes, 'png')[0]).toBe(32768);
  expect(Math.abs(span(2)[1] - 100)).toBeLessThan(heightStep / 2);
});

test.each([
  ['unity', [512, 300], [513, 513]],
  ['unity', [600, 600], [1025, 1025]],
  ['unreal', [512, 250], [505, 253]],
  ['unreal', [505, 300], [505, 379]],
  ['godot', [403, 344], [403, 344]],
])('%s takes %j cells as %j samples', async (engine, [width, height], samples) => {
  const heightmap = await exportHeightmap(createGrid({ width, height }), { engine, format: 'raw' });
  expect([heightmap.width, heightmap.height]).toEqual(samples);
});

test('detail finer than the samples is averaged away', async () => {
  const stripes = createGrid({ width: 200, height: 200, data: (column) => 100 * (column % 2) });
  const [low, high] = (await imported(stripes, { engine: 'unity', size: 33 })).span(2);
  expect(Math.max(50 - low, high - 50)).toBeLessThan(3);
});

test('holes are bridged and the sea lies lowest, unless voids are given a height', async () => {
  const dem = gridOf([
    [10, 20, 30, NaN],
    [10, NaN, 30, 40],
    [10, 20, 30, 40],
  ]);
  const voids = ({ points }) => [points[3][2], points[5][2]].map(Math.round);
  const bridged = await imported(dem, { engine: 'godot' });
  expect(voids(bridged)).toEqual([10, 20]);
  expect(bridged.warnings).toMatch(/no voids.* 10 m/);
  expect(voids(await imported(dem, { engine: 'godot', voidHeight: -5 }))).toEqual([-5, -5]);
});

test.each([
  [{ engine: 'source' }, /engine must be one of "unity"/],
  [{ engine: 'godot', format: 'png' }, /format for Godot must be one of "raw"/],
  [{ engine: 'unity', heightRange: { min: 0, max: 5 } }, /from 1 to 9, beyond the range/],
  [{ engine: 'unity', tiles: [0, 1] }, /tiles/],
  [{ engine: 'unity', size: 1e5 }, /maxCells/],
  [{ engine: 'unity' }, /warp/, { transform: [0, 1, 1, 0, 1, -1] }],
  [{ engine: 'unity' }, /Every cell is a void/, { data: Float32Array.of(NaN, NaN) }],
])('refuses %o: %o', async (options, message, changes) => {
  await expect(exportHeightmap(gridOf([[1, 9]], changes ?? {}), options)).rejects.toThrow(message);
});
