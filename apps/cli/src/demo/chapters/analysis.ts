import { writeGridFile } from '@terrain/io/node';
import { findOperation } from '@terrain/pipeline';
import { shadedRelief } from '@terrain/render';
import { summarize } from '@terrain/stats';
import { formatNumber } from '../../terminal/format.js';
import { type Html, html } from '../html.js';
import { type Chapter, SMALL_MAP, type Tour } from '../tour.js';
import { commands, legend } from '../widgets.js';

const MAPS = [
  { name: 'slope', title: 'Slope', labels: ['0°', '15°', '30°', '45°'], strength: 0.35 },
  { name: 'aspect', title: 'Aspect', labels: ['N', 'E', 'S', 'W', 'N'], strength: 0.35 },
  { name: 'hillshade', title: 'Hillshade', labels: ['0', '0.5', '1'], strength: 0 },
];

export const analysis: Chapter = {
  title: 'Slope, aspect and light',
  async write(tour) {
    const steepness = findOperation('slope').run(tour.dem);
    await writeGridFile(tour.file('slope.tif', 'Slope in degrees, as a GeoTIFF'), steepness);
    const { median, max } = summarize(steepness);
    const gallery: Html[] = [];
    for (const map of MAPS) gallery.push(await mapFigure(tour, map));
    return html`<p>
        Each is computed right up to the edges, in true metres, with no scale factor to pass. Half of this ground is
        steeper than ${formatNumber(median, 1)}°, and the steepest cell is ${formatNumber(max, 1)}°.
      </p>
      <div class="gallery">${gallery}</div>
      ${commands('terrain slope terrain.gpkg slope.tif', 'terrain hillshade terrain.gpkg evening.png --azimuth 270 --altitude 20')}`;
  },
};

async function mapFigure(
  { dem, picture }: Tour,
  { name, title, labels, strength }: (typeof MAPS)[number],
): Promise<Html> {
  const operation = findOperation(name);
  const display = operation.display();
  const image = shadedRelief(dem, { ...display, overlay: operation.run(dem), strength, size: SMALL_MAP });
  return html`<figure>
    ${await picture(`${name}.png`, title, image)}${legend(display, labels)}
    <figcaption><b>${title}.</b> ${operation.summary}.</figcaption>
  </figure>`;
}
