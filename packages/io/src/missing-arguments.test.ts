import { gridOf, scratchFolder, uncheckedArguments } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import * as main from './index.js';
import * as node from './node.js';
import * as osm from './osm.js';

test('an argument that is missing or of the wrong kind is a TerrainError', async () => {
  const samples = [null, 7, {}, '', 'a\0b', gridOf([[1]]), scratchFolder()('a.tif')];
  expect(await uncheckedArguments({ ...main, ...node, ...osm }, samples)).toEqual([]);
});
