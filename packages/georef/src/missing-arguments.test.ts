import { uncheckedArguments } from '@terrain/fixtures';
import { createGrid } from '@terrain/grid';
import { expect, test } from 'vitest';
import { adjustRaster, localRaster, transformPath, warp, warpedGeometry, warpSource, WGS84 } from './index.js';

test('a grid, a path or options that are left out are named in a TerrainError', async () => {
  const samples = [createGrid({ width: 3, height: 3, crs: WGS84 })];
  expect(await uncheckedArguments({ adjustRaster, localRaster, transformPath, warp, warpedGeometry }, samples)).toEqual(
    [],
  );
  expect(await uncheckedArguments({ warpSource }, [])).toEqual([]);
});
