// Checks what each tarball in the given folder holds, and runs publint on it.
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { checkEach, ROOT, run, tarballsIn } from './tarballs.js';

const LICENCE = readFileSync(join(ROOT, 'LICENSE'), 'utf8');
const REQUIRED = ['package.json', 'README.md', 'LICENSE'];
/** What the builds make besides the compiler's output. */
const BUNDLED = /^(CHANGELOG\.md$|bin\/terrain\.js$|dist\/(for-node\/[^/]+\.js$|studio\/app\/|demo\/jacksboro))/;

/** The compiler never deletes, so the output of a source that is gone stays in `dist`. */
function hasSource(file, folder) {
  const [, stem] = /^dist\/(.*?)\.(?:c?js|d\.c?ts)$/.exec(file) ?? [];
  return stem && !stem.endsWith('.test') && ['ts', 'cts'].some((end) => existsSync(join(folder, `src/${stem}.${end}`)));
}

await checkEach(await tarballsIn(process.argv[2]), 'hold what they should, and pass publint', async (tarball) => {
  const folder = ['packages', 'apps'].map((kind) => join(ROOT, kind, basename(tarball.name))).find(existsSync);
  const files = (await run('tar', ['-tf', tarball.path])).match(/(?<=^package\/).*/gm);
  const missing = REQUIRED.filter((file) => !files.includes(file));
  const stray = files.filter((file) => !REQUIRED.includes(file) && !BUNDLED.test(file) && !hasSource(file, folder));
  const { messages, pkg } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(tarball.path)).buffer },
    level: 'warning',
  });
  const faults = [
    ...missing.map((file) => `It lacks ${file}.`),
    ...stray.map((file) => `It holds ${file}, which no source makes.`),
    ...messages.map((message) => formatMessage(message, pkg)),
  ];
  // pnpm adds the root's licence only where it sees no other, so the command, which has its DEM's, keeps a copy.
  if (files.includes('LICENSE') && (await run('tar', ['-xOf', tarball.path, 'package/LICENSE'])) !== LICENCE)
    faults.push("Its LICENSE differs from the root's.");
  if (faults.length > 0) throw new Error(faults.join('\n'));
});
