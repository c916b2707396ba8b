import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { digestOf } from './stage.js';

/**
 * Keeps a second run on this machine out of a work folder, where each would delete the other's tiles. The claim is a
 * file, whose path is returned. It is named for the process, so that one left by a killed run stops nobody.
 */
export function claim(folder: string): string {
  const own = join(folder, claimOf(process.pid) as string);
  try {
    writeFileSync(own, '', { flag: 'wx' });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'EEXIST' ? inUse(folder, process.pid) : error;
  }
  for (const name of readdirSync(folder)) {
    const pid = Number(/^run-(\d+)-/.exec(name)?.[1]);
    if (!pid || pid === process.pid || name !== claimOf(pid)) continue;
    rmSync(own);
    throw inUse(folder, pid);
  }
  return own;
}

/** Undefined if no such process is running. */
function claimOf(pid: number): string | undefined {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return undefined;
  }
  // In a container, a killed process may linger as a zombie, and numbers are soon used again.
  const status = linuxStatus(pid);
  const [state, startTime] = [status[0], status[19]];
  return state === 'Z' ? undefined : `run-${pid}-${digestOf([hostname(), startTime])}`;
}

/** The fields of proc_pid_stat(5) that follow the name. None on other systems. */
function linuxStatus(pid: number): string[] {
  try {
    const text = readFileSync(`/proc/${pid}/stat`, 'latin1');
    return text.slice(text.lastIndexOf(')') + 2).split(' ');
  } catch {
    return [];
  }
}

function inUse(folder: string, pid: number): TerrainError {
  return new TerrainError('BUSY', `Another run, in process ${pid}, is working in ${describeValue(folder)}.`, {
    received: folder,
    remedy: 'Wait for it or stop it, or write to another output.',
  });
}
