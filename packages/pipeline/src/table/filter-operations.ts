import { blur, convolve, focalMax, focalMean, focalMin, sharpen } from '@terrain/grid';
import { blurMargin, invalidArgument, windowMargin } from '@terrain/grid/internal';
import { defineOperation } from './define-operation.js';
import type { Operation } from './operation.js';
import { windowOptions } from './window-options.js';

const focal = { options: windowOptions, result: 'terrain', margin: windowMargin } as const;

const blurOptions = {
  radius: { ...windowOptions.radius, summary: 'Half the side of a box, or two standard deviations of a Gaussian' },
  radiusCells: { ...windowOptions.radiusCells, summary: 'The same in cells; without either, 1 cell' },
  method: { kind: 'choice', summary: 'The shape of the weights', choices: ['gaussian', 'box'], default: 'gaussian' },
} as const;

export const filterOperations: readonly Operation[] = [
  defineOperation({
    name: 'blur',
    summary: 'Smooth the terrain',
    options: blurOptions,
    result: 'terrain',
    margin: blurMargin,
    run: blur,
  }),
  defineOperation({
    name: 'sharpen',
    summary: 'Strengthen the detail that a blur would remove',
    options: {
      amount: { kind: 'number', summary: 'How much of the detail to add again', unit: 'factor', default: 1, min: 0 },
      ...blurOptions,
    },
    result: 'terrain',
    margin: blurMargin,
    run: sharpen,
  }),
  defineOperation({
    name: 'convolve',
    summary: 'A weighted sum of the neighbours of each cell',
    options: {
      weights: {
        kind: 'numbers',
        summary: 'The weights, row by row from the top',
        unit: 'factor',
        required: true,
        example: [1, 2, 1, 2, 4, 2, 1, 2, 1],
      },
      columns: {
        kind: 'number',
        summary: 'How many weights make a row; by default they make a square',
        unit: 'cells',
        integer: true,
        min: 1,
        example: 9,
      },
      average: { kind: 'boolean', summary: 'Divide by the sum of the weights, unless it is 0', default: true },
      min: { kind: 'number', summary: 'Leave cells below this as they are', unit: 'metres', example: 30 },
      max: { kind: 'number', summary: 'Leave cells above this as they are', unit: 'metres', example: 50 },
      sequential: { kind: 'boolean', summary: 'Let each cell see the new values of those before it', default: false },
    },
    result: 'terrain',
    margin(_, { weights, columns, sequential }) {
      const { length } = inRows(weights, columns);
      return sequential ? Infinity : Math.max(length, weights.length / length) >> 1;
    },
    run: (grid, options) => convolve(grid, { ...options, weights: inRows(options.weights, options.columns) }),
  }),
  defineOperation({ name: 'focal-mean', summary: 'The mean of the square round each cell', ...focal, run: focalMean }),
  defineOperation({ name: 'focal-min', summary: 'The lowest of the square round each cell', ...focal, run: focalMin }),
  defineOperation({ name: 'focal-max', summary: 'The highest of the square round each cell', ...focal, run: focalMax }),
];

function inRows(weights: readonly number[], columns = Math.sqrt(weights.length)): number[][] {
  const length = weights.length / columns;
  if (columns % 2 !== 1 || length % 2 !== 1) {
    const expected = 'an odd number of rows times an odd number of columns';
    throw invalidArgument('The number of weights', expected, weights.length, 'Give 9 or 25, say, or the columns.');
  }
  return Array.from({ length }, (_, row) => weights.slice(row * columns, (row + 1) * columns));
}
