import { add, clamp, equalize, invert, lerp, multiply, normalize, subtract, terrace } from '@terrain/grid';
import { defineOperation } from './define-operation.js';
import type { Operation } from './operation.js';

const other = { kind: 'grid-or-number', summary: 'A raster on the same cells, or a number', required: true } as const;

const byCell = { result: 'terrain', margin: () => 0 } as const;
const byRange = { result: 'terrain', margin: 'global' } as const;

export const arithmeticOperations: readonly Operation[] = [
  defineOperation({
    name: 'add',
    summary: 'Add a number or another raster',
    options: { other, weight: { kind: 'grid-or-number', summary: 'Multiplies what is added', default: 1 } },
    ...byCell,
    run: (grid, options) => add(grid, options.other, options),
  }),
  defineOperation({
    name: 'subtract',
    summary: 'Take away a number or another raster',
    options: { other },
    ...byCell,
    run: (grid, options) => subtract(grid, options.other, options),
  }),
  defineOperation({
    name: 'multiply',
    summary: 'Multiply by a number or another raster',
    options: { other },
    ...byCell,
    run: (grid, options) => multiply(grid, options.other, options),
  }),
  defineOperation({
    name: 'lerp',
    summary: 'Blend towards a number or another raster',
    options: { other, weight: { kind: 'grid-or-number', summary: '0 gives the input, and 1 the other', default: 0.5 } },
    ...byCell,
    run: (grid, options) => lerp(grid, options.other, options),
  }),
  defineOperation({
    name: 'clamp',
    summary: 'Hold the heights between a floor and a ceiling',
    options: {
      min: { kind: 'number', summary: 'The floor', unit: 'metres', example: 30 },
      max: { kind: 'number', summary: 'The ceiling', unit: 'metres', example: 50 },
    },
    ...byCell,
    run: clamp,
  }),
  defineOperation({
    name: 'normalize',
    summary: 'Stretch the heights to a range',
    options: {
      min: { kind: 'number', summary: 'What the lowest cell becomes', unit: 'value', default: 0, example: -1 },
      max: { kind: 'number', summary: 'What the highest cell becomes', unit: 'value', default: 1 },
    },
    ...byRange,
    run: normalize,
  }),
  defineOperation({
    name: 'invert',
    summary: 'Turn the terrain upside down',
    options: {
      about: {
        kind: 'number',
        summary: 'The height of the mirror; by default half way up',
        unit: 'metres',
        example: 0,
      },
    },
    result: 'terrain',
    margin: (_, { about }) => (about === undefined ? Infinity : 0),
    run: invert,
  }),
  defineOperation({
    name: 'equalize',
    summary: 'Spread the heights evenly over their range',
    options: {},
    ...byRange,
    run: equalize,
  }),
  defineOperation({
    name: 'terrace',
    summary: 'Cut the terrain into level steps',
    options: {
      levels: {
        kind: 'number',
        summary: 'How many heights remain; by default 8',
        unit: 'count',
        integer: true,
        min: 2,
        example: 5,
      },
      interval: { kind: 'number', summary: 'Or the height of a step', unit: 'metres', above: 0, example: 10 },
    },
    result: 'terrain',
    margin: (_, { interval }) => (interval === undefined ? Infinity : 0),
    run: terrace,
  }),
];
