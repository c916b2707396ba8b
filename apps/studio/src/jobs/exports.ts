import type { Grid, RgbaImage } from '@terrain/grid';
import { type Engine, type EngineSettings, exportHeightmap, writeMesh } from '@terrain/io';
import { simplifiedMesh } from '@terrain/render';
import type { Control } from '../workers/messages.js';

export interface EngineFile {
  readonly blob: Blob;
  readonly extension: string;
  /** What to type into the engine's importer. */
  readonly settings: EngineSettings;
}

const EXTENSIONS: Record<Engine, string> = { unity: 'raw', unreal: 'png', godot: 'r16' };

export async function writeHeightmap(
  { dem, engine }: { dem: Grid; engine: Engine },
  control: Control,
): Promise<EngineFile> {
  const { tiles, width, height, settings } = await exportHeightmap(dem, { ...control, engine });
  const [tile] = tiles;
  if (!tile) throw new Error('The heightmap is empty.');
  const all = { Samples: `${width} × ${height}`, ...settings, ...tile.settings };
  return { blob: new Blob([tile.bytes]), extension: EXTENSIONS[engine], settings: all };
}

const MAX_TRIANGLES = 300_000;

export async function writeGlb(
  { dem, texture, name }: { dem: Grid; texture: RgbaImage; name: string },
  control: Control,
): Promise<Blob> {
  const mesh = simplifiedMesh(dem, { ...control, maxTriangles: MAX_TRIANGLES });
  return new Blob([await writeMesh(mesh, { format: 'glb', texture, name, onWarning: control.onWarning })]);
}
