import type { Track } from '@terrain/path';
import { stretches } from '@terrain/path/internal';
import { xmlText } from '../text/xml-text.js';
import { decimal, DEGREE_PLACES, METRE_PLACES, timeText, wrapDegrees } from './decimal.js';
import type { Points } from './vectors.js';

const CLOSED = '<extensions><terrain:closed xmlns:terrain="urn:terrain:gpx:1">true</terrain:closed></extensions>';

/** GPX 1.1 of waypoints and tracks in WGS 84. */
export function writeGpx(tracks: readonly Track[], points: Points | undefined, attribution?: string): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="Terrain" xmlns="http://www.topografix.com/GPX/1/1">',
    ...(attribution ? [`  <metadata><desc>${xmlText(attribution)}</desc></metadata>`] : []),
    ...(points
      ? Array.from(points.x, (_, index) => `  ${pointText('wpt', points, index, points.names?.[index])}`)
      : []),
    ...tracks.flatMap(trackLines),
    '</gpx>\n',
  ].join('\n');
}

function trackLines(track: Track): string[] {
  return [
    '  <trk>',
    ...(track.name === undefined ? [] : [`    <name>${xmlText(track.name)}</name>`]),
    ...(track.closed ? [`    ${CLOSED}`] : []),
    ...stretches(track).flatMap((points) => [
      '    <trkseg>',
      ...Array.from(points, (index) => `      ${pointText('trkpt', track, index)}`),
      '    </trkseg>',
    ]),
    '  </trk>',
  ];
}

function pointText(tag: string, { x, y, value, times }: Track, index: number, name?: string): string {
  const place = `lat="${decimal(y[index], DEGREE_PLACES)}" lon="${decimal(wrapDegrees(x[index]), DEGREE_PLACES)}"`;
  const elevation = Number.isFinite(value[index]) ? `<ele>${decimal(value[index], METRE_PLACES)}</ele>` : '';
  const time = timeText(times?.[index]);
  const label = name ? `<name>${xmlText(name)}</name>` : '';
  return `<${tag} ${place}>${elevation}${time ? `<time>${time}</time>` : ''}${label}</${tag}>`;
}
