import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesUnder, guides } from '../workspace.js';

export interface Example {
  /** The file that it stands in, from the root of the workspace. */
  readonly page: string;
  /** Of its first line of code, counting from 1. */
  readonly line: number;
  readonly language: 'ts' | 'sh';
  readonly code: string;
  /** Code that goes before it unseen, from `<!-- example: given CODE -->`. */
  readonly given?: string;
  /** From `<!-- example: not run, REASON -->`. */
  readonly whyNotRun?: string;
}

const LANGUAGES: Partial<Record<string, Example['language']>> = {
  ...Object.fromEntries(['ts', 'typescript', 'js', 'javascript'].map((name) => [name, 'ts' as const])),
  ...Object.fromEntries(['sh', 'bash', 'shell'].map((name) => [name, 'sh' as const])),
};

/** Every README and guide. */
export function allPages(root: string): string[] {
  const readmes = ['packages', 'apps'].flatMap((folder) =>
    readdirSync(join(root, folder)).map((name) => `${folder}/${name}/README.md`),
  );
  return ['README.md', ...readmes.filter((path) => existsSync(join(root, path))), ...guides(root)];
}

/** The fenced blocks of TypeScript and of shell commands in a page of Markdown. */
export function examplesIn(page: string, text: string): Example[] {
  const blocks = text.matchAll(/((?:^ *<!-- example:(?:(?!-->).)*-->\s*)*)^ *(`{3,})(\w*)[^\n]*\n(.*?)^ *\2$/dgms);
  return [...blocks].flatMap((block) => {
    const [, notes = '', , name = '', code = ''] = block;
    const language = LANGUAGES[name];
    if (!language) return [];
    let example: Example = { page, line: lineAt(text, block.indices?.[4]?.[0] ?? 0), language, code };
    for (const [note, kind, rest] of notes.matchAll(/<!-- example:\s*(given|not run,)?\s*(.*?)\s*-->/gs)) {
      if (!kind || !rest) throw new Error(`${page}: ${note} should say "given CODE" or "not run, REASON".`);
      example = { ...example, [kind === 'given' ? 'given' : 'whyNotRun']: rest };
    }
    return example;
  });
}

/** The `@example` parts of the packages' doc comments. */
export function commentExamples(root: string): Example[] {
  const sources = readdirSync(join(root, 'packages')).flatMap((name) =>
    filesUnder(root, `packages/${name}/src`, '.ts'),
  );
  return sources.flatMap((page) => {
    const text = readFileSync(join(root, page), 'utf8');
    return Array.from(text.matchAll(/\* @example\n(.*?)(?=\*\/|\* @)/gs), ({ 1: body = '', index }): Example => {
      return { page, line: lineAt(text, index) + 1, language: 'ts', code: body.replace(/^ *\* ?/gm, '') };
    });
  });
}

/** The words after `terrain` in each such command of a shell block. Other programs' commands are left out. */
export function terrainCommands(code: string): string[][] {
  const lines = code.replaceAll('\\\n', ' ').matchAll(/^ *(?:\w+=\S+ )*(?:npx |pnpm )?terrain (.*)/gm);
  return Array.from(lines, ([, line = '']) => {
    const words = Array.from(line.matchAll(/"(?:\\.|[^"])*"|'[^']*'|#.*|\S+/g), ([word]) => word);
    return words
      .filter((word) => !word.startsWith('#'))
      .map((word) => (/^["']/.test(word) ? word.slice(1, -1).replaceAll('\\"', '"') : word));
  });
}

function lineAt(text: string, index: number): number {
  return text.slice(0, index).split('\n').length;
}
