import { concat, crop, fitUnitBox, mosaic, orient, pad, resample, scaleTerrain, subdivide } from '@terrain/grid';
import { createProgress, GRID_SYMMETRIES, markVoids } from '@terrain/grid/internal';
import { defineOperation } from './define-operation.js';
import type { Operation } from './operation.js';

/** Their results lie on other cells than their inputs. */
const reshaping = { result: 'terrain', margin: 'global' } as const;

const cells = { kind: 'number', unit: 'cells', integer: true } as const;
const side = { ...cells, min: 0, example: 2 } as const;
const size = { ...cells, min: 1, required: true, example: 30 } as const;
const stretch = { kind: 'number', unit: 'factor', above: 0, example: 3 } as const;

export const reshapeOperations: readonly Operation[] = [
  defineOperation({
    name: 'crop',
    summary: 'Cut out a window of cells',
    options: {
      column: { ...cells, summary: 'Its first column, counting from 0', default: 0 },
      row: { ...cells, summary: 'Its first row, counting from 0', default: 0 },
      width: { ...size, summary: 'How many columns' },
      height: { ...size, summary: 'How many rows' },
    },
    ...reshaping,
    run(grid, options) {
      const progress = createProgress(options, 1);
      const part = crop(grid, options, options);
      markVoids(part);
      progress(1);
      return part;
    },
  }),
  defineOperation({
    name: 'pad',
    summary: 'Add a border of cells',
    options: {
      cells: { ...side, summary: 'On each side that is not named; by default 1 if none is' },
      top: { ...side, summary: 'Before the first row' },
      right: { ...side, summary: 'After the last column' },
      bottom: { ...side, summary: 'After the last row' },
      left: { ...side, summary: 'Before the first column' },
      mode: {
        kind: 'choice',
        summary: 'What fills the border; by default the cells at the edge',
        choices: ['mirror', 'wrap', 'edge', 'constant'],
      },
      value: { kind: 'number', summary: 'The constant; by default a void', unit: 'metres', example: 0 },
    },
    ...reshaping,
    run: pad,
  }),
  defineOperation({
    name: 'resample',
    summary: 'The same ground with more or fewer cells',
    options: {
      width: { ...size, summary: 'How many columns' },
      height: { ...size, summary: 'How many rows' },
      method: {
        kind: 'choice',
        summary: 'How to find the new heights; average is the one for shrinking',
        choices: ['nearest', 'bilinear', 'triangular', 'bicubic', 'average'],
        default: 'bilinear',
      },
    },
    ...reshaping,
    run: resample,
  }),
  defineOperation({
    name: 'subdivide',
    summary: 'Divide each cell into finer ones, smoothly or with noise',
    options: {
      factor: {
        kind: 'number',
        summary: 'New cells across each old one',
        unit: 'count',
        default: 2,
        integer: true,
        min: 1,
      },
      noise: {
        kind: 'number',
        summary: 'The most to raise or lower a cell at random',
        unit: 'metres',
        default: 0,
        min: 0,
      },
      seed: { kind: 'number', summary: 'Decides the noise', unit: 'seed', default: 0 },
    },
    ...reshaping,
    run: subdivide,
  }),
  defineOperation({
    name: 'orient',
    summary: 'Turn the cells clockwise, or flip them',
    options: {
      symmetry: { kind: 'choice', summary: 'The turn or flip', choices: GRID_SYMMETRIES, required: true },
      moveGround: {
        kind: 'boolean',
        summary: 'Turn the ground itself; otherwise each cell keeps its place on the map',
        default: false,
      },
    },
    ...reshaping,
    run: orient,
  }),
  defineOperation({
    name: 'concat',
    summary: 'Join another raster on, edge to edge',
    options: {
      other: { kind: 'grid', summary: 'A raster with cells of the same size', required: true },
      direction: { kind: 'choice', summary: 'Where it goes', choices: ['right', 'down'], default: 'right' },
    },
    ...reshaping,
    run: (grid, options) => concat([grid, options.other], options),
  }),
  defineOperation({
    name: 'mosaic',
    summary: 'Lay another raster over the input, in its place on the map',
    options: { other: { kind: 'grid', summary: 'A raster whose cells line up with the input', required: true } },
    ...reshaping,
    run: (grid, options) => mosaic([grid, options.other], options),
  }),
  defineOperation({
    name: 'scale-terrain',
    summary: 'Make the terrain larger or smaller',
    options: {
      factor: { ...stretch, summary: 'For each axis that is not named', default: 1 },
      x: { ...stretch, summary: 'West to east' },
      y: { ...stretch, summary: 'South to north' },
      z: { kind: 'number', summary: 'For heights', unit: 'factor', example: 2 },
    },
    ...reshaping,
    run: scaleTerrain,
  }),
  defineOperation({
    name: 'fit-unit-box',
    summary: 'Centre the terrain and scale it to a side of 1, keeping its slopes',
    options: {},
    ...reshaping,
    run: fitUnitBox,
  }),
];
