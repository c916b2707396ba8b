import { writeFile } from 'node:fs/promises';
import { mapGrid, type RgbaImage } from '@terrain/grid';
import { basins, flowAccumulation, streamNetwork, type StreamLine } from '@terrain/hydro';
import { writeFeatures } from '@terrain/io';
import { createPath, joinTracks } from '@terrain/path';
import { drawPath, shadedRelief } from '@terrain/render';
import { formatNumber } from '../../terminal/format.js';
import { gallery, type GalleryMap } from '../gallery.js';
import { type Html, html } from '../html.js';
import { type Chapter, LARGE_MAP, SMALL_MAP, type Tour } from '../tour.js';
import { commands, figures, legend } from '../widgets.js';

const STREAM_AREA = 500_000;
const BASIN_COLORS = ['#e6e3da', '#cfe0b4', '#f3d9a4', '#e8bfb4', '#d3c6e3', '#b9dcd0', '#f0e8a8', '#dcc7a8'];

const MAPS: readonly GalleryMap[] = [
  { operation: 'wetness-index', title: 'Wetness' },
  { operation: 'height-above-drainage', title: 'Height above drainage', options: { minArea: STREAM_AREA } },
  { operation: 'depression-depth', title: 'Depressions' },
  { operation: 'stream-power', title: 'Stream power' },
  { operation: 'watershed', title: 'A watershed', options: { outlet: [-84.35, 36.55], snapDistance: 1500 } },
];

export const water: Chapter = {
  title: 'Where the water goes',
  async write(tour) {
    const { dem, file, picture } = tour;
    const { features } = streamNetwork(dem, { minArea: STREAM_AREA });
    const geojson = await writeFeatures(features, { crs: dem.crs });
    await writeFile(file('streams.geojson', 'Streams with their order, for a web map'), geojson);
    const overlay = basins(dem, { minArea: 20 * STREAM_AREA });
    const ground = shadedRelief(dem, { overlay, ramp: { kind: 'classes', colors: BASIN_COLORS }, size: LARGE_MAP });
    const lines = features.map(({ properties }) => properties);
    const maxOrder = Math.max(...lines.map(({ order }) => order));
    return html`<p>
        Straight from the raw DEM: water finds its way across flats and out of pits with no filling first. Each colour
        is a basin, and streams widen with their Strahler order.
      </p>
      <figure>${await picture('streams.png', 'Basins and streams', drawStreams(ground, features, maxOrder))}</figure>
      ${figures([
        ['Streams', `${formatNumber(lines.reduce((sum, { length }) => sum + length, 0) / 1000)} km`],
        ['Highest order', String(maxOrder)],
        ['Largest basin', `${formatNumber(Math.max(...lines.map(({ area }) => area)) / 1e6)} km²`],
      ])}
      ${await gallery(tour, MAPS, [await accumulation(tour)])}
      ${commands(
        `terrain streams terrain.gpkg rivers.geojson --min-area ${STREAM_AREA}`,
        'terrain flow-accumulation terrain.gpkg area.tif --unit square-metres',
      )}`;
  },
};

function drawStreams(ground: RgbaImage, features: readonly StreamLine[], maxOrder: number): RgbaImage {
  let map = ground;
  for (let order = 1; order <= maxOrder; order++) {
    const paths = features
      .filter(({ properties }) => properties.order === order)
      .map(({ geometry }) => createPath(geometry.coordinates, { crs: ground.crs }));
    map = drawPath(map, joinTracks(paths), { color: '#1d5fb8', width: 0.2 + 0.8 * order });
  }
  return map;
}

async function accumulation({ dem, picture }: Tour): Promise<Html> {
  const overlay = mapGrid(flowAccumulation(dem, { method: 'multiple', unit: 'square-metres' }), Math.log10);
  const style = { ramp: { colors: ['#f6f4ea', '#8cc2d9', '#2f70b3', '#0b1f52'] }, range: { min: 4, max: 8 } } as const;
  const image = shadedRelief(dem, { ...style, overlay, strength: 0.2, size: SMALL_MAP });
  return html`<figure>
    ${await picture('flow-accumulation.png', 'Flow accumulation', image)}${legend(style, ['0.01', '1', '100 km²'])}
    <figcaption><b>Accumulation.</b> The area that drains through each cell, with multiple flow.</figcaption>
  </figure>`;
}
