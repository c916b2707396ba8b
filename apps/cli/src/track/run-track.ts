import { gridBounds, TerrainError } from '@terrain/grid';
import { joinTracks, type Track, trackMetrics, type TrackMetricsOptions } from '@terrain/path';
import { withInput } from '../files/open-input.js';
import { formatCrs, formatNumber } from '../terminal/format.js';
import { onWarning, printJson, printTable } from '../terminal/messages.js';
import { readVectorInput } from '../vector/read-vector-input.js';
import type { VectorFlags } from '../vector/vector-flags.js';
import { type DrapedTrack, heightsFromDem } from './heights-from-dem.js';
import { type TrackFigures, trackTable } from './track-table.js';

export interface TrackFlags extends VectorFlags, TrackMetricsOptions {
  readonly dem?: string;
  readonly demCrs?: string;
  readonly allowUnknownShift?: boolean;
  readonly json?: boolean;
}

export async function runTrack(path: string, flags: TrackFlags): Promise<void> {
  const {
    tracks: recorded,
    points,
    format,
  } = await readVectorInput(path, { ...flags, layer: undefined, heightUnit: undefined });
  if (!recorded.some(({ x }) => x.length > 0)) {
    const lone = points.x.length > 0 ? ', only lone points' : '';
    throw new TerrainError('NOT_FOUND', `${JSON.stringify(path)} holds no track${lone}.`, {
      remedy: lone && format === 'csv' ? 'To read its rows as a track, pass --rows tracks.' : undefined,
    });
  }
  const draped = flags.dem === undefined ? undefined : await drapeAll(recorded, flags.dem, flags);
  const tracks = draped?.tracks ?? recorded;
  const each = tracks.map((track) => figuresOf(track, flags));
  const whole = figuresOf(joinTracks(tracks), flags);
  const total = {
    ...whole,
    name: each.length === 1 ? whole.name : null,
    pointCount: sumOf(each, 'pointCount'),
    segmentCount: sumOf(each, 'segmentCount'),
    missingHeights: sumOf(each, 'missingHeights'),
    // The time of some tracks must not pass for that of all.
    duration: each.every(({ duration, distance }) => duration !== null || distance === 0) ? whole.duration : null,
  };
  if (!draped) warnOfMissingHeights(total);
  if (flags.json) printJson({ ...total, ...draped?.missed, tracks: each });
  else printTable(trackTable(total, each, flags));
}

function figuresOf(track: Track, { threshold, gradeDistance }: TrackMetricsOptions): TrackFigures {
  const metrics = trackMetrics(track, { threshold, gradeDistance });
  return {
    name: track.name ?? null,
    pointCount: track.x.length,
    segmentCount: track.segments?.length ?? 1,
    missingHeights: track.value.filter((height) => !Number.isFinite(height)).length,
    ...metrics,
    duration: metrics.duration ?? null,
  };
}

function drapeAll(
  tracks: readonly Track[],
  path: string,
  { layer, demCrs, heightUnit, allowUnknownShift }: TrackFlags,
): Promise<{ tracks: Track[]; missed: Omit<DrapedTrack, 'track'> }> {
  return withInput(path, { layer, inputCrs: demCrs, heightUnit }, 'float32', async (dem) => {
    const draped: DrapedTrack[] = [];
    for (const track of tracks) draped.push(await heightsFromDem(track, dem, { allowUnknownShift, onWarning }));
    const [offDem, onVoids] = [sumOf(draped, 'offDem'), sumOf(draped, 'onVoids')];
    const count = tracks.reduce((sum, { x }) => sum + x.length, 0);
    const missed = `Of ${formatNumber(count)} points, ${formatNumber(offDem)} lie off the DEM and ${formatNumber(onVoids)} on voids`;
    if (offDem + onVoids === count) {
      const bounds = gridBounds(dem).map((side) => Number(side.toPrecision(9)));
      throw new TerrainError(offDem > 0 ? 'OUT_OF_BOUNDS' : 'VOID_CELL', `${missed}, so none has a height.`, {
        remedy: `The DEM covers ${bounds.join(',')} in ${dem.crs ? formatCrs(dem.crs) : 'its own coordinates'}.`,
      });
    }
    if (offDem + onVoids > 0)
      onWarning({ code: 'SKIPPED_DATA', message: `${missed}; ascent and grades pass over them.` });
    return { tracks: draped.map(({ track }) => track), missed: { offDem, onVoids } };
  });
}

function warnOfMissingHeights({ missingHeights, pointCount }: TrackFigures): void {
  if (missingHeights === 0) return;
  const message =
    missingHeights === pointCount
      ? 'The file has no heights. Pass --dem to take them from a raster.'
      : `Heights are missing at ${formatNumber(missingHeights)} of ${formatNumber(pointCount)} points; ascent and grades pass over them.`;
  onWarning({ code: 'SKIPPED_DATA', message });
}

function sumOf<Key extends string>(items: readonly Readonly<Record<Key, number>>[], key: Key): number {
  return items.reduce((sum, item) => sum + item[key], 0);
}
