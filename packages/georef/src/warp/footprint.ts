import { type Bounds, type Crs, TerrainError } from '@terrain/grid';
import { applyAffine, RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { faceBounds } from '../cube/cubemap.js';
import { WEB_MERCATOR_LATITUDE } from '../model/well-known.js';
import { invertAffine } from '../raster/affine.js';
import type { Position } from '../transform/geocentric.js';
import { projectorFor } from '../transform/projector.js';
import { nearestCopy, worldWidth } from '../transform/world-width.js';
import type { Link } from './cell-mapping.js';

/** Where sources lie in another system, and how large their cells are there. */
export interface Footprint {
  readonly bounds: Bounds;
  readonly cellSize: number;
}

/** Points along each side of the lattice that is laid over a source. */
const STEPS = 64;

export function footprint(links: readonly Link[], crs: Crs): Footprint {
  const period = worldWidth(crs);
  const points = links.flatMap(lattice).filter(({ x, y }) => Number.isFinite(x + y));
  if (points.length === 0)
    throw new TerrainError('OUT_OF_BOUNDS', `No part of the grid has a place in ${crs.name}.`, {
      remedy: "Check the grid's crs.",
    });
  const xs = points.map(({ x }) => x).sort((a, b) => a - b);
  const ys = points.map(({ y }) => y).sort((a, b) => a - b);
  let [west, south, east, north] = [xs[0] ?? NaN, ys[0] ?? NaN, xs.at(-1) ?? NaN, ys.at(-1) ?? NaN];

  let holdsPole = false;
  if (period !== undefined) {
    const [southEdge, northEdge] = [worldEdge(crs, -1), worldEdge(crs, 1)];
    const [hasSouth, hasNorth] = [-1, 1].map((side) => links.some((link) => hasPole(link, side)));
    holdsPole = Boolean(hasSouth) || Boolean(hasNorth);
    // A source's own reach is kept even past the edge, unless it runs on to the pole.
    if (hasSouth) south = southEdge.y;
    if (hasNorth) north = northEdge.y;
    [west, east] = narrowestSpan(xs, period) ?? [northEdge.x - period / 2, northEdge.x + period / 2];
  }
  const isFace = crs.kind === 'projected' && crs.projection.method === 'cube-face';
  const bounds = isFace ? faceBounds(crs) : ([west, south, east, north] as const);
  const typical = Math.min(...links.map((link) => typicalCellSize(link, period)));
  const [only] = links;
  const diagonal = only && links.length === 1 && !holdsPole ? diagonalCellSize(only, period) : NaN;
  // GDAL's rule, unless the corners say little about the rest, as on a polar or a world map.
  return { bounds, cellSize: diagonal > typical / 1.5 && diagonal < typical * 1.5 ? diagonal : typical };
}

function project({ source, forward }: Link, column: number, row: number): Position {
  const [x, y] = applyAffine(source.transform, column, row);
  const position = { x, y, z: 0 };
  forward(position);
  return position;
}

function lattice(link: Link): Position[] {
  const shares = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);
  return shares.flatMap((down) =>
    shares.map((across) => project(link, across * link.source.width, down * link.source.height)),
  );
}

/** The middle of a repeating map's north or south edge. Mercator never reaches the pole, and ends where web maps do. */
function worldEdge(crs: Crs, side: number): Position {
  const projection = crs.kind === 'projected' && crs.projection.method !== 'other' ? crs.projection : undefined;
  const meridian =
    (projection?.centralMeridian ?? 0) +
    (crs.kind === 'local' ? 0 : (crs.kind === 'projected' ? crs.base : crs).datum.primeMeridian);
  const latitude = projection?.method.includes('mercator') ? WEB_MERCATOR_LATITUDE : 90;
  const position = { x: meridian * RADIANS_PER_DEGREE, y: side * latitude * RADIANS_PER_DEGREE, z: 0 };
  projectorFor(crs).fromRadians(position);
  return position;
}

function hasPole({ source }: Link, side: number): boolean {
  const pole = { x: 0, y: (side * Math.PI) / 2, z: 0 };
  projectorFor(source.crs).fromRadians(pole);
  const [column, row] = applyAffine(invertAffine(source.transform), pole.x, pole.y);
  const within = (position: number, count: number): boolean => position >= -1e-6 && position <= count + 1e-6;
  return within(row, source.height) && (worldWidth(source.crs) !== undefined || within(column, source.width));
}

/** The shortest stretch of a repeating axis that holds sorted values, running past its end if need be; undefined if they go all round. */
function narrowestSpan(sorted: readonly number[], period: number): [number, number] | undefined {
  let [west, east] = [sorted[0] ?? NaN, sorted.at(-1) ?? NaN];
  sorted.forEach((x, index) => {
    const before = (sorted[index - 1] ?? Infinity) + period;
    if (before - x < east - west - 1e-9 * period) [west, east] = [x, before];
  });
  return east - west > period * (1 - 1.5 / STEPS) ? undefined : [west, east];
}

function diagonalCellSize(link: Link, period: number | undefined): number {
  const { width, height } = link.source;
  const [first, last] = [project(link, 0, 0), project(link, width, height)];
  return Math.hypot(nearestCopy(last.x, first.x, period) - first.x, last.y - first.y) / Math.hypot(width, height);
}

/** The median side of a square with a cell's area. */
function typicalCellSize(link: Link, period: number | undefined): number {
  const { width, height } = link.source;
  const shares = Array.from({ length: 16 }, (_, step) => (step + 0.5) / 16);
  const step = 0.01;
  const sizes = shares.flatMap((down) =>
    shares.map((across) => {
      const at = (columns: number, rows: number): Position =>
        project(link, across * width + columns, down * height + rows);
      const [here, right, below] = [at(0, 0), at(step, 0), at(0, step)];
      const eastward = ({ x }: Position): number => nearestCopy(x, here.x, period) - here.x;
      return Math.sqrt(Math.abs(eastward(right) * (below.y - here.y) - eastward(below) * (right.y - here.y))) / step;
    }),
  );
  const sorted = sizes.filter((size) => size > 0).sort((a, b) => a - b);
  return sorted[sorted.length >> 1] ?? Infinity;
}
