import { gallery, type GalleryMap } from '../gallery.js';
import { html } from '../html.js';
import { type Chapter, SUMMIT } from '../tour.js';
import { commands } from '../widgets.js';

const MAPS: readonly GalleryMap[] = [
  { operation: 'hillshade', title: 'Hillshade', strength: 0 },
  {
    operation: 'shadows',
    title: 'Shadows',
    options: { azimuth: 250, altitude: 8 },
    classes: ['shadow', 'sun'],
    caption: 'An evening sun, 8° above the horizon',
  },
  {
    operation: 'sun-exposure',
    title: 'Sunshine',
    options: { firstDay: 335, lastDay: 365 },
    caption: 'Direct sunlight over December',
    strength: 0,
  },
  { operation: 'sky-view', title: 'Sky view', strength: 0 },
  {
    operation: 'viewshed',
    title: 'Viewshed',
    options: { observer: SUMMIT, observerHeight: 30 },
    classes: ['hidden', 'seen'],
    caption: 'From a 30 m tower on the highest point',
    strength: 0.6,
  },
  {
    operation: 'total-viewshed',
    title: 'Total viewshed',
    options: { maxDistance: 2000 },
    caption: 'How much of the ground within 2 km each place sees',
  },
];

export const light: Chapter = {
  title: 'Light and sight',
  async write(tour) {
    return html`<p>Where the sun reaches, how much sky there is, and what can be seen from where.</p>
      ${await gallery(tour, MAPS)}
      ${commands(
        'terrain hillshade terrain.gpkg evening.png --azimuth 270 --altitude 20',
        `terrain viewshed terrain.gpkg seen.tif --observer ${SUMMIT.join(',')} --observer-height 30`,
      )}`;
  },
};
