import { createTransform } from '@terrain/georef';
import { cellToMap, type GridGeometry } from '@terrain/grid';
import { cellPosition, globeFrame, groundOffset, groundSteps, RADIANS_PER_DEGREE } from '@terrain/grid/internal';

export interface PlaceOnEarth {
  readonly latitude?: number;
  /** The bearing of true north, in degrees clockwise from grid north. */
  readonly trueNorth?: number;
}

/** Where the middle of a projected grid lies. Nothing for a grid with no system, or whose rows give their latitudes. */
export function placeOnEarth(grid: GridGeometry): PlaceOnEarth {
  const { crs, width, height } = grid;
  if (crs?.kind !== 'projected' || globeFrame(crs)) return {};
  const { forward, inverse } = createTransform(crs, crs.base);
  const [longitude, northing] = forward(cellToMap(grid, (width - 1) / 2, (height - 1) / 2));
  const { degrees } = crs.base.unit;
  // A step towards the equator cannot cross a pole.
  const step = (northing > 0 ? -1e-4 : 1e-4) / degrees;
  const here = cellPosition(grid, inverse([longitude, northing]));
  const there = cellPosition(grid, inverse([longitude, northing + step]));
  const [columns, rows] = [(there[0] - here[0]) / step, (there[1] - here[1]) / step];
  const bearing = Math.atan2(...groundOffset(groundSteps(grid)(0), columns, rows));
  return { latitude: northing * degrees, trueNorth: bearing / RADIANS_PER_DEGREE };
}
