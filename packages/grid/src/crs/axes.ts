import type { Axes, Crs } from './crs.js';

/** Where a system's x and y point. */
export function axesOf(crs: Crs | undefined): Axes {
  if (crs?.kind !== 'projected') return ['east', 'north'];
  return crs.axes ?? (crs.projection.method === 'transverse-mercator-south' ? ['west', 'south'] : ['east', 'north']);
}

/** A step along x and y, as one towards east and north. */
export function toEastNorth([xAxis, yAxis]: Axes, x: number, y: number): [east: number, north: number] {
  const first = xAxis === 'west' || xAxis === 'south' ? -x : x;
  const second = yAxis === 'west' || yAxis === 'south' ? -y : y;
  return xAxis === 'east' || xAxis === 'west' ? [first, second] : [second, first];
}
