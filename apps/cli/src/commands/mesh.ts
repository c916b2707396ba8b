import { type MeshFormat, writeMesh } from '@terrain/io';
import { writeWholeFile } from '@terrain/io/node';
import { shadedRelief, simplifiedMesh, type SimplifiedMeshOptions, terrainMesh } from '@terrain/render';
import { type Command, Option } from 'commander';
import { addInputFlags, type InputFlags } from '../files/input-flags.js';
import { readInput } from '../files/open-input.js';
import { checkOutput, extensionOf } from '../files/write-output.js';
import { parseMetres, parseNumber } from '../terminal/arguments.js';
import { formatNumber } from '../terminal/format.js';
import { printJson, printTable } from '../terminal/messages.js';
import { progressBar } from '../terminal/progress.js';

interface MeshFlags extends InputFlags, SimplifiedMeshOptions {
  readonly everyCell?: boolean;
  readonly texture: boolean;
  readonly seaLevel?: number;
  readonly overwrite?: boolean;
  readonly json?: boolean;
}

const LARGEST_TEXTURE = 4096;

export function addMesh(program: Command): void {
  const number = (flags: string, summary: string, parse = parseNumber): Option =>
    new Option(flags, summary).argParser(parse);
  const command = program
    .command('mesh')
    .description('Make a 3D model, in true metres')
    .argument('<in>', 'a raster file or a store')
    .argument('<out>', 'the file to write: .glb, .obj or .stl')
    .addOption(
      number(
        '--max-error <metres>',
        'how far a cell may be from the mesh (default: a 500th of the relief)',
        parseMetres,
      ),
    )
    .addOption(number('--max-triangles <count>', 'on the surface, in place of an error').conflicts('maxError'))
    .addOption(new Option('--every-cell', 'a vertex on every cell').conflicts(['maxError', 'maxTriangles']))
    .addOption(
      new Option('--shape <name>', 'a solid is watertight (default: solid for .stl, else surface)').choices([
        'surface',
        'skirted',
        'walls',
        'solid',
      ]),
    )
    .addOption(
      number('--base-height <metres>', 'where walls end (default: a little below the lowest cell)', parseMetres),
    )
    .addOption(number('--exaggeration <factor>', 'multiplies heights'))
    .addOption(number('--sea-level <metres>', 'colour what is no higher as water', parseMetres))
    .option('--no-texture', 'leave a GLB uncoloured')
    .option('--overwrite', 'replace the output if it exists')
    .option('--json', 'print one JSON object');
  addInputFlags(command).action(run);
}

async function run(input: string, output: string, flags: MeshFlags): Promise<void> {
  await checkOutput(output, flags, ['.glb', '.obj', '.stl']);
  const format = extensionOf(output).slice(1) as MeshFormat;
  const dem = await readInput(input, flags);
  const options = { ...flags, shape: flags.shape ?? (format === 'stl' ? 'solid' : 'surface'), ...progressBar('mesh') };
  const mesh = flags.everyCell ? { ...terrainMesh(dem, options), error: 0 } : simplifiedMesh(dem, options);
  const size = Math.min(LARGEST_TEXTURE, Math.max(dem.width, dem.height));
  // Lightly shaded, since the viewer's own light falls on it too.
  const texture =
    format === 'glb' && flags.texture
      ? shadedRelief(dem, { size, strength: 0.3, seaLevel: flags.seaLevel })
      : undefined;
  await writeWholeFile(output, await writeMesh(mesh, { format, texture }), flags);
  const { error, origin } = mesh;
  const [triangleCount, vertexCount] = [mesh.indices.length / 3, mesh.positions.length / 3];
  if (flags.json) printJson({ triangleCount, vertexCount, error, origin });
  else {
    printTable([
      ['Triangles', formatNumber(triangleCount)],
      ['Vertices', formatNumber(vertexCount)],
      ['Largest error', `${formatNumber(error, 2)} m`],
      ['Origin', origin.map((value) => Number(value.toPrecision(10))).join(', ')],
    ]);
  }
}
