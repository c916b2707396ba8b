import { type AnyGrid, type Grid, heightRange, type ProgressOptions, TerrainError, toFloat32 } from '@terrain/grid';
import { checkGrid, checkNumber, createProgress } from '@terrain/grid/internal';
import Delatin from 'delatin';
import { assembleMesh, renumber, shapingOf } from './assemble-mesh.js';
import type { Mesh, MeshOptions } from './mesh.js';
import type { Sheet } from './rim.js';

/** Give at most one of the two limits. */
export interface SimplifiedMeshOptions extends MeshOptions, ProgressOptions {
  /** The most metres by which any cell may lie above or below the mesh. By default, a 500th of the relief. */
  readonly maxError?: number;
  /** The most triangles on the surface. The error is then what they allow. */
  readonly maxTriangles?: number;
}

/** A mesh of few triangles, and how far it is from the DEM. */
export interface SimplifiedMesh extends Mesh {
  /** The farthest that a cell lies above or below the mesh, in metres before exaggeration. */
  readonly error: number;
}

/** A void is a pit this many times deeper than the relief, so that no triangle within the error can reach over it. */
const VOID_DEPTH = 1e7;

/**
 * The terrain in few triangles: the cell farthest from the mesh is added until none is too far (Garland and Heckbert
 * 1995). Voids are holes, whose outline is kept cell by cell.
 *
 * @example
 * const mesh = simplifiedMesh(dem, { maxError: 2 });
 */
export function simplifiedMesh(dem: AnyGrid, options: SimplifiedMeshOptions = {}): SimplifiedMesh {
  checkGrid(dem, 'dem');
  const heights = toFloat32(dem);
  const { width, height, data } = heights;
  const shaping = shapingOf(heights, options);
  const { min, max } = heightRange(heights) ?? { min: 0, max: 0 };
  const { maxError, maxTriangles } = limitsOf(options, max - min);
  const hasVoids = !data.every(Number.isFinite);
  const pit = min - VOID_DEPTH * (max - min + 1);
  const ground = hasVoids ? new Float64Array(data).map((value) => (Number.isFinite(value) ? value : pit)) : data;
  // No error on the ground itself exceeds the relief. The floor is above rounding, which would be refined for ever.
  const wanted = Math.max(Math.min(maxError, max - min), 1e-12 * Math.max(Math.abs(max), Math.abs(min)));

  const report = createProgress(options, 1);
  const tin = new Delatin(ground, width, height);
  // A step adds up to two triangles.
  for (let step = 0; tin.getMaxError() > wanted && tin.triangles.length / 3 + 2 <= maxTriangles; step++) {
    tin.refine();
    if (step % 256 === 0)
      report(Math.min(0.99, Math.max(wanted / tin.getMaxError(), tin.triangles.length / 3 / maxTriangles)));
  }
  const error = tin.getMaxError() || 0;
  if (error > Math.max(wanted, max - min) * (1 + 1e-6)) {
    throw new TerrainError('INVALID_ARGUMENT', `${maxTriangles} triangles are too few to outline the grid's voids.`, {
      received: maxTriangles,
      remedy: 'Allow more, or use fillVoids first.',
    });
  }
  const mesh = assembleMesh(heights, sheetOf(heights, tin), shaping);
  report(1);
  return { ...mesh, error };
}

/** The triangles without a void for a corner. */
function sheetOf({ width, height, data }: Grid, { coords, triangles }: Delatin): Sheet {
  const cellOf = (vertex: number): number => coords[2 * vertex + 1] * width + coords[2 * vertex];
  const kept: number[] = [];
  /** By the ends of a square's diagonal, the valid vertices of the first of its halves. */
  const halves = new Map<string, number[]>();
  for (let at = 0; at < triangles.length && width > 1 && height > 1; at += 3) {
    const corners = triangles.slice(at, at + 3);
    const voids = corners.filter((vertex) => !Number.isFinite(data[cellOf(vertex)]));
    if (voids.length === 0) kept.push(...corners);
    if (voids.length !== 1) continue;
    // A square whose diagonal runs to its one void has a valid half the other way.
    const [pit, first, second] = [0, 1, 2].map((turn) => corners[(corners.indexOf(voids[0]) + turn) % 3]);
    const reach = (a: number, b: number): number =>
      (coords[2 * a] - coords[2 * b]) ** 2 + (coords[2 * a + 1] - coords[2 * b + 1]) ** 2;
    if (reach(first, second) !== 1 || reach(pit, first) + reach(pit, second) !== 3) continue;
    const key = `${pit},${reach(pit, first) === 2 ? first : second}`;
    const other = halves.get(key);
    if (other) kept.push(first, second, ...other.filter((vertex) => vertex !== first && vertex !== second));
    else halves.set(key, [first, second]);
  }
  const indices = new Uint32Array(kept);
  return { cells: renumber(indices, coords.length / 2).map(cellOf), indices };
}

function limitsOf(
  { maxError, maxTriangles }: SimplifiedMeshOptions,
  relief: number,
): { maxError: number; maxTriangles: number } {
  if (maxTriangles === undefined)
    return { maxError: checkNumber('maxError', maxError ?? relief / 500, { min: 0 }), maxTriangles: Infinity };
  if (maxError !== undefined)
    throw new TerrainError('INVALID_ARGUMENT', 'Give maxError or maxTriangles, but not both.');
  return { maxError: 0, maxTriangles: checkNumber('maxTriangles', maxTriangles, { integer: true, min: 2 }) };
}
