import { gridOf } from '@terrain/fixtures';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { writeGrid, writeImage } from '../index.js';

test('another decoder reads the pixels that were written', () => {
  const data = Uint8ClampedArray.from({ length: 24 }, (_, index) => 11 * index);
  expect(PNG.sync.read(Buffer.from(writeImage({ width: 3, height: 2, data })))).toMatchObject({
    width: 3,
    height: 2,
    data: Buffer.from(data),
  });
  expect(() => writeImage(gridOf([[1, 2]]))).toThrow(/colorize/);
});

test('heights are stretched over 16 bits, voids are clear, and the loss is reported', async () => {
  const warnings = [];
  const bytes = await writeGrid(gridOf([[100, 120, 200, NaN]]), {
    format: 'png',
    onWarning: ({ message }) => warnings.push(message),
  });
  const { data } = PNG.sync.read(Buffer.from(bytes), { skipRescale: true });
  expect([data[0], data[4], data[8], data[11], data[15]]).toEqual([0, 13107, 65535, 65535, 0]);
  expect(warnings).toEqual([expect.stringMatching(/from 100 \(black\) to 200 \(white\) in steps of 0.00153/)]);
});
