import { type Command, InvalidArgumentError, Option } from 'commander';
import { addInputFlags } from '../files/input-flags.js';
import { COST_FLAGS, type HikeFlags, HIKER_FLAGS, whoHeeds } from '../hike/hike-flags.js';
import { parseGrade, parseMetres, parseNumber, parseNumberOrText, POINT_HELP } from '../terminal/arguments.js';

const HIKER_HELP = `
Hikers:
  least-cost       the cheapest route, by default the quickest
  gentlest         the route whose steepest step is gentlest
  stepwise         takes the most level of the next few steps
  best-stepwise    the best of the three stepwise hikers
  maximum-cost     takes the least level of the next three steps
  arc              follows an arc of a circle
  random           steps at random, drawn to the goal
  slope-reduction  breeds a gentle track from random hikes
  other-path       finds where the walk in --track fits this terrain`;

export function addHike(program: Command): void {
  const command = program
    .command('hike')
    .description('Find the best walk between two points, or send out a virtual hiker')
    .argument('<dem>', 'a raster file or a store')
    .option('--from <point>', 'the start')
    .option('--to <point>', 'the end')
    .addOption(
      new Option('--hiker <name>', 'who walks; see below').choices(Object.keys(HIKER_FLAGS)).default('least-cost'),
    )
    .option(
      '--padding <metres>',
      'read only this far round the points (default: all, unless the DEM is huge)',
      parseMetres,
    )
    .option('-o, --output <route>', 'write the route: .gpx, .kml, .geojson, .csv, .png (a map) or .svg (its profile)')
    .option('--partial', 'if the hiker does not arrive, write the track as far as it came')
    .option('--overwrite', 'replace the output if it exists')
    .option('--allow-unknown-shift', "go on if the shift from the DEM's datum to WGS 84 is not known")
    .option('--json', 'print one JSON object')
    .addHelpText('after', `${HIKER_HELP}\n${POINT_HELP}`);

  command
    .optionsGroup('The least-cost and gentlest hikers:')
    .option(
      '--via <point>',
      'a point to pass on the way; repeat it for more',
      (point, earlier: string[] | undefined) => [...(earlier ?? []), point],
    )
    .addOption(new Option('--cost <name>', 'what to minimise (default: tobler)').choices(Object.keys(COST_FLAGS)))
    .option('--friction <file>', "a raster on the DEM's cells that multiplies their cost")
    .option('--barriers <file>', "a raster on the DEM's cells; those that are neither 0 nor void cannot be crossed")
    .option('--neighbours <count>', 'how many directions a step may take: 8, 16 or 32 (default: 16)', oneOf(8, 16, 32))
    .option('--no-refine', 'keep to those directions, without straightening');

  const addHeeded = (table: typeof COST_FLAGS | typeof HIKER_FLAGS, options: Option[]): void => {
    for (const option of options) {
      option.description = `${whoHeeds(table, option.attributeName()).join(', ')}: ${option.description}`;
      command.addOption(option);
    }
  };
  const number = (flags: string, summary: string, parse = parseNumber): Option =>
    new Option(flags, summary).argParser(parse);
  command.optionsGroup('Particular hikers:');
  addHeeded(HIKER_FLAGS, [
    number('--max-grade <grade>', 'the steepest step allowed, as 30% or 0.3', parseGrade),
    number('--max-cross-slope <grade>', 'the steepest sidehill allowed', parseGrade),
    number(
      '--ideal-grade <grade>',
      'where to start backing off towards --max-grade (default: 10%, to 58%)',
      parseGrade,
    ),
    number('--degrees-of-freedom <count>', 'choose among 1, 3 or 5 steps (default: 3; on an arc, 1)', oneOf(1, 3, 5)),
    new Option('--minimize <measure>', 'what makes the best (default: elevation-change)').choices([
      'elevation-change',
      'max-grade',
      'distance',
      'elevation-deviation',
    ]),
    number('--bend <degrees>', 'how far to the right to set out; 90 is a half circle (default: 45)'),
    new Option('--seed <seed>', 'a number or a word (default: 0)').argParser(parseNumberOrText),
    number('--pull <strength>', 'how strongly the goal draws, from 0 to 100 (default: 1)'),
    number('--attempts <count>', 'how many hikes or placements to try (default: 100000 hikes, 30 million placements)'),
    new Option('--track <file>', 'the walk to find again, with heights'),
    number('--min-distance <metres>', 'how far at least from where that walk lies (default: 0)', parseMetres),
  ]);
  command.optionsGroup('Particular cost models:');
  addHeeded(COST_FLAGS, [
    new Option('--off-path', 'walk at the pace of rough ground'),
    number('--mass <kg>', 'of the walker (default: 70)'),
    number('--load <kg>', 'carried (default: 0)'),
    number('--speed <m/s>', 'of walking (default: 1.33)'),
    number('--terrain-factor <factor>', '1 on tarmac, more in brush, bog and sand (default: 1)'),
    number('--ascent-share <share>', 'from 0, where every change of height counts, to 1, where only climbing does'),
    number('--exponent <power>', 'of each change of height (default: 0.5)'),
    number('--upward-penalty <factor>', 'multiplies an upward change (default: 1)'),
    number('--length-weight <cost>', 'of a level metre (default: 0.001)'),
  ]);

  addInputFlags(command).action(async (path: string, flags: HikeFlags) => {
    await (await import('../hike/run-hike.js')).runHike(path, flags);
  });
}

function oneOf(...choices: number[]): (text: string) => number {
  return (text) => {
    if (choices.includes(Number(text))) return Number(text);
    throw new InvalidArgumentError(`It must be one of ${choices.join(', ')}.`);
  };
}
