import { lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { scratchFolder } from '@terrain/fixtures';
import { createGrid } from '@terrain/grid';
import { expect, test } from 'vitest';
import { readGridFile, writeGridFile, writeWholeFile } from '../node.js';
import { makeWholeFile } from './whole-file.js';

test('an existing file is replaced only on request, through a link too', async () => {
  const path = scratchFolder();
  await writeWholeFile(path('a'), 'old');
  await expect(writeWholeFile(path('a'), 'new')).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
  expect(readFileSync(path('a'), 'utf8')).toBe('old');
  symlinkSync(path('a'), path('link'));
  await writeWholeFile(path('link'), 'new', { overwrite: true });
  expect([readFileSync(path('a'), 'utf8'), lstatSync(path('link')).isSymbolicLink(), readdirSync(path())]).toEqual([
    'new',
    true,
    ['a', 'link'],
  ]);
});

test('a file that appears during the work is not replaced', async () => {
  const path = scratchFolder();
  const race = async (draft) => [draft, path('a')].forEach((each) => writeFileSync(each, each));
  await expect(makeWholeFile(path('a'), {}, race)).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
  expect([readFileSync(path('a'), 'utf8'), readdirSync(path())]).toEqual([path('a'), ['a']]);
});

test('work cancelled halfway leaves the old file and nothing else', async () => {
  const path = scratchFolder();
  writeFileSync(path('a.tif'), 'old');
  const signal = { aborted: false };
  const options = { overwrite: true, tileSize: 16, signal, onProgress: (done) => (signal.aborted = done > 0.5) };
  await expect(writeGridFile(path('a.tif'), createGrid({ width: 64, height: 64 }), options)).rejects.toMatchObject({
    code: 'ABORTED',
  });
  expect([readFileSync(path('a.tif'), 'utf8'), readdirSync(path())]).toEqual(['old', ['a.tif']]);
});

test('trouble with a path is told in plain words', async () => {
  const path = scratchFolder();
  await expect(readGridFile(path('none.tif'))).rejects.toThrow(/none.tif": there is no such file/);
  await expect(readGridFile(path())).rejects.toThrow(/it is a folder/);
  await expect(writeWholeFile(path('none/a'), '')).rejects.toThrow(/its folder does not exist/);
  await expect(writeGridFile(path('a.bmp'), createGrid({ width: 1, height: 1 }))).rejects.toThrow(/ending in .tif/);
});
