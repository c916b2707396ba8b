import { writeGridFile } from '@terrain/io/node';
import { slope, summarize } from '@terrain/stats';
import { formatNumber } from '../../terminal/format.js';
import { gallery, type GalleryMap } from '../gallery.js';
import { html } from '../html.js';
import type { Chapter } from '../tour.js';
import { commands } from '../widgets.js';

const MAPS: readonly GalleryMap[] = [
  { operation: 'slope', title: 'Slope', labels: ['0°', '15°', '30°', '45°'] },
  { operation: 'aspect', title: 'Aspect', labels: ['N', 'E', 'S', 'W', 'N'] },
  { operation: 'curvature', title: 'Curvature', strength: 0 },
  {
    operation: 'topographic-position',
    title: 'Position',
    options: { radius: 800 },
    caption: 'Height above the mean within 800 m',
  },
  { operation: 'ruggedness', title: 'Ruggedness' },
  {
    operation: 'local-range',
    title: 'Local relief',
    options: { radius: 500 },
    caption: 'Highest minus lowest within 500 m',
  },
  {
    operation: 'peakedness',
    title: 'Peakedness',
    options: { radius: 1000 },
    caption: 'The share of the ground within 1 km that is no higher',
  },
  { operation: 'jut', title: 'Jut', options: { radius: 1500 } },
  {
    operation: 'geomorphons',
    title: 'Landforms',
    options: { radius: 1000 },
    caption: 'Geomorphons, from lines of sight in eight directions',
  },
];

export const analysis: Chapter = {
  title: 'The shape of the ground',
  async write(tour) {
    const steepness = slope(tour.dem);
    await writeGridFile(tour.file('slope.tif', 'Slope in degrees, as a GeoTIFF'), steepness);
    const { median, max } = summarize(steepness);
    return html`<p>
        Each is computed right up to the edges, in true metres, with no scale factor to pass. Half of this ground is
        steeper than ${formatNumber(median, 1)}°, and the steepest cell is ${formatNumber(max, 1)}°.
      </p>
      ${await gallery(tour, MAPS)}
      ${commands('terrain slope terrain.gpkg slope.tif', 'terrain topographic-position terrain.gpkg ridges.png --radius 800')}`;
  },
};
