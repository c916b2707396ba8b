import { gridOf, LON_LAT, MERCATOR } from '@terrain/fixtures';
import { createGrid, gridBounds } from '@terrain/grid';
import { createPath, createTrack } from '@terrain/path';
import { expect, test } from 'vitest';
import { colorize, colorRamps, drawPath, shadedRelief } from '../index.js';

const pixel = ({ width, data }, column, row = 0) => [
  ...data.subarray(4 * (row * width + column), 4 * (row * width + column + 1)),
];
const reds = (image) => [...image.data.filter((_, index) => index % 4 === 0)];
const blank = (size) => colorize(createGrid({ width: size, height: size, data: NaN }));
const inkArea = ({ data }) => data.reduce((sum, value, index) => sum + (index % 4 === 3 ? value / 255 : 0), 0);

test('values run along the ramp, are clamped to the range, and voids are clear', () => {
  const image = colorize(gridOf([[-5, 0, 2, 10, 99, NaN]]), { ramp: 'grey', range: { min: 0, max: 10 } });
  expect(reds(image)).toEqual([0, 0, 51, 255, 255, 0]);
  expect([pixel(image, 0)[3], pixel(image, 5)[3]]).toEqual([255, 0]);
  expect(pixel(colorize(gridOf([[NaN]]), { voidColor: '#12345678' }), 0)).toEqual([0x12, 0x34, 0x56, 0x78]);
});

test('each kind of ramp places values in its own way', () => {
  const colors = ['#000', [200, 0, 0]];
  const place = (kind, values) => reds(colorize(gridOf([values]), { ramp: { kind, colors } }));
  expect(place('sequential', [-1, 0, 3])).toEqual([0, 50, 200]);
  expect(place('diverging', [-1, 0, 4])).toEqual([75, 100, 200]);
  expect(place('cyclic', [0, 90, 180, 360, -90])).toEqual([0, 100, 200, 0, 100]);
  expect(place('classes', [0, 1, 2, -1])).toEqual([0, 200, 0, 200]);
});

test.each([
  ['perceptual', 1],
  ['heat', -1],
])('%s changes steadily in lightness', (name, direction) => {
  const linear = (hex, at) => ((Number.parseInt(hex.slice(at, at + 2), 16) / 255 + 0.055) / 1.055) ** 2.4;
  const lightness = colorRamps[name].colors.map(
    (hex) => 116 * Math.cbrt(0.2126 * linear(hex, 1) + 0.7152 * linear(hex, 3) + 0.0722 * linear(hex, 5)) - 16,
  );
  for (let index = 1; index < lightness.length; index++) {
    expect(direction * (lightness[index] - lightness[index - 1])).toSatisfy((step) => step > 6 && step < 18);
  }
});

test('bad ramps and colours are refused', () => {
  expect(() => colorize(gridOf([[0]]), { ramp: 'rainbow' })).toThrow(/"terrain".*"rainbow"/);
  expect(() => colorize(gridOf([[0]]), { ramp: { colors: ['red'] } })).toThrow(/"red"/);
  expect(() => colorize(gridOf([[0]]), { range: { min: 0, max: NaN } })).toThrow(/range/);
});

test('relief is lit from the north-west, and level ground keeps its colour', () => {
  const dem = gridOf([[0, 0, 0, 1, 2, 1, 0, 0, NaN]]);
  const image = shadedRelief(dem, { ramp: { colors: ['#808080'] } });
  const [level, , , west, , east] = reds(image);
  expect([level, Math.sign(west - level), Math.sign(east - level), pixel(image, 8)[3]]).toEqual([128, 1, -1, 0]);
});

test('an overlay gives the colours, and a size gives square pixels over the same ground', () => {
  const dem = createGrid({ width: 10, height: 10, cellSize: [10, 20] });
  const overlay = { ...dem, data: dem.data.map((_, index) => (index < 50 ? 1 : NaN)) };
  const image = shadedRelief(dem, { size: 40, overlay, ramp: { colors: ['#0a141e'] } });
  expect([image.width, image.height, gridBounds(image)]).toEqual([20, 40, gridBounds(dem)]);
  expect([pixel(image, 3, 19), pixel(image, 3, 20)]).toEqual([
    [10, 20, 30, 255],
    [228, 228, 228, 255],
  ]);
});

test.each([0, 17, 45, 90, 200])('a line at %i° covers its true area', (degrees) => {
  const end = [50 + 40 * Math.sin((degrees * Math.PI) / 180), 50 + 40 * Math.cos((degrees * Math.PI) / 180)];
  const area = inkArea(drawPath(blank(100), createPath([[50, 50], end]), { width: 5 }));
  expect(area / (40 * 5 + Math.PI * 2.5 ** 2)).toSatisfy((ratio) => Math.abs(ratio - 1) < 0.02);
});

test('a path lands where its coordinates are, skips gaps, and leaves the input alone', () => {
  const map = blank(20);
  const track = createTrack(
    [
      [-1e9, 17.5],
      [5.5, 17.5],
      [5.5, 17.5],
      [14.5, 17.5],
    ],
    { segments: [0, 3] },
  );
  const image = drawPath(map, track, { color: '#ff000080', width: 1 });
  expect([0, 5, 10, 14].map((column) => pixel(image, column, 2)[3])).toEqual([128, 128, 0, 128]);
  expect(inkArea(map)).toBe(0);
});

test('a path in another system is refused', () => {
  const local = (name, metres) => ({ kind: 'local', name, unit: { metres } });
  expect(() => drawPath({ ...blank(2), crs: local('A', 1) }, createPath([[0, 0]], { crs: local('B', 2) }))).toThrow(
    /in B, but the map is in A/,
  );
});

test.each([
  [LON_LAT, 180],
  [MERCATOR, Math.PI * 6378137],
])('a path across the antimeridian leaves one side of a world map and enters the other', (crs, half) => {
  const world = colorize(
    createGrid({ width: 12, height: 1, data: NaN, crs, cellSize: half / 6, northWest: [-half, half / 12] }),
  );
  const image = drawPath(
    world,
    createPath([
      [(half * 9) / 12, 0],
      [(-half * 9) / 12, 0],
    ]),
    { width: 1 },
  );
  expect(Array.from({ length: 12 }, (_, column) => pixel(image, column)[3])).toEqual([
    255,
    255,
    ...Array(8).fill(0),
    255,
    255,
  ]);
});

test('a grid in place of a picture, and a bare list in place of a ramp, are named', () => {
  for (const image of [gridOf([[1, 2]]), undefined])
    expect(() => drawPath(image, createPath([[0, 0]]))).toThrow('colorize');
  for (const ramp of [['#000', '#fff'], null])
    expect(() => colorize(gridOf([[1]]), { ramp })).toThrow('{ colors: [...] }');
});

test('values beyond a range of no width take the ends of the ramp', () => {
  expect(
    reds(colorize(gridOf([[0, 1, 2]]), { ramp: { colors: ['#000', '#fff'] }, range: { min: 1, max: 1 } })),
  ).toEqual([0, 128, 255]);
});

test('with a sea floor, a shallow tile has the colours of the whole map', () => {
  const whole = shadedRelief(gridOf([[-80, -40, -40]]), { seaLevel: 0 });
  const tile = (options) => pixel(shadedRelief(gridOf([[-40, -40]]), { seaLevel: 0, ...options }), 1);
  expect(tile({ seaFloor: -80 })).toEqual(pixel(whole, 2));
  expect(tile({})).toEqual(pixel(whole, 0));
});

test('under a sea level the ground is level water, and the land has the whole ramp', () => {
  const row = [-80, -80, -40, 0, 0, 0, 0.001, 0.001, 0.001, NaN];
  const map = shadedRelief(gridOf([row], { cellSize: 10 }), { seaLevel: 0 });
  expect([0, 2, 4, 8, 9].map((column) => pixel(map, column))).toEqual([
    [0x17, 0x46, 0x6e, 255],
    [0x2d, 0x7f, 0xa5, 255],
    [0xbf, 0xe6, 0xd6, 255],
    [0xf6, 0xf4, 0xf1, 255],
    [0, 0, 0, 0],
  ]);
});
