import type { Track } from '@terrain/path';
import { stretches } from '@terrain/path/internal';
import { decimal, DEGREE_PLACES, METRE_PLACES, wrapDegrees } from './decimal.js';

/** An RFC 7946 feature collection of tracks in WGS 84. Times go in `coordinateProperties`, where togeojson puts them. */
export function writeGeoJson(tracks: readonly Track[]): string {
  return `${JSON.stringify({ type: 'FeatureCollection', features: tracks.map(featureOf) })}\n`;
}

function featureOf(track: Track): object {
  const { x, y, value, name, times } = track;
  // A line needs two positions, so a lone point stands twice.
  const lines = stretches(track).map((points) => (points.length > 1 ? [...points] : [points[0], points[0]]));
  const perPoint = <Item>(itemAt: (index: number) => Item): Item[] | Item[][] =>
    lines.length === 1 ? lines[0].map(itemAt) : lines.map((line) => line.map(itemAt));
  const coordinates = perPoint((index) =>
    [
      decimal(wrapDegrees(x[index]), DEGREE_PLACES),
      decimal(y[index], DEGREE_PLACES),
      ...(Number.isFinite(value[index]) ? [decimal(value[index], METRE_PLACES)] : []),
    ].map(Number),
  );
  return {
    type: 'Feature',
    properties: {
      name,
      ...(times && { coordinateProperties: { times: perPoint((index) => new Date(times[index])) } }),
    },
    geometry: { type: lines.length === 1 ? 'LineString' : 'MultiLineString', coordinates },
  };
}
