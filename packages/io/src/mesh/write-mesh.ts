import type { RgbaImage, WarningOptions } from '@terrain/grid';
import { checkChoice } from '@terrain/grid/internal';
import { collectBytes } from '../bytes/byte-sink.js';
import { checkMesh, type TriangleMesh } from './triangle-mesh.js';
import { objChunks } from './write-obj.js';
import { stlBytes } from './write-stl.js';

/** Binary glTF, which alone holds a texture; Wavefront OBJ; or binary STL, for printing. */
export type MeshFormat = 'glb' | 'obj' | 'stl';

export interface WriteMeshOptions extends WarningOptions {
  /** Default `glb`. */
  readonly format?: MeshFormat;
  /** A picture of the whole grid, such as `shadedRelief` makes. Only GLB holds one. */
  readonly texture?: RgbaImage;
  /** Default `Terrain`. */
  readonly name?: string;
}

/**
 * The bytes of a model, in metres. GLB and OBJ have y up; STL, which is for printing, has z up and y north.
 *
 * @example
 * const glb = await writeMesh(simplifiedMesh(dem), { texture: shadedRelief(dem) });
 */
export async function writeMesh(mesh: TriangleMesh, options: WriteMeshOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const format = checkChoice<MeshFormat>('format', options.format ?? 'glb', ['glb', 'obj', 'stl']);
  const { texture, name = 'Terrain', onWarning } = options;
  checkMesh(mesh);
  if (format === 'glb') return (await import('./write-glb.js')).glbBytes(mesh, name, texture);
  if (texture) onWarning?.({ code: 'LOSSY_FORMAT', message: `${format.toUpperCase()} holds no texture. GLB does.` });
  if (format === 'stl') return stlBytes(mesh);
  return collectBytes(async (sink) => {
    let position = 0;
    for (const text of objChunks(mesh, name)) {
      const bytes = new TextEncoder().encode(text);
      await sink(bytes, position);
      position += bytes.length;
    }
  });
}
