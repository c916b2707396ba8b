import { type AnyGrid, cellToMap, containsPoint, mapToCell, type Point } from '@terrain/grid';
import {
  cellValue,
  checkGrid,
  checkNumber,
  checkPoint,
  groundOffset,
  groundSteps,
  type GroundSteps,
  locateCell,
  NEIGHBOURS,
  RADIANS_PER_DEGREE,
  windowReach,
} from '@terrain/grid/internal';

/** The bit of each direction in a descriptor. It is set where the ground that way is higher. */
export const DESCRIPTOR_BITS = { N: 1, NE: 2, E: 4, SE: 8, S: 16, SW: 32, W: 64, NW: 128 } as const;

export interface DescriptorOptions {
  /** The place to describe. By default the middle of the grid. */
  readonly at?: Point;
}

export interface TopographyDescriptorOptions extends DescriptorOptions {
  /** The side of the square round the place, in metres. Default 1000. */
  readonly size?: number;
}

/**
 * The shape of the ground at one cell, from 0 to 255: the sum of the `DESCRIPTOR_BITS` of its neighbours that are
 * strictly higher. A summit is 0 and a pit 255. Undefined if the cell or a neighbour is a void or beyond the edge.
 *
 * @example
 * const isSummit = terrainDescriptor(dem, { at: [1.52, 42.5] }) === 0;
 */
export function terrainDescriptor(dem: AnyGrid, options: DescriptorOptions = {}): number | undefined {
  const [column, row] = cellAt(dem, options);
  const steps = groundSteps(dem)(row);
  // The grid may be turned or mirrored, so the neighbours go clockwise from the one nearest north.
  const clockwise = NEIGHBOURS.slice(0, 8)
    .map(([across, down]) => ({ across, down, bearing: bearingOf(steps, across, down) }))
    .sort((a, b) => a.bearing - b.bearing);
  const offNorth = clockwise.map(({ bearing }) => Math.abs(bearing));
  const north = offNorth.indexOf(Math.min(...offNorth));
  const rises = clockwise.map((_, direction) => {
    const { across, down } = clockwise[(north + direction) % 8];
    return heightAt(dem, column + across, row + down) - heightAt(dem, column, row);
  });
  return toBits(rises);
}

/**
 * The same shape for a square kilometre: a bit is set where the mean of that 45° sector is higher than the centre. Voids
 * and cells beyond the edge are left out. Undefined if the centre is a void, or a sector has no valid cell.
 */
export function topographyDescriptor(dem: AnyGrid, options: TopographyDescriptorOptions = {}): number | undefined {
  const [column, row] = cellAt(dem, options);
  const { columns, rows } = windowReach(dem, { radius: checkNumber('size', options.size ?? 1000, { above: 0 }) / 2 });
  return describeSectors(dem, column, row, columns[row], rows[row]);
}

/** `topographyDescriptor` of a window that reaches some columns and rows from a cell. */
export function describeSectors(
  dem: AnyGrid,
  column: number,
  row: number,
  columns: number,
  rows: number,
): number | undefined {
  const steps = groundSteps(dem)(row);
  const centre = heightAt(dem, column, row);
  const rises = new Array<number>(8).fill(NaN);
  for (let down = -rows; down <= rows; down++) {
    for (let across = -columns; across <= columns; across++) {
      const rise = heightAt(dem, column + across, row + down) - centre;
      if (Number.isNaN(rise) || (across === 0 && down === 0)) continue;
      const sector = Math.round(bearingOf(steps, across, down) / 45) & 7;
      rises[sector] = (rises[sector] || 0) + rise;
    }
  }
  return toBits(rises);
}

function toBits(rises: readonly number[]): number | undefined {
  if (rises.some(Number.isNaN)) return undefined;
  return rises.reduce((bits, rise, direction) => (rise > 0 ? bits | (1 << direction) : bits), 0);
}

/** From -180 to 180. */
function bearingOf(steps: GroundSteps, across: number, down: number): number {
  return Math.atan2(...groundOffset(steps, across, down)) / RADIANS_PER_DEGREE;
}

function heightAt(dem: AnyGrid, column: number, row: number): number {
  const isInside = column >= 0 && column < dem.width && row >= 0 && row < dem.height;
  return isInside ? cellValue(dem, row * dem.width + column) : NaN;
}

function cellAt(dem: AnyGrid, options: DescriptorOptions): readonly [column: number, row: number] {
  checkGrid(dem, 'dem');
  const at = options.at ?? cellToMap(dem, dem.width >> 1, dem.height >> 1);
  checkPoint('at', at);
  // Off the map is an error, which locateCell words; a void is not.
  if (!containsPoint(dem, at)) locateCell(dem, at, 'at');
  return mapToCell(dem, at);
}
