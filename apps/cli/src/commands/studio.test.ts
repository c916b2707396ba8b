import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { commandRunner, scratchFolder } from '@terrain/fixtures';
import { expect, onTestFinished, test } from 'vitest';
import { runProgram } from '../program.js';
import { serveStudio } from '../studio/serve-studio.js';
import { reportFailure } from '../terminal/failure.js';

const terrain = commandRunner(runProgram, reportFailure);

/** `ask` sends a path exactly as it is written, which `fetch` would tidy. */
async function serve(file) {
  const { server } = await serveStudio({ file, port: 0 });
  onTestFinished(() => void server.close());
  const { address, port } = server.address();
  const ask = (path, options) =>
    new Promise((resolve, reject) => {
      const onAnswer = async (answer) =>
        resolve({ status: answer.statusCode, headers: answer.headers, body: await text(answer) });
      request({ host: address, port, path, agent: false, ...options }, onAnswer)
        .on('error', reject)
        .end();
    });
  return { address, port, ask };
}

test('it serves the app and the one file, on loopback, and nothing else', async () => {
  const path = scratchFolder();
  writeFileSync(path('my "hill".asc'), 'heights');
  writeFileSync(path('beside.txt'), 'private');
  const { address, ask } = await serve(path('my "hill".asc'));
  expect(address).toBe('127.0.0.1');
  const page = await ask('/?from=a-link');
  expect(page.body).toBe(readFileSync(new URL('../../../studio/dist/index.html', import.meta.url), 'utf8'));
  expect(page.headers['content-security-policy']).toContain("default-src 'none'");
  expect(JSON.parse((await ask('/launch.json')).body)).toEqual({ name: 'my "hill".asc' });
  expect((await ask('/file')).body).toBe('heights');

  const others = [
    '/beside.txt',
    '/file/../beside.txt',
    '/../site.js',
    '/%2e%2e/site.js',
    '/..%2fsite.js',
    '/assets',
    '/%',
    path('beside.txt'),
  ];
  for (const other of others) expect([other, (await ask(other)).status]).toEqual([other, 404]);
  expect((await ask('/file', { method: 'PUT' })).status).toBe(405);
  rmSync(path('my "hill".asc'));
  expect((await ask('/file')).status).toBe(404);
});

test('it answers only to its own names', async () => {
  const { port, ask } = await serve();
  const statusFor = async (host) => (await ask('/', { headers: { host } })).status;
  expect(await statusFor(`localhost:${port}`)).toBe(200);
  for (const host of [`example.test:${port}`, 'localhost.example.test', '127.0.0.1.example.test'])
    expect(await statusFor(host)).toBe(403);
  expect((await ask('/file')).status).toBe(404);
});

test('a busy port, a bad port and a missing file are explained', async () => {
  const [{ port }, path] = [await serve(), scratchFolder()];
  const failure = (code, words) => ({ code, stdout: '', stderr: expect.stringContaining(words) });
  expect(await terrain(`studio --port ${port}`)).toEqual(
    failure(1, `Port ${port} is in use. Choose another with --port.`),
  );
  expect(await terrain('studio --port 70000')).toEqual(failure(2, 'from 0 to 65535'));
  expect(await terrain('studio', [path('none.tif')])).toEqual(failure(1, 'none.tif" does not exist.'));
  expect(await terrain('studio', [path()])).toEqual(failure(1, 'is not a file.'));
});
