import type { Affine, CellWindow, GridGeometry } from '@terrain/grid';
import { checkNumber, groundSteps, intersectWindows, RADIANS_PER_DEGREE, wholeWindow } from '@terrain/grid/internal';

/** How large a brush lies on the ground, and which way it is turned. */
export interface BrushShape {
  /** Ground metres from the centre to the rim. A stamp's longer side is twice this. */
  readonly radius: number;
  /** Degrees clockwise. At 0, the default, the top of a stamp is towards grid north. */
  readonly angle?: number;
}

/** The cells under a brush, and where in the brush each lies. */
export interface Placement {
  readonly window: CellWindow;
  readonly frame: Affine;
}

/** Centres a brush on a position in cells. It is undefined if the brush's square holds no cell's centre. */
export function placeBrush(
  terrain: GridGeometry,
  [column, row]: readonly [number, number],
  { radius, angle = 0 }: BrushShape,
): Placement | undefined {
  checkNumber('radius', radius, { above: 0 });
  const turn = checkNumber('angle', angle) * RADIANS_PER_DEGREE;
  const [cos, sin] = [Math.cos(turn) / radius, Math.sin(turn) / radius];
  const steps = groundSteps(terrain)(Math.max(0, Math.min(terrain.height - 1, row)));
  const [uPerColumn, uPerRow] = [0, 1].map((axis) => steps[axis] * cos - steps[axis + 2] * sin);
  const [vPerColumn, vPerRow] = [0, 1].map((axis) => -steps[axis] * sin - steps[axis + 2] * cos);
  const area = Math.abs(uPerColumn * vPerRow - uPerRow * vPerColumn);
  const span = (centre: number, a: number, b: number, count: number): [first: number, count: number] => {
    const reach = Math.min((Math.abs(a) + Math.abs(b)) / area, Math.abs(centre) + count) + 1e-6;
    const first = Math.ceil(centre - reach);
    return [first, Math.floor(centre + reach) - first + 1];
  };
  const [left, width] = span(column, uPerRow, vPerRow, terrain.width);
  const [top, height] = span(row, uPerColumn, vPerColumn, terrain.height);
  const window = intersectWindows({ column: left, row: top, width, height }, wholeWindow(terrain));
  if (!(window.width > 0 && window.height > 0)) return undefined;
  const [across, down] = [window.column - column, window.row - row];
  const [u, v] = [across * uPerColumn + down * uPerRow, across * vPerColumn + down * vPerRow];
  return { window, frame: [u, uPerColumn, uPerRow, v, vPerColumn, vPerRow] };
}

/** Samples from the centre of a brush to its rim, when it fills a rectangle. */
export function halfSide({ width, height }: Pick<GridGeometry, 'width' | 'height'>): number {
  return Math.max(1, width - 1, height - 1) / 2;
}

/** A brush that spans the longer side of a raster. */
export function placeOverWhole(terrain: GridGeometry): Placement {
  const side = 2 * halfSide(terrain);
  return {
    window: wholeWindow(terrain),
    frame: [(1 - terrain.width) / side, 2 / side, 0, (1 - terrain.height) / side, 0, 2 / side],
  };
}
