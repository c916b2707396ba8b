import { TerrainError } from '@terrain/grid';
import type { Vectors } from '@terrain/io';
import { type Track, trackMetrics } from '@terrain/path';
import { extensionOf } from '../files/write-output.js';
import { crsText, formatCrs, formatDistance, formatNumber } from '../terminal/format.js';
import { printJson, printTable } from '../terminal/messages.js';
import { VECTOR_EXTENSIONS } from './extensions.js';
import { readVectorInput } from './read-vector-input.js';
import type { VectorFlags } from './vector-flags.js';

const FORMAT_NAMES = { gpx: 'GPX', kml: 'KML', geojson: 'GeoJSON', csv: 'Table' };

/** A table can be a raster or points, so the extension says which to try first. If both fail, the first error stands. */
export async function describeEither(
  path: string,
  flags: VectorFlags & { json?: boolean },
  describeRaster: () => Promise<void>,
): Promise<void> {
  const describeVectors = async (): Promise<void> => printVectors(await readVectorInput(path, flags), flags.json);
  const isVector = flags.rows !== undefined || extensionOf(path) in VECTOR_EXTENSIONS;
  const [first, second] = isVector ? [describeVectors, describeRaster] : [describeRaster, describeVectors];
  const isUnknown = (error: unknown): boolean => error instanceof TerrainError && error.code === 'UNKNOWN_FORMAT';
  await first().catch(async (error: unknown) => {
    if (!isUnknown(error)) throw error;
    await second().catch((other: unknown) => {
      throw isUnknown(other) ? error : other;
    });
  });
}

async function printVectors({ format, tracks, points }: Vectors, json = false): Promise<void> {
  const paths = [...tracks, points];
  const [[west, east], [south, north], [min, max], [start, end]] = [
    rangeOf(paths, 'x'),
    rangeOf(paths, 'y'),
    rangeOf(paths, 'value'),
    rangeOf(paths, 'times'),
  ];
  const times = start <= end ? [start, end].map((time) => new Date(time).toISOString()) : null;
  const lines = tracks.map((track) => ({
    name: track.name ?? null,
    pointCount: track.x.length,
    segmentCount: track.segments?.length ?? 1,
    distance: trackMetrics(track).distance,
  }));
  const { crs, x } = points;
  if (json) {
    const bounds = west <= east ? [west, south, east, north] : null;
    printJson({ format, crs: await crsText(crs), bounds, min, max, times, pointCount: x.length, tracks: lines });
    return;
  }
  const counted = (count: number, noun: string): string => `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
  printTable([
    ['Format', FORMAT_NAMES[format]],
    ['CRS', formatCrs(crs)],
    ['Bounds', west <= east ? `x ${west} to ${east}, y ${south} to ${north}` : 'none'],
    ['Heights', min <= max ? `${formatNumber(min, 3)} to ${formatNumber(max, 3)}` : 'none'],
    ['Times', times?.join(' to ') ?? 'none'],
    ['Holds', `${counted(tracks.length, 'track')}, ${counted(x.length, 'lone point')}`],
    ...lines
      .slice(0, 20)
      .map(({ name, pointCount, segmentCount, distance }, index) => [
        `Track ${index + 1}`,
        `${name ? `${name}: ` : ''}${formatDistance(distance)}, ${counted(pointCount, 'point')} in ${counted(segmentCount, 'segment')}`,
      ]),
    ...(lines.length > 20 ? [['', `and ${formatNumber(lines.length - 20)} more, which --json lists`]] : []),
  ]);
}

function rangeOf(paths: readonly Track[], key: 'x' | 'y' | 'value' | 'times'): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const path of paths) {
    for (const value of path[key] ?? []) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return [low, high];
}
