import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { BUNDLED_DEM, largestGap, scratchFolder } from '@terrain/fixtures';
import { writeImage } from '@terrain/io';
import { readGridFile } from '@terrain/io/node';
import { expect, onTestFinished, test } from 'vitest';

const BIN = fileURLToPath(new URL('../../bin/terrain.js', import.meta.url));

function terrain(path, command, ...more) {
  return new Promise((resolve) =>
    execFile(process.execPath, [BIN, ...command.split(' '), ...more], { cwd: path() }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

test('convert writes a tile with its side files and its step, and reads it back from a gzip', async () => {
  const path = scratchFolder();
  writeFileSync(path('dem.tif'), readFileSync(BUNDLED_DEM));
  const { stderr } = await terrain(path, 'convert dem.tif a.png --output-format terrain-rgb');
  expect(stderr).toBe('terrain: warning: Terrain-RGB holds heights in steps of 0.1 m.\n');
  expect(readdirSync(path())).toEqual(['a.pgw', 'a.png', 'a.png.aux.xml', 'a.prj', 'dem.tif']);
  writeFileSync(path('b.gz'), gzipSync(readFileSync(path('a.png'))));
  expect(await terrain(path, 'convert b.gz b.r16 --output-range 0,65535')).toMatchObject({ code: 0 });
  const [dem, back] = [await readGridFile(BUNDLED_DEM), await readGridFile(path('b.r16'))];
  expect([largestGap(back.data, dem.data), back.crs.epsg]).toEqual([0, 4326]);
});

test('flags say what a bare heightmap does not, and advice names them', async () => {
  const path = scratchFolder();
  writeFileSync(path('a.raw'), Uint8Array.of(0, 51, 255, 0, 0, 0));
  writeFileSync(path('a.png'), writeImage({ width: 1, height: 1, data: Uint8Array.of(250, 9, 9, 255) }));
  const [bare, told, picture, tile] = await Promise.all([
    terrain(path, 'info a.raw'),
    terrain(path, 'info a.raw --json --input-size 3x2 --input-type uint8 --input-extent', 'x=30 y=10 z=-50 +50'),
    terrain(path, 'info a.png'),
    terrain(path, 'info a.png --json --input-format terrarium --tile 0/0/0'),
  ]);
  expect(bare.stderr).toMatch(/set --input-size, or set --input-type/);
  expect(JSON.parse(told.stdout)).toMatchObject({ transform: [0, 10, 0, 10, 0, -5], min: -50, max: 50 });
  expect(picture.stderr).toMatch(/set --input-format to terrain-rgb or terrarium.*set --height-range/);
  expect(JSON.parse(tile.stdout)).toMatchObject({ crs: 'EPSG:3857', min: 250 * 256 + 9 + 9 / 256 - 32768 });
});

test('an input can be a web address', async () => {
  const table = 'a;b;c\n7;0;0\n8;0;2\n9;2;0\n10;2;2\n';
  const server = createServer(({ url }, reply) => reply.writeHead(url === '/a.xyz' ? 200 : 404).end(table));
  onTestFinished(() => server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${server.address().port}/a.xyz`;
  const { stdout } = await terrain(scratchFolder(), 'info --json --input-columns c,b,1', address);
  expect(JSON.parse(stdout)).toMatchObject({ transform: [-1, 2, 0, 3, 0, -2], mean: 8.5 });
});
