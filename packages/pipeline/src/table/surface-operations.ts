import { averageSlope, curvature, gradientDistance, normals } from '@terrain/stats';
import { defineOperation } from './define-operation.js';
import { gradientMethod, slopeDisplay, slopeUnit } from './gradient-options.js';
import { longTailedRamp } from './long-tailed-ramp.js';
import type { Operation } from './operation.js';

const adjacent = { result: 'analysis', margin: () => 1 } as const;

export const surfaceOperations: readonly Operation[] = [
  defineOperation({
    name: 'average-slope',
    summary: 'The mean steepness towards the eight neighbours',
    options: { unit: slopeUnit },
    ...adjacent,
    display: slopeDisplay,
    run: averageSlope,
  }),
  defineOperation({
    name: 'curvature',
    summary: 'How the ground bends: positive where it is convex',
    options: {
      kind: {
        kind: 'choice',
        summary: 'In all directions, of the contour, or of the line of fall',
        choices: ['total', 'plan', 'profile'],
        default: 'total',
      },
    },
    ...adjacent,
    // A contour's curvature has no bound near level ground, so the ramp ends at a radius of 10 m.
    display: ({ kind }) => ({
      ramp: longTailedRamp('diverging'),
      ...(kind === 'plan' && { range: { min: -0.1, max: 0.1 } }),
      unit: 'per metre',
    }),
    run: curvature,
  }),
  defineOperation({
    name: 'normals',
    summary: 'One component of the unit normal',
    options: {
      component: { kind: 'choice', summary: 'Which', choices: ['east', 'north', 'up'], default: 'up' },
      method: gradientMethod,
    },
    ...adjacent,
    display: ({ component }) =>
      component === 'up' ? { ramp: 'grey', unit: 'cosine' } : { ramp: 'diverging', unit: 'cosine' },
    run: (dem, { component, out, ...options }) => normals(dem, { ...options, out: { [component]: out } })[component],
  }),
  defineOperation({
    name: 'gradient-distance',
    summary: 'How differently two terrains are tilted; 0 where they are parallel',
    options: {
      other: { kind: 'grid', summary: 'The second terrain, on the same cells', required: true },
      method: gradientMethod,
    },
    ...adjacent,
    display: () => ({ ramp: longTailedRamp('heat'), unit: '1 − cosine' }),
    run: (dem, options) => gradientDistance(dem, options.other, options),
  }),
];
