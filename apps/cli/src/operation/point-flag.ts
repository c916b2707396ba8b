import { createTransform, parsePoint, WGS84 } from '@terrain/georef';
import { containsPoint, type GridGeometry, type Point, TerrainError } from '@terrain/grid';
import { onWarning } from '../terminal/messages.js';

/** A point as a flag gives it. Plain degrees on a projected map are refused, with the words to write instead. */
export function pointFromFlag(text: string, grid: GridGeometry, allowUnknownShift?: boolean): Point {
  const point = parsePoint(text, { grid, allowUnknownShift, onWarning });
  if (grid.crs?.kind !== 'projected' || containsPoint(grid, point)) return point;
  const [x, y] = point;
  const readings = ([point, [y, x]] as Point[]).filter(
    ([east, north]) => Math.abs(east) <= 180 && Math.abs(north) <= 90,
  );
  for (const [longitude, latitude] of readings) {
    const placed = createTransform(WGS84, grid.crs, { allowUnknownShift: true }).forward([
      longitude,
      latitude,
    ] as Point);
    if (!placed.every(Number.isFinite) || !containsPoint(grid, placed)) continue;
    const words = `${Math.abs(latitude)}${latitude < 0 ? 'S' : 'N'} ${Math.abs(longitude)}${longitude < 0 ? 'W' : 'E'}`;
    throw new TerrainError('OUT_OF_BOUNDS', `${JSON.stringify(text)} is off the map, which is in ${grid.crs.name}.`, {
      received: text,
      remedy: `If it is in degrees, write "${words}".`,
    });
  }
  return point;
}
