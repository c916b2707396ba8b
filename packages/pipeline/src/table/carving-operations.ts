import { addHill, carve, carveDisc, digHill, flattenCircle, paintCircle } from '@terrain/paint';
import { defineOperation } from './define-operation.js';
import type { Operation } from './operation.js';

const radius = {
  kind: 'number',
  summary: 'How far it reaches',
  unit: 'metres',
  above: 0,
  required: true,
  example: 60,
} as const;

const disc = { centre: { kind: 'point', summary: 'Its middle', required: true }, radius } as const;

const bump = {
  ...disc,
  height: {
    kind: 'number',
    summary: 'From rim to top; negative for a hollow',
    unit: 'metres',
    required: true,
    example: 80,
  },
} as const;

const hill = {
  ...bump,
  shape: { kind: 'choice', summary: 'Its profile', choices: ['spheroid', 'paraboloid'], default: 'spheroid' },
} as const;

const level = {
  kind: 'number',
  summary: "The elevation to reach; by default the centre's",
  unit: 'metres',
  example: 20,
} as const;

const banks = {
  radius: { ...radius, summary: 'From the middle to the edge of the bed' },
  blend: {
    kind: 'number',
    summary: 'The width of the banks; by default twice the radius',
    unit: 'metres',
    min: 0,
    example: 30,
  },
  mode: {
    kind: 'choice',
    summary: 'Whether to lower, raise or both',
    choices: ['both', 'cut', 'fill'],
    default: 'both',
  },
} as const;

// Those that read a height from the ground are global, since that may lie outside a window.
export const carvingOperations: readonly Operation[] = [
  defineOperation({
    name: 'carve',
    summary: 'Cut and fill a road or a river along a path',
    options: {
      path: {
        kind: 'path',
        summary: 'The middle of the bed; without elevations it follows the ground',
        required: true,
      },
      ...banks,
      depth: { kind: 'number', summary: 'How far the bed lies below the path', unit: 'metres', default: 0 },
      descend: { kind: 'boolean', summary: 'Cut through every rise, as a river does', default: false },
    },
    result: 'terrain',
    margin: 'global',
    run: carve,
  }),
  defineOperation({
    name: 'carve-disc',
    summary: 'Cut and fill a round, level floor',
    options: { ...disc, ...banks, height: level },
    result: 'terrain',
    margin: 'global',
    run: carveDisc,
  }),
  defineOperation({
    name: 'flatten-circle',
    summary: 'Draw the ground round a point towards one height',
    options: {
      ...disc,
      height: level,
      strength: {
        kind: 'number',
        summary: 'How much of the way the centre goes',
        unit: 'share',
        min: 0,
        max: 1,
        default: 1,
        example: 0.5,
      },
    },
    result: 'terrain',
    margin: 'global',
    run: flattenCircle,
  }),
  defineOperation({
    name: 'paint-circle',
    summary: 'Add a soft bump or dent',
    options: bump,
    result: 'terrain',
    margin: () => 0,
    run: paintCircle,
  }),
  defineOperation({
    name: 'add-hill',
    summary: 'Add a round hill or hollow',
    options: hill,
    result: 'terrain',
    margin: () => 0,
    run: addHill,
  }),
  defineOperation({
    name: 'dig-hill',
    summary: 'Raise the ground to a hill, or lower it to a hollow',
    options: {
      ...hill,
      baseHeight: { kind: 'number', summary: 'The elevation of the rim', unit: 'metres', default: 0 },
    },
    result: 'terrain',
    margin: () => 0,
    run: digHill,
  }),
];
