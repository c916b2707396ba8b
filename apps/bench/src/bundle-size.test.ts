import { gzipSync } from 'node:zlib';
import { minifiedBundle } from '@terrain/fixtures/browser';
import { createGrid } from '@terrain/grid';
import { expect, test } from 'vitest';

test('slope alone is under 15 kB gzipped, and works', async () => {
  const code = await minifiedBundle("export { slope } from '@terrain/stats';", import.meta.dirname);
  expect(gzipSync(code).length).toBeLessThan(15_000);
  const { slope } = await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
  expect(slope(createGrid({ width: 3, height: 3, data: (column) => column })).data[4]).toBeCloseTo(45, 3);
});
