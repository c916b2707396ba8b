import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { BUNDLED_DEM, scratchFolder } from '@terrain/fixtures';
import { expect, test } from 'vitest';

const ROOT = new URL('../../../', import.meta.url);
const READMES = ['README.md', ...readdirSync(new URL('packages', ROOT)).map((name) => `packages/${name}/README.md`)];

// They run here because this app depends on every package.
test.each(READMES)('the example of %s runs, and prints what its comments say', (name) => {
  const path = scratchFolder();
  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(new URL(name, ROOT), 'utf8'));
  symlinkSync(new URL('../node_modules', import.meta.url), path('node_modules'), 'junction');
  copyFileSync(BUNDLED_DEM, path('jacksboro.tif'));
  writeFileSync(path('example.mjs'), example);
  const printed = execFileSync(process.execPath, ['example.mjs'], { cwd: path(), env: { NO_COLOR: '1' } }).toString();
  expect(printed !== '' || readdirSync(path()).length > 3).toBe(true);
  for (const [, promised] of example.matchAll(/console\.log.*; \/\/ (.*)/g))
    expect(printed.split('\n')).toContain(promised);
});
