import { type Command, Option } from 'commander';
import { addInputFlags } from '../files/input-flags.js';
import type { HikeFlags } from '../hike/run-hike.js';
import { parseGrade, POINT_HELP } from '../terminal/arguments.js';

export function addHike(program: Command): void {
  const command = program
    .command('hike')
    .description('Find the quickest walk between two points')
    .argument('<dem>', 'a raster file or a store')
    .requiredOption('--from <point>', 'the start')
    .requiredOption('--to <point>', 'the end')
    .addOption(
      new Option('--cost <name>', 'the model of walking time')
        .choices(['tobler', 'tobler-off-path', 'naismith'])
        .default('tobler'),
    )
    .addOption(
      new Option('--neighbours <count>', 'how many directions a step may take')
        .choices(['8', '16', '32'])
        .default('16'),
    )
    .option('--no-refine', 'keep to those directions, without straightening')
    .option('--max-grade <grade>', 'the steepest step allowed, as 30% or 0.3', parseGrade)
    .option('-o, --output <route>', 'write the route: .gpx, .kml, .geojson, .csv, .png (a map) or .svg (its profile)')
    .option('--overwrite', 'replace the output if it exists')
    .option('--allow-unknown-shift', "go on if the shift from the DEM's datum to WGS 84 is not known")
    .option('--json', 'print one JSON object')
    .addHelpText('after', POINT_HELP);
  addInputFlags(command).action(async (path: string, flags: HikeFlags) => {
    await (await import('../hike/run-hike.js')).runHike(path, flags);
  });
}
