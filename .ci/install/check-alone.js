// Installs each library among the tarballs in the given folder into an empty project, by the command in its README. There
// its examples must type-check and run, in Node.js and in a browser, and its entry points must load.
import { ok } from 'node:assert/strict';
import { copyFileSync, cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { runInBrowser } from './in-browser.js';
import { checkEach, ROOT, run, tarballsIn } from './tarballs.js';

const NODE_ONLY = /@terrain\/(store-sqlite|[\w-]+\/(node|bullmq))\b/;
/** It needs peers, which the README says to install. */
const WITH_PEERS = '@terrain/pipeline/bullmq';

const [folder, ...only] = process.argv.slice(2);
const tarballs = await tarballsIn(folder);
const specifiers = Object.fromEntries(tarballs.map(({ name, path }) => [name, `file:${path}`]));

async function install(project, names) {
  mkdirSync(project);
  const dependencies = Object.fromEntries(names.map((name) => [name, specifiers[name] ?? '*']));
  const manifest = { private: true, type: 'module', dependencies, overrides: specifiers };
  writeFileSync(join(project, 'package.json'), JSON.stringify(manifest));
  copyFileSync(new URL('npmrc', import.meta.url), join(project, '.npmrc'));
  // Nested, a package cannot reach what only another one depends on.
  await run('npm', ['install', '--ignore-scripts', '--prefer-offline', '--install-strategy=nested'], project);
  // Compiling SQLite takes two minutes, and the checkout has done that already.
  const sqlite = (await run('npm', ['query', '#better-sqlite3'], project).then(JSON.parse)).at(0);
  if (sqlite) cpSync(join(ROOT, 'node_modules/better-sqlite3/build'), join(sqlite.path, 'build'), { recursive: true });
}

/** With the packages' own declarations checked too, and Node's types only where the code is for Node.js. */
async function compile(project, modules) {
  const types = modules.some(({ isNodeOnly }) => isNodeOnly) ? ['node'] : [];
  const typeRoots = [join(ROOT, 'node_modules/@types')];
  const compilerOptions = {
    strict: true,
    target: 'es2023',
    module: 'nodenext',
    types,
    typeRoots,
    skipDefaultLibCheck: true,
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  for (const { name, code } of modules) writeFileSync(join(project, `${name}.ts`), code);
  await run(join(ROOT, 'node_modules/.bin/tsc'), [], project);
}

function checkPrinted(where, modules, lines) {
  for (const { code } of modules) {
    for (const [, promised] of code.matchAll(/console\.log.*; \/\/ (.*)/g))
      ok(lines.includes(promised), `In ${where}, the example does not print "${promised}", but:\n${lines.join('\n')}`);
  }
}

const libraries = tarballs.filter(
  ({ name, exports }) => exports && (only.length === 0 || only.includes(basename(name))),
);
await checkEach(libraries, 'run alone, and pass arethetypeswrong', async ({ name, path, exports }) => {
  await run(join(ROOT, '.ci/node_modules/.bin/attw'), [path, '--profile', 'esm-only', '--no-definitely-typed']);

  const readme = await run('tar', ['-xOf', path, 'package/README.md']);
  const examples = Array.from(readme.matchAll(/^```ts\n(.*?)^```$/gms), ([, code]) => code);
  ok(examples.length > 0, 'Its README has no example.');
  const entries = Object.keys(exports)
    .map((entry) => name + entry.slice(1))
    .filter((entry) => !entry.includes('/internal') && entry !== WITH_PEERS);
  const modules = [...examples, ...entries.map((entry) => `export * from '${entry}';`)].map((code, index) => ({
    name: `example-${index}`,
    code,
    isNodeOnly: NODE_ONLY.test(code),
  }));

  const project = join(dirname(folder), `alone-${basename(name)}`);
  await install(project, /^npm install (.*)/m.exec(readme)[1].split(' '));
  copyFileSync(join(ROOT, 'fixtures/jacksboro.tif'), join(project, 'dem.tif'));
  await compile(project, modules);
  for (const each of modules)
    checkPrinted('Node.js', [each], (await run(process.execPath, [`${each.name}.js`], project)).split('\n'));
  const portable = modules.filter(({ isNodeOnly }) => !isNodeOnly);
  if (portable.length === 0) return;
  const files = portable.map((each) => `${each.name}.js`);
  checkPrinted('Chromium', portable, await runInBrowser(project, files));
});
