import { open, readdir, readFile, stat } from 'node:fs/promises';
import { basename, extname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TerrainError } from '@terrain/grid';

export type Resource = { readonly type: string } & ({ readonly path: string } | { readonly text: string });

export interface Site {
  /** All that is served, by its address. No request ever becomes a path. */
  readonly resources: ReadonlyMap<string, Resource>;
  /** The app's content security policy. */
  readonly policy: string;
}

/** The build copies the app here. The path holds from the source too. */
const APP = fileURLToPath(new URL('../../dist/studio/app/', import.meta.url));

const [BINARY, TEXT] = ['application/octet-stream', 'text/plain; charset=utf-8'];
const TYPES: Readonly<Partial<Record<string, string>>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.txt': TEXT,
  '.md': TEXT,
};

/** The built app, and the file that it is to open. */
export async function listSite(file?: string): Promise<Site> {
  const resources = new Map<string, Resource>();
  for (const name of await readdir(APP, { recursive: true })) {
    const path = join(APP, name);
    if (!(await stat(path)).isFile()) continue;
    const address = name === 'index.html' ? '/' : `/${name.replaceAll(sep, '/')}`;
    resources.set(address, { path, type: TYPES[extname(name)] ?? BINARY });
  }
  if (file !== undefined) {
    await checkReadable(file);
    resources.set('/file', { path: resolve(file), type: BINARY });
    resources.set('/launch.json', { text: JSON.stringify({ name: basename(file) }), type: 'application/json' });
  }
  return { resources, policy: await readFile(join(APP, 'policy.txt'), 'utf8') };
}

async function checkReadable(file: string): Promise<void> {
  const name = JSON.stringify(file);
  const fail = (cause: NodeJS.ErrnoException): never => {
    if (cause.code === 'ENOENT') throw new TerrainError('NOT_FOUND', `${name} does not exist.`, { cause });
    throw new TerrainError('IO_FAILED', `${name} cannot be read (${cause.code ?? cause.message}).`, { cause });
  };
  if (!(await stat(file).catch(fail)).isFile()) throw new TerrainError('IO_FAILED', `${name} is not a file.`);
  await (await open(file).catch(fail)).close();
}
