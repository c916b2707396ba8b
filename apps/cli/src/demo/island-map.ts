import { type Grid, heightRange, mapGrid, resample, type RgbaImage } from '@terrain/grid';
import { colorize, shadedRelief } from '@terrain/render';
import { shadows } from '@terrain/visibility';

const LAND = {
  colors: [
    '#a9c47f',
    '#7fae6a',
    '#6a9e62',
    '#7aa468',
    '#9cb074',
    '#bdb684',
    '#c4ab86',
    '#b9a08c',
    '#cfc6bd',
    '#f7f5f0',
  ],
};
const SAND = [233, 221, 176];
/** Metres above the sea at which the beach gives way to grass. */
const BEACH = 9;
const SHADOW = [22, 38, 66];
/** Shadows are soft, so they are cast on fewer cells. */
const SHADOW_CELLS = 336;

/** Land by height and sea by depth, with one pixel for each cell. */
export function islandMap(island: Grid): RgbaImage {
  const { min: deepest = -1, max: summit = 1 } = heightRange(island) ?? {};
  const surface = mapGrid(island, (height) => Math.max(0, height));
  const map = shadedRelief(surface, { ramp: LAND, range: { min: 0, max: summit }, strength: 0.72 });
  const sea = colorize(island, { ramp: 'sea', range: { min: deepest, max: 0 } }).data;
  const { data, width, height } = map;
  const coarse = resample(surface, { width: SHADOW_CELLS, height: SHADOW_CELLS, method: 'nearest' });
  const lit = resample(shadows(coarse, { azimuth: 315, altitude: 24 }), { width, height }).data;
  for (let cell = 0; cell < lit.length; cell++) {
    const metres = island.data[cell] ?? 0;
    const sand = Math.max(0, 1 - Math.max(0, metres) / BEACH);
    const water = Math.max(0, Math.min(1, 0.5 - metres / 2));
    const shade = 0.2 * (1 - (lit[cell] ?? 1));
    for (let channel = 0, at = 4 * cell; channel < 3; channel++, at++) {
      const shore = mix(data[at] ?? 0, SAND[channel] ?? 0, sand);
      data[at] = mix(mix(shore, sea[at] ?? 0, water), SHADOW[channel] ?? 0, shade);
    }
  }
  return map;
}

function mix(from: number, to: number, share: number): number {
  return from + share * (to - from);
}
