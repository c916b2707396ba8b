import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';

/** The path of something that exists at a location, or an error. Every file that a task touches is found through one. */
export type Place = (location: string) => string;

export const anywhere: Place = (location) => location;

/** Refuses what lies outside the folder, whether by its name or through a link. */
export function confinedTo(folder: string): Place {
  const root = realFolder(folder);
  return (location) => {
    const path = resolve(root, location);
    if (leaves(root, path) || (existsSync(path) && leaves(root, realpathSync(path)))) {
      throw new TerrainError('INVALID_ARGUMENT', `${describeValue(location)} is outside the worker's folder.`, {
        received: location,
        remedy:
          'Keep the inputs, their side files and the output in the shared folder, and not behind links out of it.',
      });
    }
    if (existsSync(path)) return path;
    throw new TerrainError('NOT_FOUND', `A worker cannot find ${describeValue(location)} in its folder.`, {
      received: location,
      remedy: 'Start every worker with the folder that the run shares.',
    });
  };
}

/** A path as workers know it, wherever they have mounted the shared folder. */
export function locationIn(root: string, path: string): string {
  const real = realpathSync(path);
  // A link keeps its own name, by which its side files are found.
  const named = join(realpathSync(dirname(path)), basename(path));
  if (!leaves(root, real))
    return (
      relative(root, leaves(root, named) ? real : named)
        .split(sep)
        .join('/') || '.'
    );
  throw new TerrainError(
    'INVALID_ARGUMENT',
    `${describeValue(path)} is outside the shared folder, ${describeValue(root)}.`,
    { received: path, remedy: 'Workers reach nothing else, so move it there or share another folder.' },
  );
}

export function realFolder(folder: string): string {
  if (existsSync(folder)) return realpathSync(folder);
  throw new TerrainError('NOT_FOUND', `There is no folder ${describeValue(folder)}.`, { received: folder });
}

export function leaves(root: string, path: string): boolean {
  const way = relative(root, path);
  return way.split(sep)[0] === '..' || isAbsolute(way);
}
