import { TerrainError } from '@terrain/grid';
import type * as Store from '@terrain/store-sqlite';

/** Loads optional peer dependencies, or says how to get them. */
export async function loadOptional<Module>(
  purpose: string,
  packages: string,
  load: () => Promise<Module>,
): Promise<Module> {
  try {
    return await load();
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new TerrainError('NOT_FOUND', `${purpose} needs a package that is not installed.`, {
      remedy: `Beside Terrain, run: npm install ${packages}`,
      cause,
    });
  }
}

export function loadStore(): Promise<typeof Store> {
  return loadOptional('A GeoPackage', '@terrain/store-sqlite', () => import('@terrain/store-sqlite'));
}
