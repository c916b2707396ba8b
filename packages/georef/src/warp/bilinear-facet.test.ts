import { expect, test } from 'vitest';
import { kernel } from '../generated/bilinear.js';
import { BLOCK } from './mesh.js';

test('the kernel has room for a row of the largest block', () => {
  expect(kernel.use(0, (functions) => functions.longestRow())).toBeGreaterThanOrEqual(BLOCK);
});
