import { cellToMap, type GridGeometry } from '@terrain/grid';
import { type EdgeIndex, visitEdgesOnGrid } from '@terrain/path/internal';
import { type Edges, valueAlong } from './near-edges.js';

/** A round carries a change one cell, so nothing further off matters, and tiles carved apart still meet. */
const ROUNDS = 40;
const MOMENTUM = 0.8;
const SAMPLES_PER_CELL = 3;

/** A point of the path, between the centres of four cells. */
interface Sample {
  readonly corners: readonly Corner[];
  readonly weights: readonly number[];
  /** Metres by which the path is above the surface of those cells. */
  readonly miss: number;
}

interface Corner {
  /** That of the nearest point of the path. */
  readonly height: number;
  weight: number;
  lift: number;
  speed: number;
}

/**
 * Metres to add to the cells of a bed so that the surface between them passes through the path. Inside a sharp bend,
 * cells side by side take their heights from different legs, which would leave a bump on the centre line. The misses are
 * shared out by least squares (SIRT, with momentum). One of more than `largestMiss` is a crossing, and is left.
 */
export function centreLineLifts(
  edges: Edges,
  index: EdgeIndex,
  grid: GridGeometry,
  largestMiss: number,
): (cell: number) => number {
  const margin = ROUNDS + 2;
  const keyOf = (column: number, row: number): number => (row + margin) * (grid.width + 3 * margin) + column + margin;
  const corners = new Map<number, Corner>();
  const cornerAt = (column: number, row: number): Corner => {
    let corner = corners.get(keyOf(column, row));
    if (corner) return corner;
    index.search(...cellToMap(grid, column, row));
    corners.set(keyOf(column, row), (corner = { height: index.value(), weight: 0, lift: 0, speed: 0 }));
    return corner;
  };

  const samples: Sample[] = [];
  visitEdgesOnGrid(edges, grid, margin, ([column0, row0], [column1, row1], edge) => {
    const count = Math.ceil(SAMPLES_PER_CELL * Math.hypot(column1 - column0, row1 - row0) - 1e-6);
    const [first, last] = sharesWithin([column0, column1, grid.width], [row0, row1, grid.height], margin);
    for (let step = Math.ceil(first * count); step <= last * count && step < count; step++) {
      const [x, y] = [column0 + (step / count) * (column1 - column0), row0 + (step / count) * (row1 - row0)];
      const [column, row] = [Math.floor(x), Math.floor(y)];
      const [right, down] = [x - column, y - row];
      const weights = [(1 - right) * (1 - down), right * (1 - down), (1 - right) * down, right * down];
      const four = weights.map((_, corner) => cornerAt(column + (corner & 1), row + (corner >> 1)));
      const miss = four.reduce(
        (rest, { height }, corner) => rest - weights[corner] * height,
        valueAlong(edges, edge, step / count),
      );
      if (!(Math.abs(miss) <= largestMiss)) continue;
      four.forEach((corner, at) => (corner.weight += weights[at]));
      samples.push({ corners: four, weights, miss });
    }
  });
  shareOut(samples, [...corners.values()]);
  return (cell) => corners.get(keyOf(cell % grid.width, Math.floor(cell / grid.width)))?.lift ?? 0;
}

function shareOut(samples: readonly Sample[], all: readonly Corner[]): void {
  for (let round = 0; round < ROUNDS; round++) {
    for (const { corners, weights, miss } of samples) {
      let rest = miss;
      for (let at = 0; at < 4; at++) rest -= weights[at] * corners[at].lift;
      // A cell that the path barely touches has little say in the surface there, and so moves little.
      for (let at = 0; at < 4; at++) corners[at].speed += (weights[at] * rest) / Math.max(1, corners[at].weight);
    }
    for (const corner of all) {
      corner.lift += corner.speed;
      corner.speed *= MOMENTUM;
    }
  }
}

type Axis = readonly [start: number, end: number, cells: number];

/** The part of an edge, from 0 to 1, that is within `margin` cells of the grid. */
function sharesWithin(columns: Axis, rows: Axis, margin: number): [first: number, last: number] {
  let [first, last] = [0, 1];
  for (const [start, end, cells] of [columns, rows]) {
    const [enter, leave] = [1 - margin, cells + margin - 1].map((side) => (side - start) / (end - start));
    [first, last] = [Math.max(first, Math.min(enter, leave)), Math.min(last, Math.max(enter, leave))];
  }
  return [first, last];
}
