import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { scratchFolder } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { buildSite } from './build-site.js';

const WORKSPACE = {
  'README.md': '# Home\n\n[Guide](docs/guide.md#there), [package](packages/one), [no page](docs/lost.md)',
  'docs/guide.md': [
    '# A guide\n\n## There\n',
    '[Here](#there), [README](../packages/one/README.md#use), [elsewhere](https://example.org/page#part)',
    '[No anchor here](#nowhere), [none there](../packages/one/README.md#absent), ![No picture](lost.png)',
  ].join('\n'),
  'packages/one/README.md': '# @terrain/one\n\n## Use\n',
  'packages/one/package.json': JSON.stringify({
    name: '@terrain/one',
    type: 'module',
    exports: { '.': { default: './dist/index.js' }, './internal': { default: './dist/internal.js' } },
  }),
  'packages/one/src/internal.ts': 'export function hidden(): void {}',
  'packages/one/src/index.ts': `
    /** See {@link bare} and {@link renamed}. */
    export function described(options: TakenOptions): void {}
    export function bare(): void {}
    export interface TakenOptions { size?: number }
    export interface UnusedOptions { size?: number }
    /** Described. */
    export interface Base { size: number }
    export interface Derived extends Base {}
    /** Described. */
    export class Thing { method(): void {} }`,
};

test('each undocumented export and broken link is a problem, and nothing else is', async () => {
  const path = scratchFolder();
  for (const [name, text] of Object.entries(WORKSPACE)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  }
  const problems = await buildSite(path(), path('site'));
  const faults = [
    'lost.md',
    'lost.png',
    '#nowhere',
    '#absent',
    'renamed',
    '.bare ',
    'UnusedOptions',
    'Thing.method',
    'Derived',
  ];
  expect(faults.filter((fault) => !problems.some((problem) => problem.includes(fault)))).toEqual([]);
  expect(problems.filter((problem) => !faults.some((fault) => problem.includes(fault)))).toEqual([]);
  expect(readFileSync(path('site/interfaces/_terrain_one.TakenOptions.html'), 'utf8')).toMatch(/Taken by .*described/);
});
