import {
  type AnyGrid,
  type CellLimitOptions,
  heightRange,
  type HeightRange,
  type ProgressOptions,
  type WarningOptions,
} from '@terrain/grid';
import {
  checkCellCount,
  checkChoice,
  checkGrid,
  checkNumber,
  checkOptions,
  createProgress,
  invalidArgument,
} from '@terrain/grid/internal';
import { checkHeightRange, checkWithinRange } from '../raster/height-levels.js';
import { type Engine, ENGINE_RULES, ENGINES, type EngineSettings, type Pair } from './engines.js';
import { layOutTiles } from './tile-layout.js';
import { vertexHeights, withoutVoids } from './vertex-heights.js';

export interface ExportHeightmapOptions extends WarningOptions, ProgressOptions, CellLimitOptions {
  readonly engine: Engine;
  /** Samples along the longer side of each tile. By default the engine's least size that keeps the detail. */
  readonly size?: number;
  /** How many tiles across and down. Neighbours share their edge samples, and all share one scale. Default `[1, 1]`. */
  readonly tiles?: readonly [across: number, down: number];
  /** The heights to make room for: give one range to maps exported apart, or a wider one to sculpt in. */
  readonly heightRange?: HeightRange;
  /** The height of voids. By default holes are interpolated, and voids that reach the edge take the lowest height. */
  readonly voidHeight?: number;
  /** Unreal takes `png`, its default, or `raw`. The others take `raw`. */
  readonly format?: 'raw' | 'png';
}

/** One file of an exported heightmap, and where it goes in the engine's world. */
export interface HeightmapTile {
  /** Its place along the engine's two level axes, from 0: eastward, then northward in Unity and southward elsewhere. */
  readonly index: readonly [number, number];
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Where to put it. */
  readonly settings: EngineSettings;
}

/** The files for an engine to import, and what to type in there for true scale. */
export interface EngineHeightmap {
  readonly format: 'raw' | 'png';
  /** The samples of each tile. */
  readonly width: number;
  readonly height: number;
  /** Ground metres between samples, east-west and north-south. */
  readonly spacing: readonly [x: number, y: number];
  /** Metres = level x `heightStep` + `heightOffset`. */
  readonly heightStep: number;
  /** The metres of level 0. */
  readonly heightOffset: number;
  /** What to type in for every tile, to get true scale. */
  readonly settings: EngineSettings;
  /** Just one, unless `tiles` asked for more. */
  readonly tiles: readonly HeightmapTile[];
}

/**
 * A 16-bit heightmap in the size, row order and byte order that a game engine imports, with the numbers that give it
 * true scale there.
 *
 * @example
 * const { tiles, settings } = await exportHeightmap(dem, { engine: 'unreal' });
 * await writeFile('landscape.png', tiles[0].bytes);
 * console.log(settings.Scale);
 */
export async function exportHeightmap(grid: AnyGrid, options: ExportHeightmapOptions): Promise<EngineHeightmap> {
  checkOptions(options);
  checkGrid(grid);
  const rules = ENGINE_RULES[checkChoice('engine', options.engine, ENGINES)];
  const format = checkChoice(`The format for ${rules.title}`, options.format ?? rules.formats[0], rules.formats);
  const [across, down] = checkTiles(options.tiles ?? [1, 1]);
  if (options.size !== undefined) checkNumber('size', options.size, { integer: true, min: 2 });
  const layout = layOutTiles(grid, rules, [across, down], options);
  const {
    samples: [width, height],
    spacing,
  } = layout;
  checkCellCount(across * width, down * height, options);

  const ground = withoutVoids(grid, options);
  const heightAt = vertexHeights(ground, spacing);
  const { min = 0, max = 0 } = heightRange(ground) ?? {};
  const chosen = options.heightRange && checkHeightRange(options.heightRange);
  if (chosen) checkWithinRange({ min, max }, chosen, (chosen[1] - chosen[0]) / 65535);
  const scale = rules.heightScale(chosen ?? [min, max > min ? max : min + 1], chosen !== undefined);
  const levelOf = (metres: number): number => Math.round((metres - scale.offset) / scale.step);
  const [lowest, highest] = [Math.max(0, levelOf(min)), Math.min(65535, levelOf(max))];

  const { encodePng } = format === 'png' ? await import('../png/encode-png.js') : {};
  const progress = createProgress(options, across * down * height);
  const tiles = Array.from({ length: across * down }, (_, tile): HeightmapTile => {
    const index = [tile % across, Math.floor(tile / across)] as const;
    const fromNorth = (row: number, count: number): number => (rules.firstRow === 'north' ? row : count - 1 - row);
    const [left, top] = [index[0] * (width - 1), fromNorth(index[1], down) * (height - 1)];
    const data = new Uint16Array(width * height);
    for (let row = 0, at = 0; row < height; row++) {
      const y = top + fromNorth(row, height);
      for (let x = left; x < left + width; x++)
        data[at++] = Math.max(lowest, Math.min(highest, levelOf(heightAt(x, y))));
      progress(tile * height + row + 1);
    }
    const [west, north, south] = [left * spacing[0], top * spacing[1], ((down - 1) * (height - 1) - top) * spacing[1]];
    const bytes = encodePng?.({ width, height, channels: 1, data }) ?? new Uint8Array(data.buffer);
    return { index, bytes, settings: rules.placement({ west, north, south }, scale) };
  });
  const settings = rules.settings(layout, scale);
  return { format, width, height, spacing, heightStep: scale.step, heightOffset: scale.offset, settings, tiles };
}

function checkTiles(tiles: unknown): Pair {
  if (!Array.isArray(tiles) || tiles.length !== 2) throw invalidArgument('tiles', '[across, down]', tiles);
  const [across, down] = tiles.map((count) => checkNumber('Each of tiles', count, { integer: true, min: 1 }));
  return [across, down];
}
