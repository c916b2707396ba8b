import { parsePoint } from '@terrain/georef';
import { checkWritable } from '@terrain/io/internal/node';
import { writeWholeFile } from '@terrain/io/node';
import { createTrack } from '@terrain/path';
import { rideTime, serializeSearch } from '@terrain/strong';
import { checkNotStore } from '../files/databases.js';
import { checkOutput, extensionOf } from '../files/write-output.js';
import { ROUTE_EXTENSIONS } from '../hike/route-output.js';
import { EXIT } from '../terminal/failure.js';
import { onWarning, printError, printJson, printTable } from '../terminal/messages.js';
import { explainNoRide } from './explain-no-ride.js';
import { findRide, type Outcome, restoreRide } from './find-ride.js';
import { isOsm, readRoads, type RoadMap } from './read-roads.js';
import { OSM_ATTRIBUTION, rideFile } from './ride-file.js';
import { climbTable, frontJson, frontTable, reportOn, rideFigures, rideJson, type RideReport } from './ride-report.js';
import { checkStrongFlags, isPlace, type StrongFlags } from './strong-flags.js';

export async function runStrong(path: string | undefined, flags: StrongFlags): Promise<void> {
  checkStrongFlags(path, flags);
  await checkBeforeWork(flags);
  await planRide(path, flags);
}

/** A slip in these would otherwise show only after the roads were read and searched. */
async function checkBeforeWork(flags: StrongFlags): Promise<void> {
  if (flags.output !== undefined) await checkOutput(flags.output, flags, ROUTE_EXTENSIONS);
  if (flags.save !== undefined) {
    await checkNotStore(flags.save);
    await checkWritable(flags.save, flags);
  }
  for (const point of [flags.from, flags.to].filter(isPlace)) parsePoint(point);
  rideTime(createTrack([]), { power: 1, ...flags });
}

async function planRide(path: string | undefined, flags: StrongFlags): Promise<void> {
  const { output, save, allowUnknownShift } = flags;
  const { outcome, roads } = await search(path, flags);
  const { ride, front } = outcome;
  if (front && save !== undefined) await writeWholeFile(save, serializeSearch(front), flags);

  const shown = ride.found ? ride : ride.partial;
  const report = shown && reportOn(shown, roads?.graph, flags);
  // A saved search does not say where its roads came from.
  const isCredited = path === undefined || isOsm(path);
  if (report && output !== undefined && (ride.found || flags.partial)) {
    const contents = await rideFile(extensionOf(output), report, {
      isOsm: isCredited,
      roads,
      allowUnknownShift,
      onWarning,
    });
    await writeWholeFile(output, contents, flags);
  }
  print(outcome, report, isCredited ? OSM_ATTRIBUTION : undefined, flags);
  if (!ride.found) {
    printError(explainNoRide(ride, flags));
    process.exitCode = EXIT.noRoute;
  } else if (ride.stopped) printError('warning: The search was stopped early, and might have found a better ride.');
}

async function search(path: string | undefined, flags: StrongFlags): Promise<{ outcome: Outcome; roads?: RoadMap }> {
  if (flags.restore !== undefined) {
    const outcome = await restoreRide(flags.restore, flags);
    return { outcome, roads: path !== undefined && flags.dem ? await readRoads(path, flags) : undefined };
  }
  const roads = await readRoads(path ?? '', flags);
  return { outcome: findRide(roads.graph, flags), roads };
}

function print(
  { ride, front }: Outcome,
  report: RideReport | undefined,
  attribution: string | undefined,
  flags: StrongFlags,
): void {
  const listed = flags.front ? front : undefined;
  if (flags.json) {
    const facts = report && rideJson(report);
    const result = ride.found ? facts : { found: false, reason: ride.reason, partial: facts };
    printJson({ ...result, front: listed && frontJson(listed), attribution });
    return;
  }
  const tables = [
    ...(ride.found && report ? [rideFigures(report), climbTable(report)] : []),
    ...(listed ? [frontTable(listed)] : []),
  ].filter((rows) => rows.length > 1);
  if (attribution && tables.length > 0) tables.push([[attribution]]);
  tables.forEach((rows, index) => {
    if (index > 0) process.stdout.write('\n');
    printTable(rows);
  });
}
