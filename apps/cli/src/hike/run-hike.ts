import { parsePoint } from '@terrain/georef';
import { leastCostPath, naismith, type NoRoute, tobler } from '@terrain/hikers';
import { writeWholeFile } from '@terrain/io/node';
import { trackMetrics } from '@terrain/path';
import type { InputFlags } from '../files/input-flags.js';
import { readInput } from '../files/open-input.js';
import { checkOutput, extensionOf } from '../files/write-output.js';
import { EXIT } from '../terminal/failure.js';
import { formatGrade } from '../terminal/format.js';
import { onWarning, printError, printJson, printTable } from '../terminal/messages.js';
import { progressBar } from '../terminal/progress.js';
import { routeFigures, routeFile, ROUTE_EXTENSIONS } from './route-output.js';

const COSTS = { tobler: tobler(), 'tobler-off-path': tobler({ offPath: true }), naismith: naismith() };

export interface HikeFlags extends InputFlags {
  readonly from: string;
  readonly to: string;
  readonly cost: keyof typeof COSTS;
  readonly neighbours: '8' | '16' | '32';
  readonly refine: boolean;
  readonly maxGrade?: number;
  readonly output?: string;
  readonly overwrite?: boolean;
  readonly allowUnknownShift?: boolean;
  readonly json?: boolean;
}

export async function runHike(path: string, flags: HikeFlags): Promise<void> {
  const { output, refine, maxGrade, allowUnknownShift } = flags;
  if (output !== undefined) await checkOutput(output, flags, ROUTE_EXTENSIONS);
  const dem = await readInput(path, flags);
  const placing = { grid: dem, allowUnknownShift, onWarning };
  const route = leastCostPath(dem, {
    from: parsePoint(flags.from, placing),
    to: parsePoint(flags.to, placing),
    cost: COSTS[flags.cost],
    neighbours: Number(flags.neighbours) as 8 | 16 | 32,
    refine,
    maxGrade,
    ...progressBar('Searching'),
  });
  if (!route.found) {
    reportNoRoute(route, flags);
    return;
  }
  if (output !== undefined) {
    const track = { ...route.track, name: `Hike from ${flags.from} to ${flags.to}` };
    await writeWholeFile(output, await routeFile(extensionOf(output), dem, track, placing), flags);
  }
  const metrics = trackMetrics(route.track);
  const { distance, ascent, descent } = metrics;
  // Rounding in the coordinates would show a step right at the limit as a hair over it.
  const steepest = Number(metrics.maxGrade.toFixed(8));
  if (flags.json) printJson({ found: true, distance, ascent, descent, maxGrade: steepest, cost: route.cost });
  else printTable(routeFigures(route));
}

function reportNoRoute({ reason }: NoRoute, { json, maxGrade, neighbours }: HikeFlags): void {
  if (json) printJson({ found: false, reason });
  const limit = maxGrade === undefined ? 'cliffs too steep to walk' : `steps steeper than ${formatGrade(maxGrade)}`;
  const advice =
    maxGrade === undefined ? '' : ` Raise --max-grade${neighbours === '32' ? '' : ', or try --neighbours 32'}.`;
  printError(
    reason === 'blocked' ? 'No route: voids part the two points.' : `No route: every way has ${limit}.${advice}`,
  );
  process.exitCode = EXIT.noRoute;
}
