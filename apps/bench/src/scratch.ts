import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Peer } from './peers/peer.js';
import { startPython } from './peers/python-peer.js';

export async function inScratchFolder<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'terrain-bench-'));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** `gdal` is undefined if it is not installed. */
export function withGdal<Result>(use: (gdal: Peer | undefined, folder: string) => Promise<Result>): Promise<Result> {
  return inScratchFolder(async (folder) => {
    const gdal = startPython('GDAL', folder);
    try {
      return await use(gdal, folder);
    } finally {
      gdal?.close?.();
    }
  });
}
