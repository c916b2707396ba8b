import { createGrid } from '@terrain/grid';
import { expect, test } from 'vitest';
import { parsePoint, utm } from '../index.js';

const near = (point, digits) => point.map((value) => expect.closeTo(value, digits));

test.each([
  ['1.52,42.5', [1.52, 42.5]],
  [' (−84.3; 3.6e1) ', [-84.3, 36]],
  ['42.5N 1.52E', [1.52, 42.5]],
  ['1.52w,42.5s', [-1.52, -42.5]],
  ['42.5° N, 1.52° E', [1.52, 42.5]],
  [`42°30'00"N 1°31'12"E`, [1.52, 42.5]],
  ['42° 30′ 36″ S 1° 31′ 12″ W', [-1.52, -42.51]],
  ['N42 30.6 E001 31.2', [1.52, 42.51]],
  ['42 30 0 N 1 31 12 E', [1.52, 42.5]],
])('reads %s', (text, point) => {
  expect(parsePoint(text)).toEqual(near(point, 10));
});

test.each([
  ['31T 378400 4706500', utm(31), [378400, 4706500]],
  ['31 north 378400mE 4706500mN', utm(31), [378400, 4706500]],
  ['56H 334000 6252000', utm(56, 'south'), [334000, 6252000]],
  ['56S 334000 6252000', utm(56, 'south'), [334000, 6252000]],
  ['31T CH 78400 06500', utm(31), [378400.5, 4706500.5]],
])('reads %s in its own zone', (text, crs, point) => {
  expect(parsePoint(text, { crs })).toEqual(near(point, 1));
});

test('an S that may be a band or the south is settled by the grid, or refused', () => {
  const text = '11S 380000 3800000';
  for (const hemisphere of ['north', 'south']) {
    const grid = createGrid({
      width: 9,
      height: 9,
      cellSize: 1000,
      northWest: [375_000, 3_805_000],
      crs: utm(11, hemisphere),
    });
    expect(parsePoint(text, { grid })).toEqual(near([380_000, 3_800_000], 3));
  }
  expect(() => parsePoint(text)).toThrow(/may be the south or latitude band S/);
});

test.each(['', '1,2,3', '42,5 1,52', '42.5N 1.52N', '95N 1E', `42°61'N 1°E`, '31TCH78400', 'Andorra'])(
  'refuses %j',
  (text) => {
    expect(() => parsePoint(text)).toThrow(/is not a point/);
  },
);

test('a wrong band, and a grid with no system, are named', () => {
  expect(() => parsePoint('31W 378400 4706500')).toThrow(/not in latitude band W/);
  expect(() => parsePoint('42N 1E', { grid: createGrid({ width: 1, height: 1 }) })).toThrow(/no coordinate system/);
});
