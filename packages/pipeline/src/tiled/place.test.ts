import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { scratchFolder } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { confinedTo } from './place.js';

test('a confined place finds what is inside, and refuses every way out', () => {
  const path = scratchFolder();
  for (const folder of ['shared', 'shared-too']) mkdirSync(path(folder));
  for (const file of ['shared/..dem', 'shared-too/dem']) writeFileSync(path(file), '');
  symlinkSync(path('shared-too'), path('shared/door'));
  symlinkSync(path('shared-too/dem'), path('shared/link'));
  symlinkSync(path('shared-too/absent'), path('shared/dangling'));
  const place = confinedTo(path('shared'));
  expect(place('..dem')).toBe(realpathSync(path('shared/..dem')));
  for (const location of ['..', '../shared-too/dem', path('shared-too/dem'), 'door', 'door/dem', 'link'])
    expect(() => place(location), location).toThrow(/outside the worker's folder/);
  for (const location of ['dangling', 'door/absent']) expect(() => place(location)).toThrow(/cannot find/);
});
