import {
  createSedimentTerrain,
  hydraulicErosion,
  multiScaleErosion,
  stabilize,
  surfaceOf,
  weather,
} from '@terrain/erosion';
import { createGrid, crop, type Grid, heightRange, mapGrid, subdivide } from '@terrain/grid';
import { addFbm } from '@terrain/paint';
import { shadedRelief } from '@terrain/render';
import { formatNumber } from '../../terminal/format.js';
import { type Html, html } from '../html.js';
import { type Chapter, SMALL_MAP, type Tour } from '../tour.js';
import { commands, figures } from '../widgets.js';

interface Change {
  readonly name: string;
  readonly before: readonly [grid: Grid, title: string, caption: string];
  readonly after: readonly [grid: Grid, title: string, caption: string];
}

const PIXELS = (SMALL_MAP * 3) / 4;

export const erosion: Chapter = {
  title: 'Erosion',
  async write(tour) {
    const hills = addFbm(createGrid({ width: 400, height: 400, cellSize: 25 }), {
      wavelength: 6000,
      amplitude: 800,
      gain: 0.45,
      seed: 3,
    });
    const mountains = multiScaleErosion(hills);
    const ridges = subdivide(crop(tour.dem, { column: 130, row: 190, width: 100, height: 80 }), { factor: 3 });
    const plateau = addFbm(createGrid({ width: 256, height: 256, cellSize: 4 }), {
      wavelength: 800,
      amplitude: 100,
      gain: 0.42,
      offset: -10,
      seed: 3,
    });
    const cliffs = mapGrid(plateau, (height) => 0.25 * height + 45 * Math.tanh(height / 4));
    const scree = stabilize(weather(createSedimentTerrain(cliffs), { depth: 6, bySlope: true }), { talusAngle: 33 });
    const millions = (volume: number): string => `${formatNumber(volume / 1e6)} million m³`;

    return html`<p>Water and gravity turn noise into a landscape, and account for all the ground that they move.</p>
      ${await beforeAndAfter(tour, {
        name: 'valleys',
        before: [hills, 'Noise', 'Hills with no way out for water'],
        after: [mountains, 'Multi-scale erosion', 'Valleys, their branches, and fans on the floors'],
      })}
      ${figures([
        ['Eroded', millions(mountains.balance.eroded)],
        ['Deposited', millions(mountains.balance.deposited)],
        ['Exported', millions(mountains.balance.exported)],
      ])}
      ${await beforeAndAfter(tour, {
        name: 'gullies',
        before: [ridges, 'Real ridges', 'Part of the bundled DEM, in cells a third the size'],
        after: [
          hydraulicErosion(ridges),
          'Hydraulic erosion',
          'Drops add the gullies that the survey was too coarse to see',
        ],
      })}
      ${await beforeAndAfter(tour, {
        name: 'scree',
        before: [cliffs, 'Cliffs', 'A plateau of bare rock'],
        after: [surfaceOf(scree), 'Weathered and settled', 'Scree lies at 33° below them'],
      })}
      ${commands('terrain erode terrain.gpkg eroded.tif --seed 7', 'terrain erode terrain.gpkg older.tif --model stream-power --years 200000')}`;
  },
};

/** Two maps side by side, in the same colours. */
async function beforeAndAfter({ picture }: Tour, { name, before, after }: Change): Promise<Html> {
  const { min = 0, max = 1 } = heightRange(before[0]) ?? {};
  const look = { range: { min, max }, size: PIXELS } as const;
  const figure = async (when: string, [grid, title, caption]: Change['before']): Promise<Html> =>
    html`<figure>
      ${await picture(`${name}-${when}.png`, title, shadedRelief(grid, look))}
      <figcaption><b>${title}.</b> ${caption}.</figcaption>
    </figure>`;
  return html`<div class="gallery pairs">${await figure('before', before)}${await figure('after', after)}</div>`;
}
