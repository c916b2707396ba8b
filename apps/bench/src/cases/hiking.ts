import { cellSpacing, mapGrid } from '@terrain/grid';
import { costSurface, distanceCost, naismith } from '@terrain/hikers';
import { type Case, middleCell } from './case.js';

const inPercent = { difference: (ours: number, theirs: number) => 100 * Math.abs(ours / theirs - 1), unit: '%' };

export const HIKING: readonly Case[] = [
  {
    name: 'cost-surface',
    input: (dem) => mapGrid(dem, (height) => 1 + height / 1000),
    run: (friction, options) =>
      costSurface(friction, { ...options, from: middleCell(friction), friction, cost: distanceCost(), neighbours: 8 }),
    peer: 'scikit-image',
    job: (grid) =>
      `graph.MCP_Geometric(z, sampling=[${cellSpacing(grid).y}] * 2).find_costs([(${grid.height >> 1}, ${grid.width >> 1})])[0]`,
    rounds: 3,
    isPeerSlow: true,
    targets: { fresh: 6 },
    bytesPerCell: 20,
    ...inPercent,
  },
  {
    name: 'walking-time',
    run: (dem, options) => costSurface(dem, { ...options, from: middleCell(dem), cost: naismith(), neighbours: 8 }),
    peer: 'GRASS',
    job: (dem) =>
      `r.walk --q --o elevation=dem friction=zero output=result start_coordinates=${middleCell(dem).join()} memory=4000`,
    rounds: 3,
    isPeerSlow: true,
    targets: { fresh: 8 },
    bytesPerCell: 20,
    ...inPercent,
  },
];
