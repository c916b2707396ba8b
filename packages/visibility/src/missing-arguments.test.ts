import { uncheckedArguments } from '@terrain/fixtures';
import { createGrid } from '@terrain/grid';
import { expect, test } from 'vitest';
import * as library from './index.js';

test('an argument that is left out is named in a TerrainError', async () => {
  const samples = [createGrid({ width: 3, height: 3 })];
  expect(await uncheckedArguments(library, samples)).toEqual([]);
});
