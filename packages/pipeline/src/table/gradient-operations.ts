import { aspect, slope } from '@terrain/stats';
import { hillshade } from '@terrain/visibility';
import { defineOperation } from './define-operation.js';
import { gradientMethod as method, slopeDisplay, slopeUnit } from './gradient-options.js';
import type { Operation } from './operation.js';

export const gradientOperations: readonly Operation[] = [
  defineOperation({
    name: 'slope',
    summary: 'Steepness of the ground',
    options: { unit: slopeUnit, method },
    result: 'analysis',
    margin: () => 1,
    display: slopeDisplay,
    run: slope,
  }),
  defineOperation({
    name: 'aspect',
    summary: 'The bearing that the ground faces; void where it is level',
    options: { method },
    result: 'analysis',
    margin: () => 1,
    display: () => ({ ramp: 'cyclic', range: { min: 0, max: 360 }, unit: 'degrees' }),
    run: aspect,
  }),
  defineOperation({
    name: 'hillshade',
    summary: 'How brightly the ground is lit, from 0 to 1',
    options: {
      azimuth: { kind: 'number', summary: 'The bearing that the light comes from', unit: 'degrees', default: 315 },
      altitude: {
        kind: 'number',
        summary: 'The height of the light above the horizon',
        unit: 'degrees',
        default: 45,
        min: 0,
        max: 90,
      },
      shading: {
        kind: 'choice',
        summary: 'The lighting model',
        choices: ['cosine', 'wrapped', 'multidirectional'],
        default: 'cosine',
      },
      exaggeration: {
        kind: 'number',
        summary: 'Stretches heights, to show gentle relief',
        unit: 'factor',
        default: 1,
        above: 0,
      },
      method,
    },
    result: 'analysis',
    margin: () => 1,
    display: () => ({ ramp: 'grey', range: { min: 0, max: 1 }, unit: 'brightness' }),
    run: hillshade,
  }),
];
