import { cellSpacing, type Grid, heightRange, TerrainError } from '@terrain/grid';
import { checkChoice, checkNumber, invalidArgument } from '@terrain/grid/internal';
import { isMirrored } from './is-mirrored.js';
import { localPlaces } from './local-places.js';
import type { Mesh, MeshOptions } from './mesh.js';
import { findRim, type Sheet } from './rim.js';

type Shaping = Required<MeshOptions>;

export function shapingOf(dem: Grid, options: MeshOptions): Shaping {
  const shape = checkChoice('shape', options.shape ?? 'surface', ['surface', 'skirted', 'walls', 'solid'] as const);
  const exaggeration = checkNumber('exaggeration', options.exaggeration ?? 1, { above: 0 });
  if (shape === 'surface') return { shape, exaggeration, baseHeight: 0 };
  const lowest = heightRange(dem)?.min ?? 0;
  const { x, y } = cellSpacing(dem);
  const usual = lowest - Math.max(x * dem.width, y * dem.height) / 50 / exaggeration;
  const baseHeight = checkNumber('baseHeight', options.baseHeight ?? usual);
  if (!(Math.fround(exaggeration * baseHeight) < Math.fround(exaggeration * lowest)))
    throw invalidArgument('baseHeight', `below the lowest cell, ${lowest}`, baseHeight);
  return { shape, exaggeration, baseHeight };
}

/** Places a sheet of triangles on the ground, and gives it the walls and the base that its shape has. */
export function assembleMesh(dem: Grid, sheet: Sheet, { shape, exaggeration, baseHeight }: Shaping): Mesh {
  if (sheet.indices.length === 0) {
    throw new TerrainError(
      'INVALID_ARGUMENT',
      'A mesh needs three neighbouring cells with heights, and the grid has none.',
    );
  }
  const { cells, rim } = shape === 'surface' ? { cells: sheet.cells, rim: new Uint32Array() } : findRim(sheet);
  const lower = shape === 'solid' ? baseOf(dem, { cells, indices: sheet.indices }, rim) : { under: edgeStarts(rim) };
  const below = new Uint32Array(cells.length);
  lower.under.forEach((vertex, index) => (below[vertex] = cells.length + index));
  const base = 'triangles' in lower ? lower.triangles(below) : new Uint32Array();

  const { frame, placeOf } = localPlaces(dem);
  const count = cells.length + lower.under.length + Number('hasHub' in lower);
  // A hub, which is last, stays at the origin.
  const [positions, uvs] = [new Float32Array(3 * count), new Float32Array(2 * count).fill(0.5)];
  for (let vertex = 0; vertex < count; vertex++) {
    const isTop = vertex < cells.length;
    positions[3 * vertex + 1] = exaggeration * (isTop ? dem.data[cells[vertex]] : baseHeight);
    if (vertex === cells.length + lower.under.length) break;
    const cell = cells[isTop ? vertex : lower.under[vertex - cells.length]];
    const column = cell % dem.width;
    const row = (cell - column) / dem.width;
    const place = placeOf(column, row);
    positions[3 * vertex] = place[0];
    positions[3 * vertex + 2] = place[1];
    uvs[2 * vertex] = (column + 0.5) / dem.width;
    uvs[2 * vertex + 1] = (row + 0.5) / dem.height;
  }

  const top = shape === 'walls' ? new Uint32Array() : sheet.indices;
  const indices = shape === 'surface' ? top : joined([top, wallsOf(rim, below), base]);
  if (isMirrored(dem)) flip(indices);
  if (shape === 'walls') return { ...frame, ...withoutUnused(positions, uvs, indices) };
  if (shape === 'solid') return { ...frame, positions, indices, uvs };
  const normals = normalsOf(positions, indices.subarray(0, top.length));
  // A skirt is lit as the ground above it, so that it hides the crack between two tiles.
  lower.under.forEach((vertex, index) => normals.copyWithin(3 * (cells.length + index), 3 * vertex, 3 * vertex + 3));
  return { ...frame, positions, indices, normals, uvs };
}

interface Base {
  /** The vertices that have another under them. */
  readonly under: Uint32Array;
  readonly hasHub?: true;
  readonly triangles: (below: Uint32Array) => Uint32Array;
}

/** A fan from the middle under a whole grid; under one with voids, a copy of the surface. */
function baseOf({ data }: Grid, { cells, indices }: Sheet, rim: Uint32Array): Base {
  if (!data.every(Number.isFinite))
    return { under: cells.map((_, vertex) => vertex), triangles: (below) => flip(indices.map((at) => below[at])) };
  const hub = cells.length + rim.length / 2;
  const triangles = (below: Uint32Array): Uint32Array =>
    new Uint32Array(1.5 * rim.length).map((_, at) =>
      at % 3 === 0 ? hub : below[rim[2 * Math.floor(at / 3) + 2 - (at % 3)]],
    );
  return { under: edgeStarts(rim), hasHub: true, triangles };
}

function edgeStarts(rim: Uint32Array): Uint32Array {
  return rim.filter((_, at) => at % 2 === 0);
}

function wallsOf(rim: Uint32Array, below: Uint32Array): Uint32Array {
  const walls = new Uint32Array(3 * rim.length);
  for (let at = 0; at < rim.length; at += 2) {
    const [from, to] = [rim[at], rim[at + 1]];
    walls.set([to, from, below[from], to, below[from], below[to]], 3 * at);
  }
  return walls;
}

function joined(parts: readonly Uint32Array[]): Uint32Array<ArrayBuffer> {
  const all = new Uint32Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((start, part) => (all.set(part, start), start + part.length), 0);
  return all;
}

function flip(indices: Uint32Array): Uint32Array {
  for (let at = 0; at < indices.length; at += 3) [indices[at], indices[at + 1]] = [indices[at + 1], indices[at]];
  return indices;
}

/** Numbers the vertices that the triangles use from 0, in place, and returns the old number of each. */
export function renumber(indices: Uint32Array, vertexCount: number): Uint32Array {
  const numbers = new Int32Array(vertexCount).fill(-1);
  for (const vertex of indices) numbers[vertex] = 0;
  const kept = new Uint32Array(vertexCount);
  let count = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++)
    if (numbers[vertex] === 0) kept[(numbers[vertex] = count++)] = vertex;
  for (let at = 0; at < indices.length; at++) indices[at] = numbers[indices[at]];
  return kept.subarray(0, count);
}

function withoutUnused(
  positions: Float32Array,
  uvs: Float32Array,
  indices: Uint32Array<ArrayBuffer>,
): Pick<Mesh, 'positions' | 'uvs' | 'indices'> {
  const kept = renumber(indices, positions.length / 3);
  const pick = (values: Float32Array, size: number): Float32Array<ArrayBuffer> =>
    new Float32Array(size * kept.length).map((_, at) => values[size * kept[Math.floor(at / size)] + (at % size)]);
  return { positions: pick(positions, 3), uvs: pick(uvs, 2), indices };
}

/** The mean of the faces round each vertex, weighted by their area. */
function normalsOf(positions: Float32Array, indices: Uint32Array): Float32Array<ArrayBuffer> {
  const normals = new Float32Array(positions.length);
  for (let at = 0; at < indices.length; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    for (let axis = 0, u = 1, v = 2; axis < 3; axis++, u = v, v = axis - 1) {
      const cross =
        (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]) -
        (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u]);
      normals[a + axis] += cross;
      normals[b + axis] += cross;
      normals[c + axis] += cross;
    }
  }
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2);
    for (let axis = 0; axis < 3; axis++) normals[at + axis] = length > 0 ? normals[at + axis] / length : axis % 2;
  }
  return normals;
}
