import { TerrainError, type TerrainErrorCode } from '@terrain/grid';
import { describeValue, invalidArgument } from '@terrain/grid/internal';

const REASONS: Readonly<Partial<Record<string, string>>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'its name is too long',
};

/** A setting that was never set is the usual cause. */
export function checkFilePath(path: string): void {
  if (typeof path !== 'string' || path === '' || path.includes('\0'))
    throw invalidArgument('path', 'the name of a file or a folder', path);
}

export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** An error of the file system as a `TerrainError` that names the file. Other errors pass through. */
export function fileError(cause: unknown, action: 'read' | 'write', path: string): unknown {
  const system = systemCode(cause);
  if (system === undefined) return cause;
  const absent = action === 'read' ? 'there is no such file' : 'its folder does not exist';
  const [code, reason]: [TerrainErrorCode, string] =
    system === 'ENOENT' ? ['NOT_FOUND', absent] : ['IO_FAILED', REASONS[system] ?? system];
  return new TerrainError(code, `Cannot ${action} ${describeValue(path)}: ${reason}.`, { received: path, cause });
}
