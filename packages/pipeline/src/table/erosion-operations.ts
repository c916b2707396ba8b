import {
  hydraulicErosion,
  multiScaleErosion,
  rainErosion,
  smoothBreach,
  streamPowerErosion,
  thermalErosion,
} from '@terrain/erosion';
import { defineOperation } from './define-operation.js';
import type { Operation } from './operation.js';

// An option that several models take has one summary, so that `terrain erode` can offer it once.

const ground = {
  mask: { kind: 'grid', summary: 'How freely each cell may change, from 0 to 1' },
  hardness: { kind: 'grid', summary: 'How well each cell resists wear, from 0 to 1' },
} as const;

const scales = {
  radius: {
    kind: 'number',
    summary: "The widest scale; by default an eightieth of the map's side, up to 160",
    unit: 'metres',
    min: 0,
    example: 60,
  },
  series: { kind: 'choice', summary: 'How the scales shrink', choices: ['geometric', 'linear'], default: 'geometric' },
  ratio: {
    kind: 'number',
    summary: 'The second scale as a share of the first',
    unit: 'share',
    above: 0,
    max: 0.99,
    default: 0.5,
    example: 0.7,
  },
  radii: {
    kind: 'numbers',
    summary: 'The scales themselves, with 0 for the cells',
    unit: 'metres',
    min: 0,
    example: [200, 50, 0],
  },
} as const;

const seed = { kind: 'number', summary: 'Chooses the random numbers', unit: 'seed', default: 0 } as const;
const seaLevel = {
  kind: 'number',
  summary: 'Water cuts no lower, and builds deltas there',
  unit: 'metres',
  example: 40,
} as const;
const talusAngle = {
  kind: 'number',
  summary: 'Steeper ground slides',
  unit: 'degrees',
  min: 0,
  max: 90,
  default: 40,
} as const;
const years = { kind: 'number', summary: 'How long it lasts', unit: 'years', min: 0, example: 2000 } as const;
const steps = {
  kind: 'number',
  summary: 'Steps in time, at the widest scale if there are several',
  unit: 'count',
  integer: true,
  min: 1,
  default: 20,
  example: 5,
} as const;
const deposition = {
  kind: 'number',
  summary: 'How readily sediment settles',
  unit: 'factor',
  min: 0,
  example: 0.2,
} as const;
const slideRate = {
  kind: 'number',
  summary: 'How fast steep ground slides',
  unit: 'm²/year',
  min: 0,
  example: 0.01,
} as const;
const creepRate = {
  kind: 'number',
  summary: 'How fast soil creeps down any slope',
  unit: 'm²/year',
  min: 0,
  example: 0.01,
} as const;
const maxDistance = {
  kind: 'number',
  summary: "How far a drop runs; by default a tenth of the map's side, up to 1500",
  unit: 'metres',
  above: 0,
  example: 40,
} as const;
const length = { kind: 'number', unit: 'metres', min: 0, example: 50 } as const;

export const erosionOperations: readonly Operation[] = [
  defineOperation({
    name: 'multi-scale-erosion',
    summary: 'Valleys, gullies, fans and scree, from the widest scale down to the cells',
    options: {
      strength: { kind: 'number', summary: 'Multiplies the wear', unit: 'factor', min: 0, max: 1000, default: 1 },
      ...scales,
      steps,
      stepRatio: {
        kind: 'number',
        summary: "Each scale's steps as a share of those before",
        unit: 'share',
        above: 0,
        max: 1,
        default: 0.85,
        example: 0.5,
      },
      deposition: { ...deposition, max: 2, default: 0.6 },
      talusAngle,
      seaLevel,
      seed,
      ...ground,
    },
    result: 'terrain',
    margin: 'global',
    run: multiScaleErosion,
  }),
  defineOperation({
    name: 'stream-power-erosion',
    summary: 'Landscape evolution by rivers, uplift and creep',
    options: {
      years: { ...years, max: 1e12, default: 5e4 },
      steps,
      erodibility: {
        kind: 'number',
        summary: 'The K of the law K A^m S^n',
        unit: 'number',
        min: 0,
        default: 2e-5,
        example: 1e-4,
      },
      areaExponent: {
        kind: 'number',
        summary: 'The m of that law',
        unit: 'power',
        min: 0,
        max: 4,
        default: 0.5,
        example: 0.4,
      },
      slopeExponent: { kind: 'number', summary: 'The n of that law', unit: 'power', above: 0, max: 8, default: 1 },
      uplift: { kind: 'grid-or-number', summary: 'Metres a year by which the land rises', default: 0 },
      deposition: { ...deposition, max: 100, default: 0.5 },
      creepRate: { ...creepRate, default: 0.002 },
      slideRate: { ...slideRate, default: 0.05 },
      talusAngle: { ...talusAngle, default: 35 },
      rillSpacing: {
        kind: 'number',
        summary: 'Between the rills that drain a slope; 0 for one to a cell',
        unit: 'metres',
        min: 0,
        default: 20,
      },
      flow: {
        kind: 'choice',
        summary: 'How catchments are gathered',
        choices: ['multiple', 'd8'],
        default: 'multiple',
      },
      variation: {
        kind: 'number',
        summary: 'How much erodibility varies by cell',
        unit: 'share',
        min: 0,
        max: 1,
        default: 0.3,
        example: 0,
      },
      seaLevel,
      seed,
      ...ground,
    },
    result: 'terrain',
    margin: 'global',
    run: streamPowerErosion,
  }),
  defineOperation({
    name: 'hydraulic-erosion',
    summary: 'Gullies and fans, by drops with inertia',
    options: {
      maxDistance,
      depth: {
        ...length,
        summary: "What the rain would strip from a 45° slope; by default a drop's whole run / 25",
        max: 1e6,
      },
      pickupLength: { ...length, summary: 'The run in which a drop takes its load; by default its whole run / 4' },
      settlingLength: { ...length, summary: 'The run in which it drops its load; by default its whole run / 10' },
      inertia: { ...length, summary: 'The run in which it forgets its heading; by default its whole run / 150' },
      passes: {
        kind: 'number',
        summary: 'How many drops cross the average cell',
        unit: 'count',
        integer: true,
        min: 1,
        default: 40,
        example: 10,
      },
      talusAngle,
      seaLevel,
      seed,
      ...ground,
    },
    result: 'terrain',
    margin: 'global',
    run: hydraulicErosion,
  }),
  defineOperation({
    name: 'rain-erosion',
    summary: 'Rills, by drops that step from cell to cell',
    options: {
      dropsPerCell: { kind: 'number', summary: 'How much it rains', unit: 'number', min: 0, default: 1 },
      erosion: {
        kind: 'number',
        summary: "How much of each step's fall a drop wears away",
        unit: 'share',
        min: 0,
        max: 1,
        default: 0.02,
        example: 0.05,
      },
      deposition: { ...deposition, max: 1, default: 1 },
      maxDistance,
      talusAngle,
      seed,
      ...ground,
    },
    result: 'terrain',
    margin: 'global',
    run: rainErosion,
  }),
  defineOperation({
    name: 'thermal-erosion',
    summary: 'Cliffs worn back to scree',
    options: {
      talusAngle: { ...talusAngle, default: 35 },
      years: { ...years, default: 1e4 },
      slideRate: { ...slideRate, default: 0.1 },
      creepRate: { ...creepRate, default: 0 },
      ...ground,
    },
    result: 'terrain',
    margin: 'global',
    run: thermalErosion,
  }),
  defineOperation({
    name: 'smooth-breach',
    summary: 'Open every hollow by a valley',
    options: { ...scales, ...ground },
    result: 'terrain',
    margin: 'global',
    run: smoothBreach,
  }),
];
