import { toProjected, utmZone, warp, WEB_MERCATOR, WGS84 } from '@terrain/georef';
import { cellToMap } from '@terrain/grid';
import { writeGridFile } from '@terrain/io/node';
import { shadedRelief } from '@terrain/render';
import { slope, summarize } from '@terrain/stats';
import { formatNumber } from '../../terminal/format.js';
import { type Html, html } from '../html.js';
import { type Chapter, SMALL_MAP } from '../tour.js';
import { commands } from '../widgets.js';

/** The equal-area projection of national maps of the United States. */
const ALBERS = {
  method: 'albers',
  latitudeOfOrigin: 23,
  centralMeridian: -96,
  standardParallel1: 29.5,
  standardParallel2: 45.5,
} as const;

export const projections: Chapter = {
  title: 'Other coordinate systems',
  async write({ dem, file, picture }) {
    const { crs: zone } = utmZone(cellToMap(dem, dem.width / 2, dem.height / 2));
    const systems = {
      utm: zone,
      mercator: WEB_MERCATOR,
      albers: toProjected(WGS84, ALBERS, { name: 'Albers equal-area' }),
    };
    const medianSlope = (grid: typeof dem): string => `${formatNumber(summarize(slope(grid)).median, 1)}°`;
    const gallery: Html[] = [];
    for (const [name, crs] of Object.entries(systems)) {
      const warped = warp(dem, { crs, method: 'bicubic' });
      if (crs === zone) await writeGridFile(file('utm.tif', 'The DEM in its UTM zone'), warped);
      const map = await picture(
        `${name}.png`,
        `Relief in ${crs.name}`,
        shadedRelief(warped, { size: SMALL_MAP, exaggeration: 1.6 }),
      );
      gallery.push(
        html`<figure>
          ${map}
          <figcaption><b>${crs.name}.</b> Median slope ${medianSlope(warped)}.</figcaption>
        </figure>`,
      );
    }
    return html`<p>
        The same ground, reprojected. Its median slope was ${medianSlope(dem)} in longitude and latitude, and stays so
        up to resampling, even in Mercator, which stretches distances here by a quarter.
      </p>
      <div class="gallery">${gallery}</div>
      ${commands('terrain warp terrain.gpkg utm.tif --crs utm --method bicubic', 'terrain warp terrain.gpkg albers.tif --crs EPSG:5070 --cell-size 90')}`;
  },
};
