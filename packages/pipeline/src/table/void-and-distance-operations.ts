import { distanceField, fillVoids } from '@terrain/grid';
import { defineOperation } from './define-operation.js';
import type { Operation } from './operation.js';

export const voidAndDistanceOperations: readonly Operation[] = [
  defineOperation({
    name: 'fill-voids',
    summary: 'Interpolate across holes in the data',
    options: {
      maxArea: { kind: 'number', summary: 'Leave holes larger than this', unit: 'square-metres', min: 0, example: 50 },
      enclosedOnly: { kind: 'boolean', summary: 'Leave holes that reach the edge, such as the sea', default: false },
    },
    result: 'terrain',
    margin: 'global',
    run: fillVoids,
  }),
  defineOperation({
    name: 'distance-field',
    summary: 'Metres to the nearest cell that reaches a threshold',
    options: {
      threshold: {
        kind: 'number',
        summary: 'Targets are at or above this; by default, all cells above 0',
        unit: 'value',
        example: 60,
      },
      below: { kind: 'boolean', summary: 'Targets are at or below the threshold, by default 0', default: false },
    },
    result: 'analysis',
    margin: 'global',
    display: () => ({ ramp: 'perceptual', unit: 'metres' }),
    run: distanceField,
  }),
];
