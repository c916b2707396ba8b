import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { entryPoints, isPublic, ROOT } from '../workspace.js';
import type { Example } from './find-examples.js';

/** What a fragment may use without saying where it comes from. Each may use those above it. */
const GIVEN_VALUES: Record<string, string> = {
  dem: "await readGridFile('dem.tif')",
  from: '[-84.335, 36.605] as const',
  to: '[-84.2308, 36.485] as const',
  track: "(await readTracks(await readFile('walk.gpx')))[0]",
  store: "await openStore('world.gpkg')",
};

const NODE_EXPORTS = ['readFile', 'writeFile'].map((name) => ({ name, from: 'node:fs/promises' }));
const EXPORTS = entryPoints(ROOT)
  .filter(isPublic)
  .flatMap(({ name: from, source }) =>
    parse(readFileSync(source, 'utf8'))
      .statements.filter(ts.isExportDeclaration)
      .flatMap(({ exportClause }) => (exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : []))
      .map(({ name }) => ({ name: name.text, from })),
  )
  .concat(NODE_EXPORTS);

/** Readers copy these whole, so nothing is supplied for them. */
function standsAlone({ page }: Example): boolean {
  return /^(packages\/[^/]+\/)?README\.md$|^docs\/(recipes\/|getting-started)/.test(page);
}

/**
 * An example as a module, with what it takes for granted on an added first line: its hidden code, the given values that
 * it names, and imports. An example that shows any import must show them all.
 */
export function completeExample(example: Example): string {
  const { code, page, given = '' } = example;
  if (standsAlone(example)) return `export {};\n${code}`;
  let unseen = given.replaceAll('\n', ' ');
  for (const [name, value] of Object.entries(GIVEN_VALUES).reverse())
    if (freeNames(`${unseen}\n${code}`).has(name)) unseen = `const ${name} = ${value}; ${unseen}`;

  const imported = /^import /m.test(code) ? freeNames(unseen) : undefined;
  const ownPackage = `@terrain/${page.split('/')[1] ?? ''}`;
  const imports = [...freeNames(`${unseen}\n${code}`)].flatMap((name) => {
    const sources = EXPORTS.filter((each) => each.name === name).map(({ from }) => from);
    const from = sources.find((each) => each === ownPackage) ?? sources[0];
    return from && (imported?.has(name) ?? true) ? `import { ${name} } from '${from}';` : [];
  });
  return `export {}; ${imports.join(' ')} ${unseen}\n${code}`;
}

/** The names that code uses and nowhere declares. */
function freeNames(code: string): Set<string> {
  const [used, declared] = [new Set<string>(), new Set<string>()];
  const visit = (node: ts.Node): void => {
    ts.forEachChild(node, visit);
    if (!ts.isIdentifier(node)) return;
    const { parent } = node;
    const isName = 'name' in parent && parent.name === node && !ts.isShorthandPropertyAssignment(parent);
    if (!isName) used.add(node.text);
    else if (!ts.isPropertyAccessExpression(parent) && !ts.isObjectLiteralElement(parent)) declared.add(node.text);
  };
  visit(parse(code));
  return new Set([...used].filter((name) => !declared.has(name)));
}

function parse(code: string): ts.SourceFile {
  return ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
}
