import { type AnyGrid, cellSpacing, type WarningOptions } from '@terrain/grid';
import { checkGrid, checkNumber, checkOptions, throwIfAborted } from '@terrain/grid/internal';
import { dividePath, drape, enforceMonotonic, type Track } from '@terrain/path';
import { checkPath, checkSameCrs, EdgeIndex, edgesOf, visitCorridor } from '@terrain/path/internal';
import { type BankOptions, type Banks, banksOf } from './banks.js';
import { centreLineLifts } from './centre-line.js';
import { type CarvedGrid, type EarthworksOptions, fade, withEarthworks } from './earthworks.js';
import { type Edges, valueAlong, visitNearEdges } from './near-edges.js';

export interface CarveOptions extends BankOptions, EarthworksOptions, WarningOptions {
  /**
   * The middle of the bed, with its elevations as values. A path with no values follows the ground. Otherwise, stretches
   * without them are left as they are, like a bridge or a tunnel.
   */
  readonly path: Track;
  /** Metres by which the bed lies below the path. Negative makes a causeway. Default 0. */
  readonly depth?: number;
  /** Cut through every rise after the first point, as a river does. A closed path is left open. Default false. */
  readonly descend?: boolean;
}

/**
 * Cuts and fills a bed along a path: a road, a canal or a river. Cells within `radius` take the height of the nearest
 * point of the path, so the bed has the path's grade and is level across, but for a tilt where two legs meet in a sharp bend. The banks fade into the ground by (1 - t²)³,
 * and those between the legs of a switchback run from one to the other without a step. Voids stay voids.
 *
 * @example
 * const road = carve(dem, { path: route.track, radius: 4, blend: 12 });
 * const river = carve(dem, { path: meanderize(valley), radius: 15, depth: 3, descend: true });
 */
export function carve(dem: AnyGrid, options: CarveOptions): CarvedGrid {
  checkOptions(options);
  checkGrid(dem, 'dem');
  const banks = banksOf(options);
  const depth = checkNumber('depth', options.depth ?? 0);
  const edges = bedEdges(dem, options);
  const { x, y } = cellSpacing(dem);
  const isCoarse = banks.radius < Math.hypot(x, y) / 2;
  if (isCoarse) {
    const message = `Cells of ${Math.max(x, y).toPrecision(3)} m are too coarse for a radius of ${banks.radius} m, so the bed will be uneven. Subdivide the terrain first.`;
    options.onWarning?.({ code: 'COARSE_CELLS', message });
  }
  throwIfAborted(options.signal);
  const bedBeside = mixBeds(dem, edges, banks);
  return withEarthworks(dem, options, (move) => {
    if (edges.from.length === 0) return;
    const index = new EdgeIndex(edges);
    // A fit overshoots a little at a change of grade, which would dam a river.
    const liftOf = isCoarse || options.descend ? () => 0 : centreLineLifts(edges, index, dem, Math.hypot(x, y));
    visitCorridor(index, dem, banks.radius + banks.blend, (cell, distance, nearest) => {
      const bed = distance <= banks.radius ? nearest : (bedBeside(cell) ?? nearest);
      move(cell, (ground) => banks.heightAt(ground, bed + liftOf(cell) - depth, distance));
    });
  });
}

/** The edges that have a height at both ends. */
function bedEdges(dem: AnyGrid, { path, descend }: CarveOptions): Edges {
  checkPath(path);
  checkSameCrs(path, 'The path', dem, 'the terrain');
  let bed: Track = { ...path, crs: dem.crs ?? path.crs };
  if (!bed.value.some(Number.isFinite)) bed = drape(dividePath(bed, { spacing: cellSpacing(dem).y / 2 }), dem);
  const edges = edgesOf(descend ? enforceMonotonic({ ...bed, closed: false }) : bed);
  const hasHeights = (_: number, edge: number): boolean => Number.isFinite(valueAlong(edges, edge, 0.5));
  return { ...edges, from: edges.from.filter(hasHeights), to: edges.to.filter(hasHeights) };
}

/**
 * The height that each cell of the banks leans towards: a mean of all the path in reach, with weights that grow without
 * bound at the edge of the bed (Shepard 1968). The nearest point alone would leave a cliff midway between two legs.
 */
function mixBeds(dem: AnyGrid, edges: Edges, { radius, blend }: Banks): (cell: number) => number | undefined {
  if (blend === 0) return () => undefined;
  // Only the pages of this array that the path crosses are ever touched.
  const slots = new Int32Array(dem.data.length);
  const [weights, sums] = [[0], [0]];
  visitNearEdges(edges, dem, radius + blend, (cell, distance, edge, along, length) => {
    if (distance <= radius) return;
    if (slots[cell] === 0) {
      slots[cell] = weights.length;
      weights.push(0);
      sums.push(0);
    }
    const t = (distance - radius) / blend;
    const weight = (length * fade(t)) / (t * t);
    weights[slots[cell]] += weight;
    sums[slots[cell]] += weight * valueAlong(edges, edge, along);
  });
  return (cell) => (weights[slots[cell]] > 0 ? sums[slots[cell]] / weights[slots[cell]] : undefined);
}
