import type { Point } from '@terrain/grid';
import { corridor, costModels, type CostName, costSurface, type GroundOptions, isochrones } from '@terrain/hikers';
import { defineOperation } from './define-operation.js';
import type { Operation } from './operation.js';

const ground = {
  cost: {
    kind: 'choice',
    summary: 'What a step costs',
    choices: Object.keys(costModels) as CostName[],
    default: 'tobler',
  },
  offPath: { kind: 'boolean', summary: 'Walk off paths, with tobler or irmischer-clarke', default: false },
  neighbours: {
    kind: 'choice',
    summary: 'How many directions a step may take',
    choices: ['8', '16', '32'],
    default: '16',
  },
  maxGrade: { kind: 'number', summary: 'The steepest step allowed', unit: 'grade', min: 0, example: 0.5 },
  maxCrossSlope: {
    kind: 'number',
    summary: 'The steepest ground allowed across the way',
    unit: 'grade',
    min: 0,
    example: 0.2,
  },
  friction: { kind: 'grid', summary: 'Multiplies the cost of each cell' },
  barriers: { kind: 'grid', summary: 'Cells that are not 0 cannot be crossed' },
} as const;

const origin = {
  from: { kind: 'point', summary: 'Where the walk starts', required: true },
  inward: { kind: 'boolean', summary: 'Measure the way back to that point instead', default: false },
} as const;

function endOf({ from, inward }: { from: Point; inward: boolean }): { from?: Point; to?: Point } {
  return inward ? { from: undefined, to: from } : { from };
}

function rulesOf(given: {
  cost: CostName;
  offPath: boolean;
  neighbours: string;
}): Required<Pick<GroundOptions, 'cost' | 'neighbours'>> {
  return { cost: costModels[given.cost](given), neighbours: Number(given.neighbours) as 8 | 16 | 32 };
}

/** Whole hours and minutes are named as such. */
function inWords(amount: number, unit: string): string {
  if (unit !== 'seconds') return `${amount} ${unit}`;
  if (amount % 60 !== 0 || amount === 0) return `${amount} s`;
  return amount % 3600 === 0 ? `${amount / 3600} h` : `${amount / 60} min`;
}

export const hikingOperations: readonly Operation[] = [
  defineOperation({
    name: 'cost-surface',
    summary: 'The least time or effort to walk to each cell',
    options: {
      ...origin,
      ...ground,
      maxCost: { kind: 'number', summary: 'Leave dearer cells void', unit: 'cost', min: 0, example: 200 },
    },
    result: 'analysis',
    margin: 'global',
    display: ({ cost }) => ({ ramp: 'perceptual', unit: costModels[cost]().unit }),
    run: (dem, options) => costSurface(dem, { ...options, ...rulesOf(options), ...endOf(options) }),
  }),
  defineOperation({
    name: 'isochrones',
    summary: 'Bands of equal walking time or effort, numbered from 0',
    options: {
      ...origin,
      limits: {
        kind: 'numbers',
        summary: 'The outer edge of each band, in seconds for a model of time',
        unit: 'cost',
        min: 0,
        required: true,
        example: [300, 900, 3600],
      },
      ...ground,
    },
    result: 'analysis',
    margin: 'global',
    display: ({ limits, cost }) => ({
      ramp: 'perceptual',
      range: { min: 0, max: limits.length - 1 },
      unit: 'band',
      classNames: limits.map((limit) => `Up to ${inWords(limit, costModels[cost]().unit)}`),
    }),
    run: (dem, options) => isochrones(dem, { ...options, ...rulesOf(options), ...endOf(options) }),
  }),
  defineOperation({
    name: 'corridor',
    summary: 'The cost of the best route through each cell, where that is nearly the best of all',
    options: {
      from: { kind: 'point', summary: 'The start', required: true },
      to: { kind: 'point', summary: 'The end', required: true },
      slack: { kind: 'number', summary: 'How much dearer a route may be', unit: 'share', min: 0, default: 0.1 },
      ...ground,
    },
    result: 'analysis',
    margin: 'global',
    display: ({ cost }) => ({ ramp: 'perceptual', unit: costModels[cost]().unit }),
    run: (dem, options) => corridor(dem, { ...options, ...rulesOf(options) }),
  }),
];
