/** The arrows of docs/architecture.md. Every package may also import grid. An arrow that is not here is forbidden. */
const ARROWS = {
  grid: [],
  georef: [],
  hydro: [],
  path: [],
  stats: [],
  visibility: [],
  erosion: ['hydro'],
  hikers: ['path'],
  io: ['georef', 'path'],
  paint: ['path'],
  render: ['path', 'visibility'],
  strong: ['georef', 'path'],
  'store-sqlite': ['georef', 'io', 'paint', 'path', 'stats'],
};

const TEST = '\\.test\\.ts$';
/** The only code of the packages that may use Node.js. */
const NODE_ONLY =
  '^packages/(store-sqlite/|io/src/(node\\.ts|files/)|pipeline/src/(node\\.ts|bullmq\\.ts|tiled/|executors/))';

const rule = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    ...Object.entries(ARROWS).map(([name, allowed]) =>
      rule(
        `arrows-of-${name}`,
        { path: `^packages/${name}/` },
        { path: '^packages/', pathNot: `^packages/(${[name, 'grid', ...allowed].join('|')})/` },
      ),
    ),
    rule(
      'package-not-in-the-house',
      { path: '^packages/', pathNot: `^packages/(${Object.keys(ARROWS).join('|')}|pipeline)/` },
      {},
    ),
    rule('package-imports-app', { path: '^packages/' }, { path: '^apps/' }),
    rule(
      'reaches-into-source',
      { path: '^((?:packages|apps)/[^/]+)/src/' },
      { path: '^packages/[^/]+/src/', pathNot: '^$1/' },
    ),
    rule(
      'node-in-browser-code',
      { path: '^packages/[^/]+/src/', pathNot: [TEST, NODE_ONLY] },
      { dependencyTypes: ['core'] },
    ),
    rule(
      'node-through-import',
      { path: '^packages/[^/]+/src/', pathNot: [TEST, NODE_ONLY] },
      { path: [NODE_ONLY, '^packages/io/dist/(files/|(for-node/)?(internal-)?node\\.)'] },
    ),
    rule('source-imports-test-code', { path: '/src/', pathNot: TEST }, { path: ['^fixtures/', TEST] }),
    rule(
      'undeclared-dependency',
      { path: '/src/', pathNot: TEST },
      // io declares csv-parse, but imports it by an alias that picks the build for Node.js or the browser.
      // pipeline's optional peers are its development dependencies too.
      {
        dependencyTypes: ['npm-dev', 'npm-no-pkg', 'npm-unknown'],
        pathNot: ['/@types/', '/csv-parse/', '/(bullmq|ioredis)/'],
      },
    ),
    rule('unresolved', {}, { couldNotResolve: true }),
    rule('cycle', {}, { circular: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules|/dist/' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'node', 'default'],
      mainFields: ['module', 'main'],
    },
  },
};
