import type { Track } from './path.js';

/** The indices of the points of each unbroken stretch, in the order travelled. A closed path's last ends at point 0. */
export function stretches({ x, closed, segments }: Track): Uint32Array[] {
  if (x.length === 0) return [];
  const starts = segments?.length ? [...segments] : [0];
  return starts.map((start, segment) => {
    const end = starts.at(segment + 1) ?? x.length + Number(closed && x.length > 1);
    return new Uint32Array(end - start).map((_, offset) => (start + offset) % x.length);
  });
}
