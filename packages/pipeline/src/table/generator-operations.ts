import { addFbm, addVoronoi, islandMask, midpointDisplacement, ridgeNoise, scaleFbm } from '@terrain/paint';
import { defineOperation } from './define-operation.js';
import type { Operation } from './operation.js';

const seed = { kind: 'number', summary: 'The same seed gives the same terrain', unit: 'seed', default: 0 } as const;

const wavelength = {
  kind: 'number',
  summary: 'From one of the largest hills to the next',
  unit: 'metres',
  above: 0,
  default: 4000,
  example: 100,
} as const;

const amplitude = {
  kind: 'number',
  summary: 'How high the largest hills rise; by default a tenth of the wavelength',
  unit: 'metres',
  example: 50,
} as const;

const noise = {
  wavelength,
  octaves: { kind: 'number', summary: 'Layers of ever finer detail', unit: 'count', above: 0, max: 32, default: 8 },
  lacunarity: { kind: 'number', summary: 'How much finer each octave is', unit: 'factor', min: 1, max: 16, default: 2 },
  gain: {
    kind: 'number',
    summary: "Each octave's height as a share of the one before",
    unit: 'share',
    min: 0,
    max: 2,
    default: 0.5,
    example: 0.4,
  },
  seed,
} as const;

const addedNoise = {
  amplitude,
  offset: { kind: 'number', summary: 'Added to every cell', unit: 'metres', default: 0 },
  ...noise,
} as const;

export const generatorOperations: readonly Operation[] = [
  defineOperation({
    name: 'add-fbm',
    summary: 'Add fractal hills',
    options: addedNoise,
    result: 'terrain',
    margin: () => 0,
    run: addFbm,
  }),
  defineOperation({
    name: 'scale-fbm',
    summary: 'Multiply heights by fractal noise',
    options: {
      amplitude: { kind: 'number', summary: 'How far the factor varies', unit: 'factor', default: 0.5 },
      offset: { kind: 'number', summary: "The factor's mean", unit: 'factor', default: 1 },
      ...noise,
    },
    result: 'terrain',
    margin: () => 0,
    run: scaleFbm,
  }),
  defineOperation({
    name: 'ridge-noise',
    summary: 'Add fractal mountain ridges',
    options: {
      ...addedNoise,
      damping: {
        kind: 'number',
        summary: 'How much detail the valleys lose',
        unit: 'share',
        min: 0,
        max: 1,
        default: 0.7,
        example: 0.2,
      },
    },
    result: 'terrain',
    margin: () => 0,
    run: ridgeNoise,
  }),
  defineOperation({
    name: 'add-voronoi',
    summary: 'Add bowls, pyramids or cracks, by the distances to random sites',
    options: {
      spacing: { kind: 'number', summary: 'Between sites', unit: 'metres', min: 0.001, default: 2000, example: 100 },
      coefficients: {
        kind: 'numbers',
        summary: 'The weights of the nearest site, the second nearest and so on; by default -1,1',
        unit: 'factor',
        example: [1, 0.5],
      },
      exponent: { kind: 'number', summary: 'The power of the distances', unit: 'power', above: 0, max: 16, default: 2 },
      amplitude: { ...amplitude, summary: 'The height of a distance of one spacing; by default a tenth of it' },
      seed,
    },
    result: 'terrain',
    margin: () => 0,
    run: addVoronoi,
  }),
  defineOperation({
    name: 'midpoint-displacement',
    summary: 'Add a fractal made by the diamond-square method',
    options: {
      wavelength,
      amplitude,
      gain: { ...noise.gain, summary: "Each level's displacement as a share of the one before", max: 1 },
      seed,
    },
    result: 'terrain',
    margin: () => 0,
    run: midpointDisplacement,
  }),
  defineOperation({
    name: 'island-mask',
    summary: 'Fade terrain to the sea floor towards its edges',
    options: {
      falloff: { kind: 'number', summary: 'Higher keeps more of the middle', unit: 'power', above: 0, default: 2 },
      seaFloor: { kind: 'number', summary: 'The height of the edges', unit: 'metres', default: 0 },
    },
    result: 'terrain',
    margin: 'global',
    run: islandMask,
  }),
];
