import { TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';

/** How a message refers to an input. */
export function subjectOf({ name }: { readonly name?: string }): string {
  return name === undefined ? 'The file' : describeValue(name);
}

export function damaged(input: { readonly name?: string }, detail: string, cause?: unknown): TerrainError {
  return new TerrainError('CORRUPT_DATA', `${subjectOf(input)} is damaged: ${detail}.`, {
    remedy: 'Copy or download it again.',
    cause,
  });
}

export function truncated(input: { readonly name?: string; readonly size: number }, needed?: number): TerrainError {
  const lack = needed === undefined ? 'and its header runs past them' : `but needs ${needed}`;
  const problem = `${subjectOf(input)} is truncated: it has ${input.size} bytes, ${lack}.`;
  return new TerrainError('CORRUPT_DATA', problem, { received: input.size, remedy: 'Copy or download it again.' });
}
