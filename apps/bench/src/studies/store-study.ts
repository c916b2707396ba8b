import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { utm } from '@terrain/georef';
import { createRandom } from '@terrain/grid';
import { openGridFile, writeGridFile } from '@terrain/io/node';
import { openStore } from '@terrain/store-sqlite';
import { benchGrids } from '../grids.js';
import { race } from '../race.js';
import { withGdal } from '../scratch.js';
import type { Study } from './study.js';

/** Both sides import an uncompressed GeoTIFF with overviews. Each then opens its own file afresh, and reads from it. */
export const storeStudy: Study = {
  name: 'store',
  run: ({ size = 4096 }) =>
    withGdal(async (gdal, folder) => {
      const [tiff, ours, theirs] = [join(folder, 'dem.tif'), join(folder, 'ours.gpkg'), join(folder, 'theirs.gpkg')];
      const random = createRandom(1);
      const rows = [];
      for (const { name, grid } of await benchGrids(size)) {
        await writeGridFile(tiff, { ...grid, crs: utm(11) }, { overwrite: true, compression: 'none' });
        const job = `import_layer(${JSON.stringify(tiff)}, ${JSON.stringify(theirs)})`;
        const times = await race({
          prepare: () => [ours, theirs].forEach((path) => rmSync(path, { force: true })),
          ours: () => importLayer(tiff, ours),
          peer: 'GDAL',
          theirs: gdal && (() => gdal.run(job)),
        });
        const megabytes = (gdal ? [ours, theirs] : [ours]).map((path) => Math.round(statSync(path).size / 1e6));
        rows.push({ grid: name, job: 'import', ...times, check: `${megabytes.join(' and ')} MB` });

        for (const [count, side] of [
          [20, Math.min(size, 256)],
          [4, Math.min(size, 1024)],
          [1, size],
        ] as const) {
          const place = (): number => Math.floor(random.next() * (size - side));
          const corners = Array.from({ length: count }, () => [place(), place()] as const);
          let cells: number[] = [];
          const read = async (): Promise<void> => {
            cells = await readWindows(ours, corners, side);
          };
          const reading = `read_windows(${JSON.stringify(theirs)}, ${JSON.stringify(corners)}, ${side})`;
          const times = await race({ ours: read, peer: 'GDAL', theirs: gdal && (() => gdal.run(reading)) });
          const check = gdal
            ? String(cells) === String(await gdal.result())
              ? 'same last cells'
              : 'CELLS DIFFER'
            : '';
          rows.push({ grid: name, job: `read ${count} x ${side}²`, ...times, check });
        }
      }
      return rows;
    }),
};

async function importLayer(tiff: string, path: string): Promise<void> {
  const [source, store] = [await openGridFile(tiff), await openStore(path)];
  await store.importGrid('dem', source);
  await Promise.all([source.close(), store.close()]);
}

/** Returns the last cell of each. */
async function readWindows(
  path: string,
  corners: readonly (readonly [number, number])[],
  side: number,
): Promise<number[]> {
  const store = await openStore(path, { readOnly: true });
  const layer = await store.openLayer();
  const cells = [];
  for (const [column, row] of corners)
    cells.push((await layer.read({ column, row, width: side, height: side })).data.at(-1) ?? NaN);
  await store.close();
  return cells;
}
