import { mapGrid } from '@terrain/grid';
import {
  basins,
  breachDepressions,
  depressionDepth,
  downhillCells,
  fillDepressions,
  flowAccumulation,
  flowDirections,
  flowField,
  heightAboveDrainage,
  seaDepth,
  sourceElevation,
  streamLength,
  streamPower,
  uphillCells,
  watershed,
  wetnessIndex,
} from '@terrain/hydro';
import { FLOW_METHODS, PIT_RULES } from '@terrain/hydro/internal';
import type { ColorRamp } from '@terrain/render';
import { defineOperation } from './define-operation.js';
import { longTailedRamp } from './long-tailed-ramp.js';
import type { Display, Operation } from './operation.js';

const minDrop = {
  kind: 'number',
  summary: 'The least drop from each cell to a neighbour; 0 leaves level ground',
  unit: 'metres',
  min: 0,
  default: 0,
  example: 0.01,
} as const;
const pits = {
  kind: 'choice',
  summary: 'Whether water goes on out of depressions, or ends in them',
  choices: PIT_RULES,
  default: 'drain',
} as const;
const method = {
  kind: 'choice',
  summary: 'To the steepest neighbour, or shared among all lower ones',
  choices: FLOW_METHODS,
  default: 'd8',
} as const;
const exponent = {
  kind: 'number',
  summary: 'With multiple flow, shares go by the grade to this power',
  unit: 'power',
  min: 0,
  max: 1000,
  default: 1,
} as const;
const sharing = { method: { ...method, default: 'multiple' }, exponent, pits } as const;
const slope = {
  kind: 'choice',
  summary: 'The grade of the gradient, or the mean grade to the neighbours',
  choices: ['gradient', 'average'],
  default: 'gradient',
} as const;
const from = { kind: 'point', summary: 'Where to start', required: true } as const;

const WATER: ColorRamp = { colors: ['#f6f4ea', '#a8d3e0', '#4b94c9', '#1d4f9c', '#0b1f52'] };
const MASK: Display = { ramp: WATER, range: { min: 0, max: 1.5 }, unit: 'class', classNames: ['Outside', 'Inside'] };

/** Colours by the logarithm, over as many decades as a ramp has shades for. A river carries thousands of slopes. */
function riverRamp(): ColorRamp {
  const stops = 4097;
  const colors = Array.from({ length: stops }, (_, stop) => {
    const depth = Math.log(1 + stop) / Math.log(stops);
    return [246 * (1 - depth) ** 2, 244 - 213 * depth, 234 - 142 * depth ** 2] as const;
  });
  return { colors };
}

export const waterOperations: readonly Operation[] = [
  defineOperation({
    name: 'fill-depressions',
    summary: 'Raise each depression to the level at which it spills',
    options: { minDrop },
    result: 'terrain',
    margin: 'global',
    run: fillDepressions,
  }),
  defineOperation({
    name: 'breach-depressions',
    summary: 'Cut a channel out of each depression',
    options: { minDrop },
    result: 'terrain',
    margin: 'global',
    run: breachDepressions,
  }),
  defineOperation({
    name: 'depression-depth',
    summary: 'The depth of water with every depression full',
    options: { minDrop },
    result: 'analysis',
    margin: 'global',
    display: () => ({ ramp: WATER, unit: 'metres' }),
    run: depressionDepth,
  }),
  defineOperation({
    name: 'sea-depth',
    summary: 'The depth of water with the sea at one level',
    options: {
      seaLevel: { kind: 'number', summary: 'The height of the sea', unit: 'metres', default: 0, example: 30 },
      connected: { kind: 'boolean', summary: 'Flood only what the sea reaches from an edge or a void', default: false },
    },
    result: 'analysis',
    margin: (_, { connected }) => (connected ? Infinity : 0),
    display: () => ({ ramp: WATER, unit: 'metres' }),
    run: seaDepth,
  }),
  defineOperation({
    name: 'flow-directions',
    summary: 'The neighbour that each cell drains to',
    options: {
      method,
      pits,
      encoding: {
        kind: 'choice',
        summary:
          'A bit for each receiver, from north or as ArcGIS counts; by default D8 gives 0 to 7, clockwise from north',
        choices: ['bits', 'esri'],
      },
    },
    result: 'analysis',
    margin: 'global',
    display: (options) =>
      options.encoding || options.method === 'multiple'
        ? { ramp: 'perceptual', unit: 'code' }
        : { ramp: 'classes', unit: 'class', classNames: ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW', 'Outlet', 'Pit'] },
    run: flowDirections,
  }),
  defineOperation({
    name: 'flow-accumulation',
    summary: 'How much ground drains through each cell; the DEM needs no filling',
    options: {
      unit: {
        kind: 'choice',
        summary: 'What each cell counts as',
        choices: ['cells', 'square-metres'],
        default: 'cells',
      },
      method,
      exponent,
      pits,
      weights: { kind: 'grid', summary: 'Multiplies what each cell contributes' },
      maxDistance: { kind: 'number', summary: 'How far water may travel', unit: 'metres', min: 0, example: 30 },
    },
    result: 'analysis',
    margin: 'global',
    display: ({ unit }) => ({ ramp: riverRamp(), unit: unit.replace('-', ' ') }),
    run: flowAccumulation,
  }),
  defineOperation({
    name: 'flow-field',
    summary: 'One component of the mean direction of flow',
    options: {
      component: { kind: 'choice', summary: 'Which one', choices: ['east', 'north'], default: 'east' },
      ...sharing,
    },
    result: 'analysis',
    margin: 'global',
    display: () => ({ ramp: 'diverging', range: { min: -1, max: 1 }, unit: 'share' }),
    run(dem, { component, out, ...options }) {
      const field = flowField(dem, options)[component];
      return out ? mapGrid(field, (value) => value, { out }) : field;
    },
  }),
  defineOperation({
    name: 'stream-length',
    summary: 'The longest way by which water reaches each cell',
    options: { method, pits },
    result: 'analysis',
    margin: 'global',
    display: () => ({ ramp: riverRamp(), unit: 'metres' }),
    run: streamLength,
  }),
  defineOperation({
    name: 'source-elevation',
    summary: 'The highest ground whose water reaches each cell',
    options: { method, pits },
    result: 'analysis',
    margin: 'global',
    display: () => ({ ramp: 'terrain', unit: 'metres' }),
    run: sourceElevation,
  }),
  defineOperation({
    name: 'stream-power',
    summary: 'The power of running water to erode, from area and grade',
    options: {
      areaExponent: { kind: 'number', summary: 'Of the area', unit: 'power', min: 0, max: 2, default: 0.5 },
      slopeExponent: { kind: 'number', summary: 'Of the grade', unit: 'power', min: 0, max: 4, default: 1 },
      slope,
      ...sharing,
    },
    result: 'analysis',
    margin: 'global',
    display: () => ({ ramp: longTailedRamp('heat'), unit: 'index' }),
    run: streamPower,
  }),
  defineOperation({
    name: 'wetness-index',
    summary: 'High where much water meets gentle ground',
    options: {
      slopeOffset: { kind: 'number', summary: 'Added to the grade', unit: 'grade', above: 0, default: 0.001 },
      specificArea: { kind: 'boolean', summary: 'Take the area per metre of contour', default: false },
      slope,
      ...sharing,
    },
    result: 'analysis',
    margin: 'global',
    display: () => ({ ramp: WATER, unit: 'index' }),
    run: wetnessIndex,
  }),
  defineOperation({
    name: 'height-above-drainage',
    summary: 'The height above the stream that each cell drains to',
    options: {
      minArea: {
        kind: 'number',
        summary: 'The area that makes a stream; by default that of 1000 cells',
        unit: 'square-metres',
        min: 0,
        example: 500,
      },
      pits,
    },
    result: 'analysis',
    margin: 'global',
    display: () => ({ ramp: longTailedRamp('heat'), unit: 'metres' }),
    run: heightAboveDrainage,
  }),
  defineOperation({
    name: 'basins',
    summary: 'Drainage basins, numbered from the largest',
    options: {
      minArea: {
        kind: 'number',
        summary: 'Smaller basins get 0',
        unit: 'square-metres',
        min: 0,
        default: 0,
        example: 500,
      },
      pits,
    },
    result: 'analysis',
    margin: 'global',
    // Steps of the golden angle round the colour wheel keep nearby numbers apart.
    display: () => ({ ramp: 'cyclic', range: { min: 0, max: (3 + Math.sqrt(5)) / 2 }, unit: 'basin' }),
    run: basins,
  }),
  defineOperation({
    name: 'watershed',
    summary: 'The ground whose water passes a point',
    options: {
      outlet: { kind: 'point', summary: 'The point', required: true },
      snapDistance: {
        kind: 'number',
        summary: 'Move it to the most flow within this distance',
        unit: 'metres',
        min: 0,
        default: 0,
        example: 200,
      },
      pits,
    },
    result: 'analysis',
    margin: 'global',
    display: () => MASK,
    run: watershed,
  }),
  defineOperation({
    name: 'uphill-cells',
    summary: 'The ground that can be reached from a point by only climbing',
    options: { from },
    result: 'analysis',
    margin: 'global',
    display: () => MASK,
    run: uphillCells,
  }),
  defineOperation({
    name: 'downhill-cells',
    summary: 'The ground that can be reached from a point by only descending',
    options: { from },
    result: 'analysis',
    margin: 'global',
    display: () => MASK,
    run: downhillCells,
  }),
];
