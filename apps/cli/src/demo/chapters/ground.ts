import { cellSpacing } from '@terrain/grid';
import { shadedRelief } from '@terrain/render';
import { summarize } from '@terrain/stats';
import { formatCrs, formatNumber } from '../../terminal/format.js';
import { html } from '../html.js';
import { type Chapter, LARGE_MAP } from '../tour.js';
import { commands, figures, legend } from '../widgets.js';

export const ground: Chapter = {
  title: 'The ground',
  async write({ dem, picture }) {
    const { min, max, median } = summarize(dem);
    const spacing = cellSpacing(dem);
    const metres = (height: number): string => `${formatNumber(height)} m`;
    const relief = await picture(
      'relief.png',
      'Shaded relief',
      shadedRelief(dem, { size: LARGE_MAP, exaggeration: 1.6 }),
    );
    return html`<p>
        The DEM was imported into <a href="terrain.gpkg">a GeoPackage</a> and read back; all that follows is made from
        that copy. It is in ${formatCrs(dem.crs)}, so its cells are not square: ${formatNumber(spacing.x, 1)} m wide and
        ${formatNumber(spacing.y, 1)} m high. Terrain works that out for each row.
      </p>
      ${figures([
        ['Cells', `${dem.width} × ${dem.height}`],
        [
          'Extent',
          `${formatNumber((dem.width * spacing.x) / 1000)} × ${formatNumber((dem.height * spacing.y) / 1000)} km`,
        ],
        ['Lowest', metres(min)],
        ['Median', metres(median)],
        ['Highest', metres(max)],
      ])}
      <figure>${relief}${legend({}, [min, (min + max) / 2, max].map(metres))}</figure>
      ${commands('terrain store import terrain.gpkg jacksboro.tif --layer elevation', 'terrain info terrain.gpkg')}`;
  },
};
