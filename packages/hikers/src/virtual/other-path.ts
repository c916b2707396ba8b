import { type AnyGrid, cellToMap, type Point, type ProgressOptions, toFloat32 } from '@terrain/grid';
import {
  checkGrid,
  checkNumber,
  checkOptions,
  createProgress,
  distanceIn,
  RADIANS_PER_DEGREE,
  stageOf,
  throwIfAborted,
} from '@terrain/grid/internal';
import { createTrack, type Track } from '@terrain/path';
import { checkSameCrs } from '@terrain/path/internal';
import { type Figure, figureOf, probesOf } from './figure.js';
import { exactStamp, type Placement, quickStamp, staysOnGround } from './placement.js';
import { scanPlacements } from './scan-placements.js';
import { type Fit, heightsUnder, settle } from './settle.js';

export interface OtherPathOptions extends ProgressOptions {
  /** The walk to find again, with its heights. It may be from anywhere, and in any coordinate system. */
  readonly track: Track;
  /** Metres that the copy's centre must lie from the original's, so that a track from this DEM does not find itself. */
  readonly minDistance?: number;
  /** About the most placements to try. Time grows with it, and so do the odds of the very best fit. Default 30 million. */
  readonly attempts?: number;
}

/** A walk carried to other ground, with how it was placed and how well it fits. */
export interface FoundOtherPath {
  readonly found: true;
  /** The same points, moved and turned, in the DEM's coordinates and with its heights. */
  readonly track: Track;
  /** Where the mean of the points now lies. */
  readonly centre: Point;
  /** Degrees clockwise, from 0 up to 360. */
  readonly rotation: number;
  /** How many metres higher the copy lies, on average. */
  readonly heightOffset: number;
  /** The root mean square of the differences in height that remain, in metres. */
  readonly misfit: number;
}

/** Why `otherPath` found no place for the walk. */
export interface NoOtherPath {
  readonly found: false;
  /** Every placement tried leaves the map, crosses a void or is within `minDistance`. */
  readonly reason: 'no-room';
}

/** What `otherPath` gives. Test `found` before reading `track`. */
export type OtherPath = FoundOtherPath | NoOtherPath;

/** Ever fewer placements are fitted to ever more of the track's points. */
const SCAN = { keep: 4000, probes: 32 };
const HEATS = [
  { keep: 4000, probes: 32, rounds: 3 },
  { keep: 400, probes: 128, rounds: 12 },
];
const FINALISTS = 8;

/**
 * Finds where on this terrain a walk from elsewhere could be walked again: the place and rotation at which the ground
 * under its shape rises and falls most like its own heights. The shape keeps its size and is not mirrored, and lies
 * wholly on the map and off voids. A lattice of placements is scanned, and the best are fitted between its nodes.
 *
 * @example
 * const twin = otherPath(dem, { track: morningWalk });
 * if (twin.found) console.log(`Turned by ${twin.rotation}°, it fits within ${twin.misfit} m`);
 */
export function otherPath(terrain: AnyGrid, options: OtherPathOptions): OtherPath {
  checkOptions(options);
  checkGrid(terrain, 'dem');
  const dem = toFloat32(terrain);
  const figure = figureOf(options.track);
  const attempts = checkNumber('attempts', options.attempts ?? 3e7, { min: 1 });
  const isFarEnough = distanceRule(dem, figure, options);
  const [quick, exact] = [quickStamp(dem), exactStamp(dem)];
  const outline = outlineOf(figure);
  const isAllowed = (placement: Placement): boolean =>
    isFarEnough(placement) && staysOnGround(dem, quick(outline, placement), outline.stretches);

  const scan = { probes: probesOf(figure, SCAN.probes), radius: figure.radius, attempts, keep: SCAN.keep, isAllowed };
  let leaders = scanPlacements(dem, { ...scan, ...stageOf(options, 0, 0.9) });
  for (const { keep, probes, rounds } of HEATS) {
    const marks = probesOf(figure, probes);
    const fits = leaders.slice(0, keep).map((placement) => {
      throwIfAborted(options.signal);
      const fit = settle(dem, marks, quick, placement, rounds);
      return isAllowed(fit) ? fit : settle(dem, marks, quick, placement, 0);
    });
    leaders = bestFirst(fits);
  }
  const [many, all] = [probesOf(figure, 1024), probesOf(figure)];
  const finalists: Fit[] = [];
  for (const placement of leaders) {
    if (finalists.length === FINALISTS) break;
    throwIfAborted(options.signal);
    const valid = [settle(dem, many, exact, placement, 20), placement].find(
      (each) => isFarEnough(each) && staysOnGround(dem, exact(figure, each), figure.stretches),
    );
    if (valid) finalists.push(settle(dem, all, exact, valid, 0));
  }
  createProgress(options, 1)(1);
  const best = bestFirst(finalists).at(0);
  if (!best) return { found: false, reason: 'no-room' };

  const footprint = exact(figure, best);
  const points = Array.from(heightsUnder(dem, footprint), (height, index) => {
    return [...cellToMap(dem, footprint.columns[index], footprint.rows[index]), height] as const;
  });
  const { closed, segments } = options.track;
  return {
    found: true,
    track: createTrack(points, { crs: dem.crs, closed, segments }),
    centre: cellToMap(dem, best.column, best.row),
    // Rounded, so that a hair under no turn is 0 and not 360.
    rotation: ((Number((best.turn / RADIANS_PER_DEGREE).toFixed(6)) % 360) + 360) % 360,
    heightOffset: best.offset,
    misfit: best.misfit,
  };
}

/** Placements that have slid to the same spot count once. */
function bestFirst(fits: Fit[]): Fit[] {
  const seen = new Set<string>();
  return fits
    .filter(({ misfit }) => misfit >= 0)
    .sort((a, b) => a.misfit - b.misfit)
    .filter(({ column, row, turn }) => {
      const spot = [2 * column, 2 * row, 100 * turn].map(Math.round).join();
      return !seen.has(spot) && seen.add(spot);
    });
}

/** The figure with at most a few hundred points, to rule placements out quickly. */
function outlineOf(figure: Figure): Figure {
  const every = Math.ceil(figure.east.length / 256);
  const kept = figure.stretches.map((points) => points.filter((_, at) => at % every === 0 || at === points.length - 1));
  const indices = kept.flatMap((points) => [...points]);
  const pick = (values: Float64Array): Float64Array => Float64Array.from(indices, (index) => values[index]);
  let next = 0;
  const stretches = kept.map((points) => points.map(() => next++));
  return { ...figure, east: pick(figure.east), north: pick(figure.north), heights: pick(figure.heights), stretches };
}

function distanceRule(
  dem: AnyGrid,
  { centre }: Figure,
  { track, minDistance = 0 }: OtherPathOptions,
): (placement: Placement) => boolean {
  if (checkNumber('minDistance', minDistance, { min: 0 }) === 0) return () => true;
  checkSameCrs(track, 'With minDistance, the track', dem, 'the terrain');
  const distance = distanceIn(dem.crs);
  return ({ column, row }) => distance(...centre, ...cellToMap(dem, column, row)) >= minDistance;
}
