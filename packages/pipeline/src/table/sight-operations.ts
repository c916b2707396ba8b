import { totalViewshed, viewshed } from '@terrain/visibility';
import { defineOperation } from './define-operation.js';
import type { Operation } from './operation.js';

const sight = {
  observerHeight: {
    kind: 'number',
    summary: 'From the ground to the eye',
    unit: 'metres',
    default: 2,
    min: 0,
    example: 30,
  },
  targetHeight: { kind: 'number', summary: 'From the ground to what is looked at', unit: 'metres', default: 0, min: 0 },
  maxDistance: {
    kind: 'number',
    summary: 'How far to look; by default, to the edge',
    unit: 'metres',
    above: 0,
    example: 150,
  },
  curvature: { kind: 'boolean', summary: 'The ground curves away with the globe', default: true },
  refraction: {
    kind: 'number',
    summary: 'The share of that curvature that light follows',
    unit: 'factor',
    default: 0.14286,
    min: -10,
    max: 10,
    example: 0.25,
  },
} as const;

export const sightOperations: readonly Operation[] = [
  defineOperation({
    name: 'viewshed',
    summary: '1 where an observer sees the ground, and 0 where it is hidden',
    options: {
      observer: { kind: 'point', summary: 'Where the observer stands', required: true },
      ...sight,
      measure: {
        kind: 'choice',
        summary: 'Whether each target is seen, or how far it would have to rise to be',
        choices: ['visibility', 'hidden-height'],
        default: 'visibility',
      },
    },
    result: 'analysis',
    margin: 'global',
    display: ({ measure }) =>
      measure === 'visibility'
        ? {
            ramp: { colors: ['#33384a', '#ffd23f'] },
            range: { min: 0, max: 1 },
            unit: 'visible',
            classNames: ['Hidden', 'Visible'],
          }
        : { ramp: 'heat', unit: 'metres' },
    run: viewshed,
  }),
  defineOperation({
    name: 'total-viewshed',
    summary: 'How much ground an observer on each cell would see',
    options: {
      ...sight,
      directions: {
        kind: 'number',
        summary: 'How many bearings to look along',
        unit: 'bearings',
        integer: true,
        min: 4,
        max: 3600,
        default: 64,
      },
      unit: {
        kind: 'choice',
        summary: 'The share of the ground within range, or its area',
        choices: ['share', 'square-metres'],
        default: 'share',
      },
    },
    result: 'analysis',
    margin: 'global',
    display: ({ unit }) => ({ ramp: 'perceptual', unit: unit === 'share' ? 'share of the ground' : 'square metres' }),
    run: totalViewshed,
  }),
];
