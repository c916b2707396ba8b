import type { GridGeometry } from '@terrain/grid';
import { blurMargin, groundSteps, windowMargin } from '@terrain/grid/internal';
import {
  areaRatio,
  hillslopeAsymmetry,
  jut,
  localDeviation,
  localRange,
  peakedness,
  reliefSteepness,
  ruggedness,
  rut,
  surfaceRoughness,
  topographicPosition,
} from '@terrain/stats';
import { defineOperation } from './define-operation.js';
import { longTailedRamp } from './long-tailed-ramp.js';
import type { Display, Operation } from './operation.js';
import { windowOptions } from './window-options.js';

const metres = (): Display => ({ ramp: 'heat', unit: 'metres' });

const inWindow = { options: windowOptions, result: 'analysis', margin: windowMargin, display: metres } as const;

const inDisc = {
  options: {
    radius: {
      kind: 'number',
      summary: 'How far to look from each cell',
      unit: 'metres',
      above: 0,
      required: true,
      example: 150,
    },
  },
  result: 'analysis',
  margin: discMargin,
  display: metres,
} as const;

export const reliefOperations: readonly Operation[] = [
  defineOperation({
    name: 'topographic-position',
    summary: 'Height above the mean of the square round each cell',
    ...inWindow,
    display: () => ({ ramp: longTailedRamp('diverging'), unit: 'metres' }),
    run: topographicPosition,
  }),
  defineOperation({
    name: 'ruggedness',
    summary: 'How far each cell differs from those round it',
    ...inWindow,
    options: {
      ...windowOptions,
      method: {
        kind: 'choice',
        summary: "The root of the summed squares (Riley's), or the mean absolute difference (Wilson's)",
        choices: ['squared', 'absolute'],
        default: 'squared',
      },
    },
    run: ruggedness,
  }),
  defineOperation({
    name: 'local-deviation',
    summary: 'The standard deviation of the square round each cell',
    ...inWindow,
    run: localDeviation,
  }),
  defineOperation({
    name: 'local-range',
    summary: 'The highest minus the lowest of the square round each cell',
    ...inWindow,
    run: localRange,
  }),
  defineOperation({
    name: 'area-ratio',
    summary: 'Surface area over plan area',
    ...inWindow,
    margin: (grid, options) => windowMargin(grid, options) + 1,
    display: () => ({ ramp: longTailedRamp('heat'), unit: 'factor' }),
    run: areaRatio,
  }),
  defineOperation({
    name: 'surface-roughness',
    summary: 'The spread of the normals; 0 on any plane',
    options: {
      ...windowOptions,
      blurRadius: {
        kind: 'number',
        summary: 'First blur the terrain by this much',
        unit: 'metres',
        min: 0,
        default: 0,
        example: 20,
      },
    },
    result: 'analysis',
    margin: (grid, options) => windowMargin(grid, options) + 1 + blurMargin(grid, { radius: options.blurRadius }),
    display: () => ({ ramp: 'heat', unit: 'degrees' }),
    run: surfaceRoughness,
  }),
  defineOperation({
    name: 'peakedness',
    summary: 'The share of the square round each cell that is no higher',
    ...inWindow,
    display: () => ({ ramp: 'perceptual', range: { min: 0, max: 1 }, unit: 'share' }),
    run: peakedness,
  }),
  defineOperation({
    name: 'relief-steepness',
    summary: 'How high and how steeply each cell stands over the ground round it',
    ...inDisc,
    options: {
      radius: { ...inDisc.options.radius, example: 250 },
      exact: {
        kind: 'boolean',
        summary: 'Visit every cell, rather than take distant ground in blocks',
        default: false,
      },
    },
    run: reliefSteepness,
  }),
  defineOperation({
    name: 'jut',
    summary: 'How imposingly each cell rises over its surroundings',
    ...inDisc,
    run: jut,
  }),
  defineOperation({ name: 'rut', summary: 'How imposingly its surroundings rise over each cell', ...inDisc, run: rut }),
  defineOperation({
    name: 'hillslope-asymmetry',
    summary: 'Whether slopes that face one way are steeper than those opposite',
    options: {
      radius: { ...inDisc.options.radius, summary: windowOptions.radius.summary, example: 80 },
      bearing: {
        kind: 'number',
        summary: 'The way that the first slopes face',
        unit: 'degrees',
        default: 0,
        example: 90,
      },
      tolerance: {
        kind: 'number',
        summary: 'How far a slope may face to either side',
        unit: 'degrees',
        above: 0,
        max: 90,
        default: 45,
      },
      minGrade: {
        kind: 'number',
        summary: 'Ignore ground gentler than this',
        unit: 'grade',
        min: 0,
        default: 0.05,
        example: 0.2,
      },
    },
    result: 'analysis',
    margin: (grid, { radius }) => windowMargin(grid, { radius }) + 1,
    display: () => ({ ramp: 'diverging', range: { min: -0.3, max: 0.3 }, unit: 'log₁₀ of the ratio' }),
    run: hillslopeAsymmetry,
  }),
];

/** On a sheared grid a disc spans more cells than its radius does along a row or a column. */
function discMargin(grid: GridGeometry, { radius }: { readonly radius: number }): number {
  const [a, b, c, d] = groundSteps(grid)((grid.height - 1) / 2);
  const stretch = (Math.hypot(a, c) * Math.hypot(b, d)) / Math.abs(a * d - b * c);
  return windowMargin(grid, { radius: radius * stretch });
}
