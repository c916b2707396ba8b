import { escapeMarkup } from '@terrain/grid/internal';
import type { Track } from '@terrain/path';
import { stretches } from '@terrain/path/internal';
import { decimal, DEGREE_PLACES, METRE_PLACES, wrapDegrees } from './decimal.js';

/** GPX 1.1 of tracks in WGS 84. */
export function writeGpx(tracks: readonly Track[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="Terrain" xmlns="http://www.topografix.com/GPX/1/1">',
    ...tracks.flatMap(trackLines),
    '</gpx>\n',
  ].join('\n');
}

function trackLines(track: Track): string[] {
  return [
    '  <trk>',
    ...(track.name === undefined ? [] : [`    <name>${escapeMarkup(track.name)}</name>`]),
    ...stretches(track).flatMap((points) => [
      '    <trkseg>',
      ...Array.from(points, (index) => pointLine(track, index)),
      '    </trkseg>',
    ]),
    '  </trk>',
  ];
}

function pointLine({ x, y, value, times }: Track, index: number): string {
  const place = `lat="${decimal(y[index], DEGREE_PLACES)}" lon="${decimal(wrapDegrees(x[index]), DEGREE_PLACES)}"`;
  const elevation = Number.isFinite(value[index]) ? `<ele>${decimal(value[index], METRE_PLACES)}</ele>` : '';
  const time = new Date(times?.[index] ?? NaN).toJSON() as string | null;
  return `      <trkpt ${place}>${elevation}${time ? `<time>${time}</time>` : ''}</trkpt>`;
}
