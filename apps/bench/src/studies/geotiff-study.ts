import { statSync } from 'node:fs';
import { join } from 'node:path';
import { utm } from '@terrain/georef';
import { readGridFile, writeGridFile } from '@terrain/io/node';
import { benchGrids } from '../grids.js';
import { race } from '../race.js';
import { withGdal } from '../scratch.js';
import type { Study } from './study.js';

/** GDAL's options for the same kind of file. Its deflate is at the quickest level, which is the nearest to ours. */
const CREATION = {
  none: ['TILED=YES'],
  deflate: ['TILED=YES', 'COMPRESS=DEFLATE', 'PREDICTOR=3', 'ZLEVEL=1'],
  lzw: ['TILED=YES', 'COMPRESS=LZW', 'PREDICTOR=3'],
} as const;

/** Each side writes a file, and then both read the one that GDAL wrote. Only Terrain waits for the disk to hold it. */
export const geotiffStudy: Study = {
  name: 'geotiff',
  run: ({ size = 4096 }) =>
    withGdal(async (gdal, folder) => {
      const [ours, theirs] = [join(folder, 'ours.tif'), join(folder, gdal ? 'theirs.tif' : 'ours.tif')];
      const peerDoing = (job: string): Pick<Parameters<typeof race>[0], 'peer' | 'theirs'> => ({
        peer: 'GDAL',
        theirs: gdal && (() => gdal.run(job)),
      });
      const rows = [];
      for (const { name, grid } of await benchGrids(size)) {
        await gdal?.load(grid);
        for (const compression of ['none', 'deflate', 'lzw'] as const) {
          const writing = await race({
            ours: () => writeGridFile(ours, { ...grid, crs: utm(11) }, { overwrite: true, compression }),
            ...peerDoing(`write_tiff(source, ${JSON.stringify(theirs)}, ${JSON.stringify(CREATION[compression])})`),
          });
          const megabytes = [...new Set([ours, theirs])].map((path) => (statSync(path).size / 1e6).toFixed(1));
          rows.push({ grid: name, job: `write ${compression}`, ...writing, MB: megabytes.join(' and ') });
          const reading = { ours: () => readGridFile(theirs), ...peerDoing(`read_tiff(${JSON.stringify(theirs)})`) };
          rows.push({ grid: name, job: `read ${compression}`, ...(await race(reading)) });
        }
      }
      return rows;
    }),
};
