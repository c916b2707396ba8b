import { TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';

export function notFound(path: string, kind: string, name: string): TerrainError {
  return new TerrainError('NOT_FOUND', `${describeValue(path)} has no ${kind} ${describeValue(name)}.`, {
    received: name,
  });
}

export function alreadyExists(path: string, kind: string, name: string): TerrainError {
  return new TerrainError('ALREADY_EXISTS', `${describeValue(path)} already has a ${kind} ${describeValue(name)}.`, {
    received: name,
    remedy: 'Choose another name, or set overwrite.',
  });
}

export function damaged(path: string, kind: string, name: string, cause?: unknown): TerrainError {
  const problem = `The ${kind} ${describeValue(name)} of ${describeValue(path)} is damaged.`;
  return new TerrainError('CORRUPT_DATA', problem, { received: name, cause });
}
