import { scaleAffine } from '@terrain/georef';
import { clamp, createGrid, type Grid, heightRange, resample, type RgbaImage } from '@terrain/grid';
import type { Track } from '@terrain/path';
import { drawPath, type Mesh, terrainMesh } from '@terrain/render';
import { groundSize } from '../geometry.js';
import { drawScene } from './draw-scene.js';
import type { Scene } from './scene.js';

export interface Line {
  readonly track: Track;
  readonly color: string;
}

export interface PictureOptions {
  /** Pixels along the longer side. They are square on the ground. */
  readonly size: number;
  readonly lines: readonly Line[];
}

export interface Model {
  /** In metres round the origin, as the mesh is. */
  readonly ground: Grid;
  readonly mesh: Mesh;
  readonly walls: Mesh;
  readonly texture: RgbaImage;
}

/** The whole scene, with routes drawn on it. */
export function pictureOf(scene: Scene, { size, lines }: PictureOptions): RgbaImage {
  const { dem } = scene;
  const metres = groundSize(dem);
  const pixels = (side: number): number => Math.max(1, Math.round((size * side) / Math.max(...metres)));
  const [width, height] = [pixels(metres[0]), pixels(metres[1])];
  const window = { column: 0, row: 0, width: dem.width, height: dem.height };
  const { data } = drawScene(scene, { window, width, height }).getImageData(0, 0, width, height);
  const transform = scaleAffine(dem.transform, [dem.width / width, dem.height / height]);
  return lines.reduce<RgbaImage>(
    (image, { track, color }) => drawPath(image, track, { color, outline: '#ffffff', width: Math.max(2, size / 220) }),
    { width, height, data, transform, crs: dem.crs },
  );
}

/** Vertices along the longer side, which a weak graphics chip can still turn smoothly. */
const MODEL_SIZE = 420;
/** The walls reach this share of the extent below the lowest ground. */
const WALL_SHARE = 0.012;

export function modelOf(scene: Scene, options: PictureOptions): Model {
  const { dem, seaLevel } = scene;
  const scale = Math.min(1, MODEL_SIZE / Math.max(dem.width, dem.height));
  const samples = (cells: number): number => Math.max(2, Math.round(cells * scale));
  const [width, height] = [samples(dem.width), samples(dem.height)];
  const coarse = resample(dem, { width, height, method: scale < 1 ? 'average' : 'bilinear' });
  const { data } = seaLevel === undefined ? coarse : clamp(coarse, { min: seaLevel });
  const [across, down] = groundSize(dem);
  const ground = createGrid({
    width,
    height,
    data,
    cellSize: [across / width, down / height],
    northWest: [-across / 2, down / 2],
  });
  const baseHeight = (heightRange(ground)?.min ?? 0) - WALL_SHARE * Math.max(across, down);
  const walls = terrainMesh(ground, { shape: 'walls', baseHeight });
  return { ground, walls, mesh: terrainMesh(ground), texture: pictureOf(scene, options) };
}
