import { warp } from '@terrain/georef';
import { defineOperation } from './define-operation.js';
import type { Operation } from './operation.js';

const count = { kind: 'number', unit: 'cells', integer: true, min: 1, example: 12 } as const;

export const warpOperation: Operation = defineOperation({
  name: 'warp',
  summary: 'Reproject, or bring onto the cells of another grid',
  options: {
    crs: { kind: 'crs', summary: "The system to warp to, by default the input's own" },
    like: { kind: 'grid', geometryOnly: true, summary: 'A grid whose system and cells to take' },
    cellSize: {
      kind: 'number',
      unit: 'size',
      above: 0,
      example: 25,
      summary: "In the new system's units; by default about the input's",
    },
    width: { ...count, summary: 'Columns, in place of a cell size' },
    height: { ...count, summary: 'Rows, in place of a cell size' },
    method: {
      kind: 'choice',
      choices: ['bilinear', 'bicubic', 'nearest', 'average'],
      default: 'bilinear',
      summary: 'Use nearest for classes and bearings',
    },
    antialias: { kind: 'boolean', default: true, summary: 'Widen the filter where cells grow' },
  },
  result: 'terrain',
  margin: 'global',
  run: warp,
});
