import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../../', import.meta.url));

export interface EntryPoint {
  /** As it is imported, such as `@terrain/io/node`. */
  readonly name: string;
  readonly source: string;
  /** The package's folder, if this is its main entry point. */
  readonly folder?: string;
}

interface Manifest {
  readonly name: string;
  readonly exports: Record<string, { readonly default: string }>;
}

/** What the packages' manifests export, `/internal` included. */
export function entryPoints(root: string): EntryPoint[] {
  return readdirSync(join(root, 'packages')).flatMap((each) => {
    const folder = join(root, 'packages', each);
    const { name, exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
    return Object.entries(exports).map(([subpath, { default: built }]) => ({
      name: name + subpath.slice(1),
      source: join(folder, built.replace(/^\.\/dist\/(.*)\.js$/, 'src/$1.ts')),
      ...(subpath === '.' && { folder }),
    }));
  });
}

export function isPublic({ name }: EntryPoint): boolean {
  return !name.includes('/internal');
}

/** The files under a folder whose names end so, as paths from `root` with forward slashes. */
export function filesUnder(root: string, folder: string, ending: string): string[] {
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith(ending))
    .map((path) => join(folder, path).replaceAll('\\', '/'))
    .sort();
}

/** The pages of the manual, and the others that it links to. */
export function guides(root: string): string[] {
  const others = ['CONTRIBUTING.md', 'fixtures/README.md'].filter((path) => existsSync(join(root, path)));
  return [...filesUnder(root, 'docs', '.md'), ...others];
}
