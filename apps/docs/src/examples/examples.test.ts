import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { exampleFolder } from '../../test/example-folder.js';
import { entryPoints, ROOT } from '../workspace.js';
import { allPages, commentExamples, examplesIn, terrainCommands } from './find-examples.js';
import { toJavaScript, typeErrors } from './type-check.js';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const EXAMPLES = allPages(ROOT).flatMap((page) => examplesIn(page, read(page)));
const PAGES = [...new Set(EXAMPLES.map(({ page }) => page))];

test('every example in a page or a doc comment type-checks, and wrong ones do not', () => {
  const fence = (code) => `\`\`\`ts\n${code}\n\`\`\`\n`;
  const wrong = [
    ...examplesIn('docs/fragment.md', fence("slope(dem, { unit: 'radians' });")),
    ...examplesIn('docs/imports.md', fence("import { slope } from '@terrain/stats';\naspect(dem);")),
    ...examplesIn('packages/grid/README.md', fence('console.log(dem);')),
    { page: 'packages/grid/src/comment.ts', line: 7, language: 'ts', code: 'renamed(island);' },
  ];
  const comments = commentExamples(ROOT);
  expect(comments.length).toBeGreaterThan(200);
  expect(typeErrors([...wrong, ...EXAMPLES.filter(({ language }) => language === 'ts'), ...comments])).toEqual([
    expect.stringMatching(/^docs\/fragment.md:2: Type '"radians"' is not assignable/),
    "docs/imports.md:3: Cannot find name 'aspect'.",
    "packages/grid/README.md:2: Cannot find name 'dem'.",
    "packages/grid/src/comment.ts:7: Cannot find name 'renamed'.",
  ]);
});

// A page's examples run in order in one folder, as a reader would try them.
test.each(PAGES)('the examples of %s run, and print what their comments say', async (page) => {
  const examples = EXAMPLES.filter((example) => example.page === page);
  const modules = new Map(
    examples.filter(({ language }) => language === 'ts').map((each) => [each, toJavaScript(each)]),
  );
  const { path, runModule, terrain } = await exampleFolder(
    examples.map((each) => modules.get(each) ?? each.code).join(),
  );
  for (const example of examples) {
    const { code, line, language, whyNotRun } = example;
    if (language === 'sh') {
      for (const words of terrainCommands(code)) {
        const name = words.slice(0, words[0] === 'store' ? 2 : 1);
        const { code: status, stdout, stderr } = await terrain(whyNotRun ? [...name, '--help'] : words);
        expect(status, `${page}:${line}: terrain ${words.join(' ')}\n${stderr}`).toBe(0);
        if (!whyNotRun) continue;
        expect(stdout).toContain(`Usage: terrain ${name.join(' ')}`);
        for (const flag of words.filter((word) => word.startsWith('--'))) expect(stdout).toContain(` ${flag} `);
      }
    } else if (!whyNotRun) {
      const printed = await runModule(modules.get(example));
      for (const [, promised] of code.matchAll(/console\.log.*; \/\/ (.*)/g))
        expect.soft(printed, `${page}:${line}`).toContain(promised);
    }
  }

  if (!page.startsWith('docs/recipes/')) return;
  const [, name] = /!\[.*\]\((.*)\.jpg\)/.exec(read(page));
  expect(existsSync(path(`${name}.png`)), "The recipe's own code makes its picture").toBe(true);
  if (process.env.TERRAIN_PICTURES) {
    const jpeg = '-of JPEG -b 1 -b 2 -b 3 -co QUALITY=85 --config GDAL_PAM_ENABLED NO'.split(' ');
    run('gdal_translate', ...jpeg, path(`${name}.png`), join(ROOT, `docs/recipes/${name}.jpg`));
  }
});

const PACKAGES = entryPoints(ROOT).filter(({ folder }) => folder);

test.each(PACKAGES)(
  'the README of $name installs what its examples import, and no more than it depends on',
  (entry) => {
    const text = readFileSync(join(entry.folder, 'README.md'), 'utf8');
    const { dependencies = {} } = JSON.parse(readFileSync(join(entry.folder, 'package.json'), 'utf8'));
    const installed = /^npm install (.*)/m.exec(text)[1].split(' ');
    const imported = Array.from(text.matchAll(/ from '(@terrain\/[\w-]+)/g), ([, name]) => name);
    expect(installed[0]).toBe(entry.name);
    expect(new Set(installed)).toEqual(new Set(imported));
    expect(Object.keys(dependencies)).toEqual(expect.arrayContaining(installed.slice(1)));
  },
);

test('notes, indented blocks and quoted words are read from a page', () => {
  const page = [
    '<!-- example: given const a = 1; -->\n<!-- example: not run, as it needs Redis -->\n\n```js\na;\n```',
    '```json\n{}\n```',
    '- In a list:\n\n  ```sh\n  cd there\n  terrain hike a.tif \\\n    --from "1°2\'3\\"N 4E" # why\n  ```',
  ].join('\n\n');
  const [first, second, ...rest] = examplesIn('page.md', page);
  expect(first).toMatchObject({ line: 5, code: 'a;\n', given: 'const a = 1;', whyNotRun: 'as it needs Redis' });
  expect(terrainCommands(second.code)).toEqual([['hike', 'a.tif', '--from', '1°2\'3"N 4E']]);
  expect(rest).toEqual([]);
  expect(() => examplesIn('page.md', '<!-- example: skip -->\n```ts\n1;\n```')).toThrow('not run, REASON');
});
