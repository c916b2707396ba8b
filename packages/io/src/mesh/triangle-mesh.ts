import type { Crs, Point } from '@terrain/grid';
import { invalidArgument } from '@terrain/grid/internal';

/** Triangles in metres, with y up, anticlockwise from outside. The meshes of `@terrain/render` have this shape. */
export interface TriangleMesh {
  /** x, y and z of each vertex, with y up. */
  readonly positions: Float32Array;
  /** Three vertex numbers for each triangle. */
  readonly indices: Uint32Array | Uint16Array;
  readonly normals?: Float32Array;
  /** From the top left of the texture. */
  readonly uvs?: Float32Array;
  /** The map point at x = z = 0, which GLB and OBJ record for those who look. */
  readonly origin?: Point;
  readonly crs?: Crs;
}

export function checkMesh(mesh: TriangleMesh): void {
  const { positions, indices } = Object(mesh) as Partial<TriangleMesh>;
  if (!(positions instanceof Float32Array) || !(indices instanceof Uint32Array || indices instanceof Uint16Array))
    throw invalidArgument('mesh', 'Float32 positions and unsigned indices', mesh, 'Make one with terrainMesh.');
  for (const [name, { length }] of Object.entries({ positions, indices })) {
    if (length === 0 || length % 3 !== 0)
      throw invalidArgument(`The length of ${name}`, 'a multiple of 3 above 0', length);
  }
  const count = positions.length / 3;
  for (const [name, size] of [
    ['positions', 3],
    ['normals', 3],
    ['uvs', 2],
  ] as const) {
    const values = mesh[name];
    if (values && values.length !== size * count)
      throw invalidArgument(`The length of ${name}`, `${size * count}`, values.length);
    const odd = values?.find((value) => !Number.isFinite(value));
    if (odd !== undefined) throw invalidArgument(`Each of ${name}`, 'a finite number', odd);
  }
  const stray = indices.find((index) => index >= count);
  if (stray !== undefined) throw invalidArgument('Each of indices', `below the ${count} vertices`, stray);
}
