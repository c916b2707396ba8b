import { invalidArgument } from '@terrain/grid/internal';
import type { Track } from './path.js';

/** The check at the public boundary, for paths and tracks. */
export function checkPath(path: Track, name = 'path'): void {
  if (!ArrayBuffer.isView((path as Partial<Track> | undefined)?.x)) {
    throw invalidArgument(name, 'a path or a track', path, 'Make one with createPath or createTrack.');
  }
  const { x, y, times, segments } = path;
  for (const key of times ? (['y', 'value', 'times'] as const) : (['y', 'value'] as const)) {
    const length = path[key]?.length;
    if (length !== x.length) throw invalidArgument(`The length of ${name}.${key}`, `${x.length}, like x`, length);
  }
  const unplaced = x.findIndex((east, index) => !Number.isFinite(east) || !Number.isFinite(y[index]));
  if (unplaced >= 0)
    throw invalidArgument(`Point ${unplaced} of ${name}`, 'two finite numbers', [x[unplaced], y[unplaced]]);
  if (
    segments?.some((start, index) => (index === 0 ? start !== 0 : start <= segments[index - 1] || start >= x.length))
  ) {
    throw invalidArgument(`${name}.segments`, `indices that rise from 0 and stay below ${x.length}`, [...segments]);
  }
}
