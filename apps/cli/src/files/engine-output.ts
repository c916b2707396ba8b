import { extname } from 'node:path';
import { type AnyGrid, type CellLimitOptions, TerrainError } from '@terrain/grid';
import { checkNumber } from '@terrain/grid/internal';
import { type Engine, type EngineHeightmap, ENGINES, type EngineSettings, exportHeightmap } from '@terrain/io';
import { checkWritable } from '@terrain/io/internal/node';
import { writeWholeFile } from '@terrain/io/node';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { parseNumber } from '../terminal/arguments.js';
import { formatNumber } from '../terminal/format.js';
import { onWarning, printJson, printTable } from '../terminal/messages.js';
import { progressBar } from '../terminal/progress.js';
import type { OutputFlags } from './output-flags.js';
import { extensionOf } from './write-output.js';

export interface EngineFlags extends OutputFlags, CellLimitOptions {
  readonly engine?: Engine;
  readonly engineSize?: number;
  readonly engineTiles?: readonly [across: number, down: number];
  readonly json?: boolean;
}

const IMPORTERS: Readonly<Record<Engine, { extensions: readonly string[]; where: string }>> = {
  unity: { extensions: ['.raw'], where: 'In Unity, open Terrain Settings > Import Raw. Position is in the Transform.' },
  unreal: {
    extensions: ['.png', '.r16'],
    where: "In Unreal, open Landscape mode > Import from File. Location is the actor's, once it is imported.",
  },
  godot: { extensions: ['.r16', '.raw'], where: "In Godot, open Terrain3D's tools/importer.tscn." },
};

export function addEngineFlags(command: Command): Command {
  return command
    .optionsGroup('For a game engine:')
    .addOption(
      new Option('--engine <name>', 'write the heightmap that it imports, and print the scale to type in')
        .choices(ENGINES)
        .conflicts(['outputFormat', 'outputType', 'compression', 'minZoom', 'maxZoom', 'maxTiles', 'attribution']),
    )
    .option('--engine-size <samples>', "along a tile's longer side (default: enough to keep the detail)", parseNumber)
    .option('--engine-tiles <ACROSSxDOWN>', 'split it into files that share edges and one scale', parseTiles)
    .option('--json', 'print the scale as one object');
}

function parseTiles(text: string): EngineFlags['engineTiles'] {
  const match = /^([1-9]\d?)(?:\s*[x×,]\s*([1-9]\d?))?$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError('It must be two counts from 1 to 99, such as 4x2, or one for both.');
  return [Number(match[1]), Number(match[2] ?? match[1])];
}

/** Refuses files that could not be written, and an engine's flags without an engine. */
export async function checkEngineOutput(path: string, flags: EngineFlags): Promise<void> {
  if (!flags.engine) {
    if ((flags.engineSize ?? flags.engineTiles ?? flags.json) === undefined) return;
    throw new TerrainError('INVALID_ARGUMENT', '--engine-size, --engine-tiles and --json need --engine.');
  }
  if (flags.engineSize !== undefined) checkNumber('--engine-size', flags.engineSize, { integer: true, min: 2 });
  if (typeof flags.voidHeight === 'string')
    throw new TerrainError('INVALID_ARGUMENT', 'For an engine, --void-height must be a number.');
  const { extensions } = IMPORTERS[flags.engine];
  if (!extensions.includes(extensionOf(path))) {
    throw new TerrainError('INVALID_ARGUMENT', `--engine ${flags.engine} does not write ${JSON.stringify(path)}.`, {
      received: path,
      remedy: `End it in ${extensions.join(' or ')}.`,
    });
  }
  const [across, down] = flags.engineTiles ?? [1, 1];
  for (let tile = 0; tile < across * down; tile++)
    await checkWritable(tilePath(path, [tile % across, Math.floor(tile / across)], across * down), flags);
}

function tilePath(path: string, index: readonly number[], count: number): string {
  const extension = extname(path);
  return count === 1 ? path : `${path.slice(0, -extension.length)}_${index.join('_')}${extension}`;
}

export async function writeForEngine(path: string, grid: AnyGrid, engine: Engine, flags: EngineFlags): Promise<void> {
  const { engineSize: size, engineTiles: tiles, outputRange: heightRange, maxCells } = flags;
  const voidHeight = flags.voidHeight as number | undefined;
  const format = extensionOf(path) === '.png' ? 'png' : 'raw';
  const options = { engine, format, size, tiles, heightRange, voidHeight, maxCells, onWarning } as const;
  const heightmap = await exportHeightmap(grid, { ...options, ...progressBar('Exporting') });
  const files = [];
  for (const { index, bytes, settings } of heightmap.tiles) {
    const file = tilePath(path, index, heightmap.tiles.length);
    await writeWholeFile(file, bytes, flags);
    files.push({ file, index, settings });
  }
  if (flags.json) {
    printJson({ ...heightmap, tiles: files });
    return;
  }
  process.stdout.write(`${summaryOf(heightmap)}\n${IMPORTERS[engine].where}\n\n`);
  const placements = files.flatMap(({ file, settings }) =>
    settingRows(settings).map(([name, value]) => [name, value, files.length > 1 ? file : '']),
  );
  printTable([...settingRows(heightmap.settings), ...placements]);
}

function summaryOf({ width, height, spacing, heightStep }: EngineHeightmap): string {
  const apart = [...new Set(spacing.map((metres) => formatNumber(metres, 2)))].join(' x ');
  return `${width} x ${height} samples, ${apart} m apart, with heights in steps of ${heightStep.toPrecision(2)} m.`;
}

export function settingRows(settings: EngineSettings): [name: string, value: string][] {
  return Object.entries(settings).map(([name, value]) => [name, [value].flat().join(', ')]);
}
