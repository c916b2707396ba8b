import { type Command, Option } from 'commander';
import { heightUnitOption } from '../files/input-flags.js';
import type { StrongFlags } from '../strong/strong-flags.js';
import { parseDuration, parseGrade, parseLength, parseNumber, parseNumberOrText } from '../terminal/arguments.js';

const HELP = `
What is found:
  --ascent                  the shortest ride that climbs so much
  --max-distance alone      the ride that climbs most within it
  neither, and --to POINT   the shortest way there

Classes: 0 motorway, 1 national, 2 main, 3 side, 4 small paved, 5 unpaved.
Metres may be written like 60km. A point is longitude,latitude, or one of:
  "42.5N 1.52E"   "42°30'00\\"N 1°31'12\\"E"   "31T 378400 4706500"   31TCH7840006500`;

export function addStrong(program: Command): void {
  const choice = (flags: string, summary: string, choices: readonly string[]): Option =>
    new Option(flags, summary).choices(choices);
  const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];
  program
    .command('strong')
    .description('Find the shortest bike ride that climbs a given height')
    .argument('[roads]', 'OpenStreetMap PBF or XML; or lines in GeoJSON, GPX or KML')
    .option('--dem <file>', 'a raster or a store, in any coordinate system; repeat it for more tiles', repeated)
    .option('--from <point>', 'the start')
    .option('--to <point>', 'the end, or "start" for a loop, or "anywhere" (default: start)')
    .option('--start-radius <metres>', 'also allow a start at any junction this near', parseLength)
    .option('--ascent <metres>', 'the height to climb', parseLength)
    .option('--max-distance <metres>', 'the longest that the ride may be', parseLength)
    .option('-o, --output <route>', 'write the ride: .gpx, .kml, .geojson, .csv, .png (a map) or .svg (its profile)')
    .option('--partial', 'if the ascent cannot be had, write the ride that climbs most')
    .option('--overwrite', 'replace the output if it exists')
    .option('--json', 'print one JSON object')
    .addHelpText('after', HELP)

    .optionsGroup('Roads:')
    .option('--max-grade <grade>', 'the steepest allowed, up or down, as 12% or 0.12', parseGrade)
    .option('--min-class <class>', 'the largest roads to use (default: 0)', parseNumber)
    .option('--max-class <class>', 'the smallest roads to use (default: 4, or 5 with --allow trails)', parseNumber)
    .option(
      '--allow <kinds>',
      'also ride on motorways, private, no-cycling, driveways, footways, trails or steps',
      (text, earlier: string[] | undefined) => [...(earlier ?? []), ...text.trim().split(/\s*,\s*/)],
    )
    .option('--max-tunnel-length <metres>', 'keep out of longer tunnels', parseLength)
    .option('--max-snap-distance <metres>', 'how far a point may be from a road (default: 1km)', parseLength)
    .addOption(
      choice('--reuse <rule>', 'how often a road may be ridden (default: once-each-way)', ['once', 'once-each-way']),
    )
    .addOption(
      choice('--turn-around <where>', 'where to turn round (default: dead-ends)', ['never', 'dead-ends', 'junctions']),
    )
    .option('--min-dead-end <metres>', 'keep out of shorter dead ends and loops (default: 1km)', parseLength)
    .option('--radius <metres>', 'stay this near the start, or the way to the end', parseLength)

    .optionsGroup('Climbs:')
    .addOption(
      choice('--scoring <name>', 'count all ascent, only that of climbs, or their gain²/length (default: plain)', [
        'plain',
        'plus',
        'climb',
      ]),
    )
    .option('--min-gain <metres>', 'the least that a climb gains (default: 100)', parseLength)
    .option('--max-loss <metres>', 'the descent that ends a climb (default: 20)', parseLength)
    .option('--min-grade <grade>', 'the least average grade of a climb (default: 0)', parseGrade)

    .optionsGroup('The search:')
    .option('--front', 'also list the shortest ride for each lesser ascent')
    .option('--interval <metres>', 'the step of ascent in the front (default: 10)', parseLength)
    .option('--save <file>', 'keep the front in a file')
    .option('--restore <file>', 'take the ride from such a file; only a map then needs the roads and --dem')
    .option('--effort <factor>', 'multiplies the work of improving rides (default: 1)', parseNumber)
    .option('--time-limit <seconds>', 'stop the search then, and keep what it has found', parseNumber)
    .option('--seed <seed>', 'a number or a word; another may give another ride (default: 1)', parseNumberOrText)

    .optionsGroup('Time and power:')
    .option('--power <watts>', 'the steady power to time the ride at (default: 200)', parseNumber)
    .addOption(
      new Option('--duration <time>', 'find the power for this time, such as 5h30')
        .argParser(parseDuration)
        .conflicts('power'),
    )
    .option('--rider-mass <kg>', '(default: 75)', parseNumber)
    .option('--bike-mass <kg>', '(default: 9)', parseNumber)
    .option('--drag-area <square-metres>', '(default: 0.32)', parseNumber)
    .option('--rolling-resistance <share>', '(default: 0.0032)', parseNumber)
    .option('--max-speed <m/s>', 'where the rider brakes (default: 16.7, which is 60 km/h)', parseNumber)

    .optionsGroup('Heights:')
    .option('--smoothing <factor>', "scales the cleaning of the DEM's noise; 0 is none (default: 1)", parseNumber)
    .option('--layer <name>', 'the layer to read, if a DEM is a store with several')
    .option('--dem-crs <crs>', "an EPSG code, WKT or PROJ string, in place of the DEMs'")
    .addOption(heightUnitOption("the DEMs'"))
    .option('--max-cells <count>', 'the most cells to read from one DEM (default: 2^28)', parseNumber)
    .option('--allow-unknown-shift', "go on if the shift to a DEM's datum is not known")
    .action(async (path: string | undefined, flags: StrongFlags) => {
      await (await import('../strong/run-strong.js')).runStrong(path, flags);
    });
}
