import { trackMetrics } from '@terrain/path';
import { contours } from '@terrain/render';
import { benchGrids } from '../grids.js';
import { race } from '../race.js';
import { withGdal } from '../scratch.js';
import type { Study } from './study.js';

const INTERVAL = 100;

const kilometres = (lengths: Iterable<number>): number =>
  Math.round([...lengths].reduce((sum, metres) => sum + metres, 0) / 1000);

export const contourStudy: Study = {
  name: 'contours',
  run: ({ size = 4096 }) =>
    withGdal(async (gdal) => {
      const rows = [];
      for (const { name, grid } of await benchGrids(size)) {
        const ours = (): ReturnType<typeof contours> => contours(grid, { interval: INTERVAL });
        const km = kilometres(ours().map((line) => trackMetrics(line).distance));
        await gdal?.load(grid);
        const theirs = gdal && ((): Promise<number> => gdal.run(`contours(source, ${INTERVAL})`));
        const times = await race({ ours, peer: 'GDAL', theirs });
        rows.push({
          grid: name,
          ...times,
          target: 3,
          km,
          ...(gdal && { 'peer, km': kilometres(await gdal.result()) }),
        });
      }
      return rows;
    }),
};
