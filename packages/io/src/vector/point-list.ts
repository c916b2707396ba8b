import type { Crs } from '@terrain/grid';
import { createTrack, type Track } from '@terrain/path';
import type { Points } from './vectors.js';

/** Gathers the points of a track or a point set as a file is read. */
export class PointList {
  name: string | undefined;
  closed = false;
  readonly x: number[] = [];
  readonly y: number[] = [];
  readonly value: number[] = [];
  readonly times: number[] = [];
  readonly names: string[] = [];
  private readonly segments: number[] = [];
  private isBroken = true;

  get length(): number {
    return this.x.length;
  }

  add(x: number, y: number, value = NaN, time = NaN, name = ''): void {
    if (this.isBroken) this.segments.push(this.length);
    this.isBroken = false;
    this.x.push(x);
    this.y.push(y);
    this.value.push(value);
    this.times.push(time);
    this.names.push(name);
  }

  /** The next point starts a segment. A segment without points leaves no trace. */
  endSegment(): void {
    this.isBroken = true;
  }

  /** Makes a ring of the points, dropping the last if it repeats the first. */
  closeRing(): void {
    const { x, y, value, times, names } = this;
    this.closed = true;
    if (x.length > 1 && this.endsAtStart) for (const list of [x, y, value, times, names]) list.pop();
    if (this.segments.at(-1) === x.length) this.segments.pop();
  }

  /**
   * Takes the mark by which a file tells a closed path from a round trip, which also ends at its start. It no longer
   * holds for a line whose ends have been parted in an editor.
   */
  closeIfMarked(mark: unknown): void {
    if (!this.closed && this.endsAtStart && /^\s*(true|1)\s*$/i.test(String(mark))) this.closeRing();
  }

  private get endsAtStart(): boolean {
    const { x, y } = this;
    return x.length > 0 && x[0] === x.at(-1) && y[0] === y.at(-1);
  }

  toTrack(crs: Crs | undefined): Track {
    const { name, closed, segments } = this;
    const times = this.times.some(Number.isFinite) ? this.times : undefined;
    return createTrack(this, { crs, name, closed, times, segments: segments.length > 1 ? segments : undefined });
  }

  toPoints(crs: Crs | undefined): Points {
    const times = this.times.some(Number.isFinite) ? this.times : undefined;
    return { ...createTrack(this, { crs, times }), ...(this.names.some(Boolean) && { names: this.names }) };
  }
}

/** Lists without points are left out. */
export function toTracks(lists: readonly PointList[], crs: Crs | undefined): Track[] {
  return lists.filter(({ length }) => length > 0).map((list) => list.toTrack(crs));
}

/** What is wrong with a position in degrees, if anything. Longitudes may run to 360. */
export function degreesFault(longitude: number, latitude: number): string | undefined {
  if (Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90) return undefined;
  const isSwapped = Math.abs(longitude) <= 90 && Math.abs(latitude) <= 180;
  return `longitude ${longitude}, latitude ${latitude} is not on the globe${isSwapped ? ', but would be with the two swapped' : ''}`;
}
