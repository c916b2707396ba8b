import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Grid } from '@terrain/grid';

export interface GdalPeer {
  readonly version: string;
  load(grid: Grid): Promise<void>;
  /** Runs a gdaldem operation on the loaded grid, and returns the seconds it took. */
  run(operation: string): Promise<number>;
  /** The cells of the last run, with NaN for nodata. */
  result(): Promise<Float32Array>;
  close(): void;
}

const SCRIPT = fileURLToPath(new URL('../peers/gdal_peer.py', import.meta.url));

/** The system's own Python comes second: a distribution's GDAL is not seen by another Python on the path. */
const PYTHONS = ['python3', '/usr/bin/python3'];

/** Undefined if no Python has GDAL. */
export async function startGdal(): Promise<GdalPeer | undefined> {
  const python = PYTHONS.find((each) => spawnSync(each, ['-c', 'from osgeo import gdal_array']).status === 0);
  if (python === undefined) return undefined;
  const child = spawn(python, [SCRIPT], { stdio: ['pipe', 'pipe', 'inherit'] });
  const replies = createInterface(child.stdout)[Symbol.asyncIterator]();
  const ask = async <Reply>(request: object): Promise<Reply> => {
    child.stdin.write(`${JSON.stringify(request)}\n`);
    const reply = await replies.next();
    if (reply.done) throw new Error('GDAL stopped.');
    return JSON.parse(reply.value) as Reply;
  };
  const folder = mkdtempSync(join(tmpdir(), 'terrain-bench-'));
  const path = join(folder, 'cells.f32');
  return {
    version: (await ask<{ version: string }>({ do: 'version' })).version,
    async load({ width, height, transform, data }) {
      writeFileSync(path, data);
      await ask({ do: 'load', path, width, height, transform });
    },
    run: async (operation) => (await ask<{ seconds: number }>({ do: 'run', operation })).seconds,
    async result() {
      await ask({ do: 'save', path });
      return new Float32Array(new Uint8Array(readFileSync(path)).buffer);
    },
    close() {
      child.stdin.end();
      rmSync(folder, { recursive: true });
    },
  };
}
