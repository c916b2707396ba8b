import { writeFile } from 'node:fs/promises';
import { boundsToWindow, crop, type Grid, type Point } from '@terrain/grid';
import { type FoundRoute, leastCostPath } from '@terrain/hikers';
import { writeTracks } from '@terrain/io';
import { profileChart, shadedRelief } from '@terrain/render';
import { drawRoute, routeFigures } from '../../hike/route-output.js';
import { formatGrade } from '../../terminal/format.js';
import { type Html, html } from '../html.js';
import { type Chapter, LARGE_MAP, SUMMIT } from '../tour.js';
import { commands } from '../widgets.js';

const FROM: Point = [-84.335, 36.605];
const GENTLE = 0.12;
const [RED, BLUE] = ['#d6281e', '#1f62c4'];

export const hike: Chapter = {
  title: 'A hike to the highest point',
  async write({ dem, file, picture }) {
    const quickest = findRoute(dem, 'Quickest');
    const gentle = findRoute(dem, `Never steeper than ${formatGrade(GENTLE)}`, GENTLE);
    const tracks = [quickest.track, gentle.track];
    await writeFile(file('hike.gpx', 'Both routes, for a GPS'), await writeTracks(tracks));
    await writeFile(
      file('hike.geojson', 'Both routes, for a web map'),
      await writeTracks(tracks, { format: 'geojson' }),
    );

    const ground = crop(dem, boundsToWindow(dem, [-84.41, 36.465, -84.15, 36.62]));
    const map = drawRoute(
      drawRoute(shadedRelief(ground, { size: LARGE_MAP, exaggeration: 1.6 }), gentle.track, BLUE),
      quickest.track,
      RED,
    );
    const row = (route: FoundRoute, color: string): Html =>
      html`<tr>
        <th><i style="background: ${color}"></i>${route.track.name ?? ''}</th>
        ${routeFigures(route).map(([, value]) => html`<td>${value}</td>`)}
      </tr>`;
    const points = `--from ${FROM.join(',')} --to ${SUMMIT.join(',')}`;
    return html`<p>
        The quickest walk by Tobler's hiking function, and the quickest that keeps to a gentle grade on every step, and
        so follows the ridges. Both know only the shape of the ground: no trails, rivers or fences.
      </p>
      <figure>${await picture('hike.png', 'The two routes on a map', map)}</figure>
      <div class="wide">
        <table>
          <tr>
            <th>Route</th>
            ${routeFigures(quickest).map(([label]) => html`<th>${label}</th>`)}
          </tr>
          ${row(quickest, RED)}${row(gentle, BLUE)}
        </table>
      </div>
      <figure class="wide">
        ${{ markup: profileChart(tracks, { width: 920, height: 260, colors: [RED, BLUE] }) }}
      </figure>
      ${commands(`terrain hike terrain.gpkg ${points} --max-grade ${formatGrade(GENTLE)} -o gentle.gpx`)}`;
  },
};

function findRoute(dem: Grid, name: string, maxGrade?: number): FoundRoute {
  const route = leastCostPath(dem, { from: FROM, to: SUMMIT, maxGrade });
  if (!route.found) throw new Error(`The demo's hike has no route: ${route.reason}.`);
  return { ...route, track: { ...route.track, name } };
}
