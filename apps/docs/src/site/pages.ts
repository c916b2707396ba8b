import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  Comment,
  type CommentDisplayPart,
  CommentTag,
  type Converter,
  MinimalSourceFile,
  normalizePath,
  type ProjectReflection,
} from 'typedoc';
import { type EntryPoint, guides } from '../workspace.js';

export const GROUP_ORDER = ['Start here', 'Recipes', 'Topics', 'Packages', 'The project'];

/** The first that matches a page's path is its group in the sidebar. */
const GROUPS = [
  [/^docs\/(getting-started|conventions|command-line|from-gdal-or-grass)\.md/, 'Start here'],
  [/^docs\/recipes\//, 'Recipes'],
  [/^docs\/(accuracy|performance|architecture)\.md|^(?!docs\/)/, 'The project'],
] as const;

/** Names guides by their titles and modules as they are imported, and opens each package with its README. */
export function arrangePages(
  project: ProjectReflection,
  converter: Converter,
  root: string,
  entries: readonly EntryPoint[],
): void {
  const pageAt = (path: string): ReturnType<typeof project.files.resolve> =>
    project.files.resolve(project.files.registerAbsolute(normalizePath(path)).target, project);

  const parse = (text: string, path: string): CommentDisplayPart[] =>
    converter.parseRawComment(new MinimalSourceFile(text, normalizePath(path)), project.files).content;

  // The sidebar follows the order of the README's manual.
  const readme = readFileSync(join(root, 'README.md'), 'utf8');
  const place = (path: string): number => readme.lastIndexOf(`](${path})`) >>> 0;
  const paths = guides(root).sort((one, other) => place(one) - place(other));
  const documents = paths.flatMap((path) => {
    const page = pageAt(join(root, path));
    if (typeof page !== 'object' || !page.isDocument()) return [];
    page.name = titleOf(readFileSync(join(root, path), 'utf8')) ?? page.name;
    page.frontmatter.group = GROUPS.find(([pattern]) => pattern.test(path))?.[1] ?? 'Topics';
    return page;
  });
  project.documents = documents;
  project.childrenIncludingDocuments = [...documents, ...(project.children ?? [])];
  // On the first page, the recipes take the place of the README's one picture.
  project.readme = parse(readme.replace(/^!\[.*/m, gallery(root, paths)), join(root, 'README.md'));

  for (const { name, source, folder } of entries) {
    const module = pageAt(source);
    if (typeof module !== 'object' || !module.isDeclaration()) throw new Error(`${name} has no page.`);
    module.name = name;
    module.comment ??= new Comment();
    module.comment.blockTags.push(new CommentTag('@group', [{ kind: 'text', text: 'Packages' }]));
    if (!folder) continue;
    const path = normalizePath(join(folder, 'README.md'));
    const text = readFileSync(path, 'utf8').replace(/^# .*/, '');
    module.readme = parse(text, path);
    for (const each of [path, normalizePath(folder)]) project.files.registerReflection(each, module);
  }
}

function titleOf(text: string): string | undefined {
  return /^# (.*)/m.exec(text)?.[1];
}

function gallery(root: string, paths: readonly string[]): string {
  const cards = paths
    .filter((path) => path.startsWith('docs/recipes/'))
    .map((path) => {
      const text = readFileSync(join(root, path), 'utf8');
      const picture = /!\[.*\]\((.*)\)/.exec(text)?.[1] ?? '';
      return `<a href="${path}"><img src="docs/recipes/${picture}" alt="">${titleOf(text) ?? path}</a>`;
    });
  return `<div class="gallery">${cards.join('')}</div>`;
}
