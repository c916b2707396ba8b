import { gridOf, GROUNDS } from '@terrain/fixtures';
import { cellSpacing, createGrid } from '@terrain/grid';
import { expect, test } from 'vitest';
import { normalMap } from './normal-map.js';

test('a normal map leans away from the rise, with green up or down', () => {
  // Rising 0.75 towards the north: the normal is 0.6 to the south and 0.8 up.
  const dem = gridOf(
    [
      [6, 6, NaN],
      [3, 3, 3],
      [0, 0, 0],
    ],
    { cellSize: 4 },
  );
  const pixel = (at, options) => [...normalMap(dem, options).data.subarray(4 * at, 4 * at + 4)];
  expect([pixel(6), pixel(6, { convention: 'directx' }), pixel(2)]).toEqual([
    [128, 51, 230, 255],
    [128, 204, 230, 255],
    [128, 128, 255, 0],
  ]);
  expect([...normalMap(gridOf([[0, 1.5]], { cellSize: 4 }), { exaggeration: 2 }).data.subarray(0, 3)]).toEqual([
    51, 128, 230,
  ]);
});

test.each(['square cells', 'oblong cells', 'rotated cells'])(
  'normals are along the picture, not the compass: %s',
  (name) => {
    const size = { ...GROUNDS[name], width: 3, height: 3 };
    const { x, y } = cellSpacing(createGrid(size));
    // It rises by 1 to the right and by 1/2 downward, so its normal is (-2, 1, 2) / 3.
    const dem = createGrid({ ...size, data: (column, row) => x * column + (y * row) / 2 });
    const expected = (green) => [-2, green, 2, 3].map((part) => expect.closeTo(127.5 * (1 + part / 3), -0.1));
    expect([...normalMap(dem).data.subarray(0, 4)]).toEqual(expected(1));
    expect([...normalMap(dem, { convention: 'directx' }).data.subarray(0, 4)]).toEqual(expected(-1));
  },
);
