import type { GridGeometry } from '@terrain/grid';
import { anchorOf, eccentricitySquared, globeFrame, groundSteps } from '@terrain/grid/internal';

/**
 * Where cells lie in the noise, in metres: (radius x, radius y, z), with x and y by column and the rest by row. It
 * depends on map coordinates alone, which is what makes neighbouring grids meet.
 */
export interface NoiseSpace {
  readonly dimensions: 2 | 3;
  /** Writes the x and y of every column, if they are not yet those of this row, and returns the rest. */
  placeRow(row: number, xs: Float64Array, ys: Float64Array): { radius: number; z: number };
}

/** The map's plane; or, for longitude/latitude and Mercator, the space round the globe, which has no seam or pole. */
export function noiseSpace(grid: GridGeometry): NoiseSpace {
  const { whole, column: left, row: top } = anchorOf(grid);
  const [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow] = whole.transform;
  const [eastPerColumn, , northPerColumn] = groundSteps(grid)(0);
  const frame = globeFrame(grid.crs);
  if (!frame) {
    const radius = grid.crs ? Math.hypot(eastPerColumn, northPerColumn) / Math.hypot(xPerColumn, yPerColumn) : 1;
    return {
      dimensions: 2,
      placeRow(row, xs, ys) {
        const [x, y] = [x0 + (top + row + 0.5) * xPerRow, y0 + (top + row + 0.5) * yPerRow];
        for (let column = 0; column < xs.length; column++) {
          xs[column] = x + (left + column + 0.5) * xPerColumn;
          ys[column] = y + (left + column + 0.5) * yPerColumn;
        }
        return { radius, z: 0 };
      },
    };
  }
  const e2 = eccentricitySquared(frame.ellipsoid);
  return {
    dimensions: 3,
    placeRow(row, xs, ys) {
      for (let column = 0; row === 0 && column < xs.length; column++) {
        const longitude = (x0 + (left + column + 0.5) * xPerColumn) * frame.longitudePerUnit;
        xs[column] = Math.cos(longitude);
        ys[column] = Math.sin(longitude);
      }
      const latitude = frame.latitudeAt(y0 + (top + row + 0.5) * yPerRow);
      const primeVertical = frame.ellipsoid.semiMajorAxis / Math.sqrt(1 - e2 * Math.sin(latitude) ** 2);
      return { radius: primeVertical * Math.cos(latitude), z: primeVertical * (1 - e2) * Math.sin(latitude) };
    },
  };
}
