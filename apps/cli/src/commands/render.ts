import { transformPath } from '@terrain/georef';
import type { AnyGrid, RgbaImage } from '@terrain/grid';
import { writeImage } from '@terrain/io';
import { writeWholeFile } from '@terrain/io/node';
import { colorRamps, contours, drawPath, normalMap, shadedRelief, type ShadedReliefOptions } from '@terrain/render';
import { type Command, Option } from 'commander';
import { addInputFlags, type InputFlags } from '../files/input-flags.js';
import { readInput } from '../files/open-input.js';
import { checkOutput } from '../files/write-output.js';
import { parseMetres, parseNumber, parseRange } from '../terminal/arguments.js';
import { onWarning } from '../terminal/messages.js';
import { readVectorInput } from '../vector/read-vector-input.js';

interface RenderFlags extends InputFlags, Omit<ShadedReliefOptions, 'overlay'> {
  readonly overlay?: string;
  readonly contours?: number;
  readonly track?: readonly string[];
  readonly normalMap?: true | 'opengl' | 'directx';
  readonly allowUnknownShift?: boolean;
  readonly overwrite?: boolean;
}

const MAP_FLAGS = [
  'size',
  'ramp',
  'range',
  'azimuth',
  'altitude',
  'strength',
  'seaLevel',
  'overlay',
  'contours',
  'track',
];

export function addRender(program: Command): void {
  const command = program
    .command('render')
    .description('Draw a shaded map, or a normal map')
    .argument('<in>', 'a raster file or a store')
    .argument('<out>', 'the .png to write')
    .option('--size <pixels>', 'along the longer side (default: about one for each cell)', parseNumber)
    .addOption(new Option('--ramp <name>', 'the colours (default: terrain)').choices(Object.keys(colorRamps)))
    .option('--range <low,high>', 'the values at the ends of the ramp', parseRange)
    .option('--azimuth <degrees>', 'where the light comes from (default: 315)', parseNumber)
    .option('--altitude <degrees>', 'how high the light is (default: 45)', parseNumber)
    .option('--strength <share>', 'of the shading, from 0 to 1 (default: 0.8)', parseNumber)
    .option('--exaggeration <factor>', 'multiplies heights', parseNumber)
    .option('--sea-level <metres>', 'draw what is no higher as water', parseMetres)
    .option('--overlay <file>', 'a raster on the same cells to colour by, in place of height')
    .option('--contours <metres>', 'draw contours at this interval', parseMetres)
    .option('--track <file>', 'draw its tracks; may be repeated', (file: string, files?: string[]) => [
      ...(files ?? []),
      file,
    ])
    .addOption(
      new Option('--normal-map [convention]', 'write normals as a texture; directx is for Unreal')
        .choices(['opengl', 'directx'])
        .conflicts(MAP_FLAGS),
    )
    .option('--allow-unknown-shift', "go on if the shift from a track's datum to the input's is not known")
    .option('--overwrite', 'replace the output if it exists');
  addInputFlags(command).action(async (input: string, output: string, flags: RenderFlags) => {
    await checkOutput(output, flags, ['.png']);
    const dem = await readInput(input, flags);
    const convention = flags.normalMap === true ? undefined : flags.normalMap;
    const image = flags.normalMap
      ? normalMap(dem, { convention, exaggeration: flags.exaggeration })
      : await drawMap(dem, flags);
    await writeWholeFile(output, writeImage(image), flags);
  });
}

async function drawMap(dem: AnyGrid, flags: RenderFlags): Promise<RgbaImage> {
  const { bounds, maxCells, allowUnknownShift, size = Math.max(dem.width, dem.height) } = flags;
  const overlay = flags.overlay === undefined ? undefined : await readInput(flags.overlay, { bounds, maxCells });
  let map = shadedRelief(dem, { ...flags, size, overlay });
  if (flags.contours !== undefined)
    map = drawPath(map, contours(dem, { interval: flags.contours }), { color: [70, 45, 20, 130], width: 1 });
  for (const file of flags.track ?? []) {
    const { tracks } = await readVectorInput(file, {});
    if (tracks.length === 0) onWarning({ code: 'SUSPECT_DATA', message: `${JSON.stringify(file)} has no tracks.` });
    const placed = tracks.map((track) =>
      track.crs && dem.crs ? transformPath(track, dem.crs, { allowUnknownShift, onWarning }) : track,
    );
    map = drawPath(map, placed, { outline: '#fff' });
  }
  return map;
}
