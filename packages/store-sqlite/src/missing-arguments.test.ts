import { BUNDLED_DEM, scratchFolder, uncheckedArguments } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import * as library from './index.js';

test('a path that is missing or impossible is a TerrainError', async () => {
  const samples = [null, 7, {}, '', 'a\0b', `${BUNDLED_DEM}/a.gpkg`, scratchFolder()('a')];
  expect(await uncheckedArguments(library, samples)).toEqual([]);
  for (const readOnly of [false, true])
    await expect(library.openStore(undefined, { readOnly })).rejects.toThrow(/path must be .* undefined/);
});
