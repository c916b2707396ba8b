// Written here because @gltf-transform/core imports node:fs, of which every bundler then warns our users.
import type { RgbaImage } from '@terrain/grid';
import { invalidArgument } from '@terrain/grid/internal';
import { writeImage } from '../png/write-image.js';
import type { TriangleMesh } from './triangle-mesh.js';

/** OpenGL's numbers, which glTF uses. */
const GL = { uint16: 5123, uint32: 5125, float: 5126, vertices: 34962, indices: 34963, clampToEdge: 33071 } as const;
const MAGIC = { file: 0x46546c67, json: 0x4e4f534a, binary: 0x004e4942 } as const;

/** glTF 2.0 with one mesh. Each array has its own view of the buffer, and accessor n reads view n. */
export function glbBytes(mesh: TriangleMesh, name: string, texture?: RgbaImage): Uint8Array<ArrayBuffer> {
  const { positions, normals, uvs, indices, origin, crs } = mesh;
  if (texture && !uvs) throw invalidArgument('The mesh for a texture', 'one with uvs', mesh);
  const parts: Uint8Array[] = [];
  const bufferViews: object[] = [];
  let byteLength = 0;
  const addView = (values: ArrayBufferView, target?: number): number => {
    bufferViews.push({ buffer: 0, byteOffset: byteLength, byteLength: values.byteLength, target });
    byteLength += padded(values.byteLength);
    return parts.push(new Uint8Array(values.buffer, values.byteOffset, values.byteLength)) - 1;
  };

  const count = positions.length / 3;
  // The index 65535 is reserved.
  const isShort = count <= 65535;
  const accessors: object[] = [
    {
      bufferView: addView(isShort ? new Uint16Array(indices) : new Uint32Array(indices), GL.indices),
      componentType: isShort ? GL.uint16 : GL.uint32,
      count: indices.length,
      type: 'SCALAR',
    },
  ];
  const addAttribute = (values: Float32Array, box?: Box): number => {
    const bufferView = addView(values, GL.vertices);
    accessors.push({ bufferView, componentType: GL.float, count, type: `VEC${values.length / count}`, ...box });
    return bufferView;
  };
  const attributes = {
    POSITION: addAttribute(positions, boxOf(positions)),
    NORMAL: normals && addAttribute(normals),
    TEXCOORD_0: uvs && addAttribute(uvs),
  };
  const picture = texture && {
    images: [{ name, mimeType: 'image/png', bufferView: addView(writeImage(texture)) }],
    samplers: [{ wrapS: GL.clampToEdge, wrapT: GL.clampToEdge }],
    textures: [{ source: 0, sampler: 0 }],
  };
  // glTF's own default is bare metal.
  const pbrMetallicRoughness = { metallicFactor: 0, baseColorTexture: texture && { index: 0 } };
  const description = {
    asset: { version: '2.0', generator: 'Terrain' },
    scene: 0,
    scenes: [{ name, nodes: [0] }],
    nodes: [{ name, mesh: 0, extras: origin && { origin, crs: crs?.name } }],
    meshes: [{ name, primitives: [{ attributes, indices: 0, material: 0 }] }],
    materials: [{ name, pbrMetallicRoughness }],
    ...picture,
    accessors,
    bufferViews,
    buffers: [{ byteLength }],
  };
  return container(new TextEncoder().encode(JSON.stringify(description)), parts, byteLength);
}

/** A header, then a chunk of JSON padded with spaces, then one of the parts padded with zeros. */
function container(json: Uint8Array, parts: readonly Uint8Array[], partBytes: number): Uint8Array<ArrayBuffer> {
  const jsonEnd = 20 + padded(json.length);
  const bytes = new Uint8Array(jsonEnd + 8 + partBytes);
  new Uint32Array(bytes.buffer).set([MAGIC.file, 2, bytes.length, jsonEnd - 20, MAGIC.json]);
  bytes.fill(0x20, 20, jsonEnd).set(json, 20);
  new Uint32Array(bytes.buffer, jsonEnd).set([partBytes, MAGIC.binary]);
  let at = jsonEnd + 8;
  for (const part of parts) {
    bytes.set(part, at);
    at += padded(part.length);
  }
  return bytes;
}

function padded(length: number): number {
  return 4 * Math.ceil(length / 4);
}

type Box = Record<'min' | 'max', number[]>;

function boxOf(positions: Float32Array): Box {
  const [min, max] = [Array.from(positions.subarray(0, 3)), Array.from(positions.subarray(0, 3))];
  for (let at = 3; at < positions.length; at++) {
    min[at % 3] = Math.min(min[at % 3], positions[at]);
    max[at % 3] = Math.max(max[at % 3], positions[at]);
  }
  return { min, max };
}
