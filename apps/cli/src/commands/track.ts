import { Command } from 'commander';
import { addFileFlags, heightUnitOption } from '../files/input-flags.js';
import { parseMetres } from '../terminal/arguments.js';
import { kebabCase } from '../terminal/messages.js';
import type { TrackFlags } from '../track/run-track.js';
import { addVectorFlags } from '../vector/vector-flags.js';

export function addTrack(program: Command): void {
  const command = program
    .command('track')
    .description('Measure the distance, ascent and grades of the tracks in a file')
    .argument('<file>', 'GPX, KML, GeoJSON or a table; a path or a URL')
    .option('--threshold <metres>', 'leave out dips and bumps smaller than this (default: 0)', parseMetres)
    .option('--grade-distance <metres>', 'the run to measure the steepest grade over (default: each step)', parseMetres)
    .option('--json', 'print one JSON object')
    .optionsGroup('Heights from a DEM:')
    .option('--dem <file>', "a raster or a store, in any coordinate system, in place of the file's heights")
    .option('--layer <name>', 'the layer to read, if it is a store with several')
    .option('--dem-crs <crs>', "an EPSG code, WKT or PROJ string, in place of the DEM's")
    .addOption(heightUnitOption("the DEM's"))
    .option('--allow-unknown-shift', "go on if the shift to the DEM's datum is not known");
  addTrackFileFlags(command).action(async (path: string, flags: TrackFlags) => {
    const stray = (['layer', 'demCrs', 'heightUnit'] as const).find((key) => flags[key] !== undefined);
    if (stray && flags.dem === undefined) command.error(`error: --${kebabCase(stray)} needs --dem.`);
    await (await import('../track/run-track.js')).runTrack(path, flags);
  });
}

/** Of the flags for reading a file, those that have a meaning for tracks. */
function addTrackFileFlags(command: Command): Command {
  const wanted = ['inputCrs', 'inputColumns', 'decimalMark', 'entry', 'maxUnpackedBytes', 'maxNesting'];
  addVectorFlags(command);
  for (const option of addFileFlags(new Command()).options) {
    if (wanted.includes(option.attributeName())) command.addOption(option.helpGroup('Tracks and points:'));
  }
  return command;
}
