import {
  createSedimentTerrain,
  hydraulicErosion,
  multiScaleErosion,
  rainErosion,
  smoothBreach,
  stabilize,
  streamPowerErosion,
  thermalErosion,
  transportSediment,
} from '@terrain/erosion';
import { createGrid, type Grid } from '@terrain/grid';
import { addFbm } from '@terrain/paint';
import { seconds } from '../measure.js';
import type { Study } from './study.js';

/** The lengths whose defaults follow the size of the map are fixed at those of 1024², so that each cell has the same work. */
const [RADIUS, MAX_DISTANCE] = [128, 1024];

/** Each model with its defaults or, if `isBrief`, with fewer of the same steps. */
const MODELS: Record<string, (dem: Grid, isBrief: boolean) => unknown> = {
  multiScaleErosion: (dem, isBrief) => multiScaleErosion(dem, { radius: RADIUS, ...(isBrief && { steps: 2 }) }),
  streamPowerErosion: (dem, isBrief) => streamPowerErosion(dem, isBrief ? { years: 5000, steps: 2 } : {}),
  hydraulicErosion: (dem, isBrief) =>
    hydraulicErosion(dem, { maxDistance: MAX_DISTANCE, ...(isBrief && { passes: 2 }) }),
  rainErosion: (dem, isBrief) => rainErosion(dem, { maxDistance: MAX_DISTANCE, ...(isBrief && { dropsPerCell: 0.1 }) }),
  thermalErosion: (dem) => thermalErosion(dem),
  smoothBreach: (dem) => smoothBreach(dem, { radius: RADIUS }),
  stabilize: (dem) => stabilize(createSedimentTerrain(dem, { sand: 2 })),
  transportSediment: (dem, isBrief) =>
    transportSediment(createSedimentTerrain(dem, { sand: 2 }), {
      maxDistance: MAX_DISTANCE,
      ...(isBrief && { passes: 2 }),
    }),
};

function mountains(side: number): Grid {
  return addFbm(createGrid({ width: side, height: side, cellSize: 10 }), { wavelength: 4000, amplitude: 500 });
}

/** Each model on more and more of the same noise, in 10 m cells. A growth of 1 is time in step with the cells. */
export const erosionStudy: Study = {
  name: 'erosion',
  onlyByName: true,
  run({ size = 4096 }) {
    const [smallest, ...larger] = [size >> 2, size >> 1, size].map(mountains) as [Grid, ...Grid[]];
    const rows = Object.entries(MODELS).map(([model, erode]) => {
      erode(mountains(Math.min(128, size)), false);
      const whole = seconds(() => erode(smallest, false));
      const times = [smallest, ...larger].map((dem) => ({ side: dem.width, taken: seconds(() => erode(dem, true)) }));
      const perCell = times.map(({ side, taken }) => taken / side ** 2);
      return {
        model,
        [`defaults, ${smallest.width}² s`]: whole.toFixed(2),
        ...Object.fromEntries(times.map(({ side, taken }) => [`brief, ${side}² s`, taken.toFixed(2)])),
        'growth per cell': ((perCell.at(-1) ?? NaN) / (perCell[0] ?? NaN)).toFixed(2),
      };
    });
    return Promise.resolve(rows);
  },
};
