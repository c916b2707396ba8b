// Joins the built modules of the package in the current folder into the few files that its `node` exports name. Node.js
// takes half a millisecond to load any file, and Terrain has hundreds. Bundlers get the modules, and keep only those used.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'rolldown';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));

await build({
  input: Object.fromEntries(Object.values(exports).map((files) => [basename(files.node, '.js'), files.default])),
  external: (id, importer) => importer !== undefined && !/^[./]|^[a-z]:/i.test(id),
  output: { dir: 'dist/for-node', cleanDir: true, comments: { jsdoc: false } },
});
