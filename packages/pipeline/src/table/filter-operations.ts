import { focalMax, focalMean, focalMin } from '@terrain/grid';
import { windowMargin } from '@terrain/grid/internal';
import { defineOperation } from './define-operation.js';
import type { Operation } from './operation.js';
import { windowOptions } from './window-options.js';

const focal = { options: windowOptions, result: 'terrain', margin: windowMargin } as const;

export const filterOperations: readonly Operation[] = [
  defineOperation({ name: 'focal-mean', summary: 'The mean of the square round each cell', ...focal, run: focalMean }),
  defineOperation({ name: 'focal-min', summary: 'The lowest of the square round each cell', ...focal, run: focalMin }),
  defineOperation({ name: 'focal-max', summary: 'The highest of the square round each cell', ...focal, run: focalMax }),
];
