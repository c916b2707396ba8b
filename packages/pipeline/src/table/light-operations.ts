import { invalidArgument } from '@terrain/grid/internal';
import {
  accessibility,
  ambientOcclusion,
  illuminate,
  shadows,
  skyView,
  sunExposure,
  type WeightedLight,
} from '@terrain/visibility';
import { horizonMargin } from '@terrain/visibility/internal';
import { defineOperation } from './define-operation.js';
import type { Operation } from './operation.js';
import { placeOnEarth } from './place-on-earth.js';

const directions = {
  kind: 'number',
  summary: 'How many bearings to find the horizon along',
  unit: 'bearings',
  integer: true,
  min: 4,
  max: 3600,
} as const;
const sky = {
  radius: {
    kind: 'number',
    summary: 'How far to look for the horizon; by default, to the edge',
    unit: 'metres',
    above: 0,
    example: 100,
  },
  directions: { ...directions, default: 16 },
} as const;
const castsShadows = { kind: 'boolean', summary: 'The terrain casts shadows', default: true } as const;
const day = { kind: 'number', unit: 'day of the year', integer: true, min: 1, max: 366 } as const;

type LightLists = Readonly<Record<'azimuths' | 'altitudes' | 'weights', readonly number[]>>;

/** A list of one number serves every light. */
function lightsOf({ azimuths, altitudes, weights }: LightLists): WeightedLight[] {
  const length = Math.max(azimuths.length, altitudes.length, weights.length);
  for (const [name, list] of Object.entries({ azimuths, altitudes, weights })) {
    if (list.length !== 1 && list.length !== length)
      throw invalidArgument(name, `one number or ${length}, one for each light`, list);
  }
  return Array.from({ length }, (_, index) => ({
    azimuth: azimuths[index % azimuths.length],
    altitude: altitudes[index % altitudes.length],
    weight: weights[index % weights.length],
  }));
}

export const lightOperations: readonly Operation[] = [
  defineOperation({
    name: 'shadows',
    summary: '1 where a light reaches the ground, and 0 in shadow',
    options: {
      azimuth: {
        kind: 'number',
        summary: 'The bearing that the light comes from',
        unit: 'degrees',
        default: 315,
        example: 180,
      },
      altitude: {
        kind: 'number',
        summary: 'The height of the light above the horizon',
        unit: 'degrees',
        default: 45,
        min: -90,
        max: 90,
        example: 15,
      },
    },
    result: 'analysis',
    margin: 'global',
    display: () => ({ ramp: { colors: ['#27324d', '#fbeec1'] }, range: { min: 0, max: 1 }, unit: 'lit' }),
    run: shadows,
  }),
  defineOperation({
    name: 'illuminate',
    summary: 'Brightness under several lights, with their shadows, from 0 to 1',
    options: {
      azimuths: {
        kind: 'numbers',
        summary: 'The bearing that each light comes from',
        unit: 'degrees',
        default: [315],
        example: [270, 0],
      },
      altitudes: {
        kind: 'numbers',
        summary: 'The height of each light above the horizon',
        unit: 'degrees',
        min: -90,
        max: 90,
        default: [45],
        example: [15, 60],
      },
      weights: {
        kind: 'numbers',
        summary: 'The strength of each light beside the others',
        unit: 'factor',
        min: 0,
        default: [1],
        example: [2, 1],
      },
      shadows: castsShadows,
    },
    result: 'analysis',
    margin: (_, options) => (options.shadows ? Infinity : 1),
    display: () => ({ ramp: 'grey', range: { min: 0, max: 1 }, unit: 'brightness' }),
    run: (dem, options) => illuminate(dem, { ...options, lights: lightsOf(options) }),
  }),
  defineOperation({
    name: 'sun-exposure',
    summary: 'Mean direct sunlight over a year or a range of days, nights included',
    options: {
      latitude: {
        kind: 'number',
        summary: 'By default, from the coordinate system',
        unit: 'degrees',
        min: -90,
        max: 90,
        example: 47,
      },
      trueNorth: {
        kind: 'number',
        summary: 'The bearing of true north on the grid; by default, from the coordinate system',
        unit: 'degrees',
        example: 2,
      },
      firstDay: { ...day, summary: 'The day to begin with', default: 1, example: 335 },
      lastDay: {
        ...day,
        summary: 'The day to end with, in the next year if it is before the first',
        default: 365,
        example: 59,
      },
      dayStep: {
        kind: 'number',
        summary: 'The time between the days that are sampled',
        unit: 'days',
        default: 5,
        min: 1,
      },
      hourStep: {
        kind: 'number',
        summary: 'The time between samples in a day',
        unit: 'hours',
        default: 1,
        min: 0.05,
        max: 12,
      },
      shadows: castsShadows,
      directions: { ...directions, default: 72, example: 36 },
    },
    result: 'analysis',
    margin: 'global',
    display: () => ({ ramp: 'perceptual', unit: 'share of constant, square-on sun' }),
    run: (dem, options) => {
      const { latitude, trueNorth } = options;
      const place = latitude === undefined || trueNorth === undefined ? placeOnEarth(dem) : {};
      return sunExposure(dem, {
        ...options,
        latitude: latitude ?? place.latitude,
        trueNorth: trueNorth ?? place.trueNorth,
      });
    },
  }),
  defineOperation({
    name: 'sky-view',
    summary: 'The share of the sky that is in view',
    options: {
      ...sky,
      weighting: {
        kind: 'choice',
        summary: 'Count all the sky alike, or by the diffuse light that it gives the ground',
        choices: ['solid-angle', 'cosine'],
        default: 'solid-angle',
      },
    },
    result: 'analysis',
    margin: (grid, { radius }) => horizonMargin(grid, radius),
    display: () => ({ ramp: 'perceptual', unit: 'share of the sky' }),
    run: skyView,
  }),
  defineOperation({
    name: 'accessibility',
    summary: "The open share of the hemisphere round the ground's normal",
    options: sky,
    result: 'analysis',
    margin: (grid, { radius }) => horizonMargin(grid, radius),
    display: () => ({ ramp: 'grey', unit: 'open share' }),
    run: accessibility,
  }),
  defineOperation({
    name: 'ambient-occlusion',
    summary: 'Brightness under light from all round: 1 in the open, 0 if enclosed',
    options: sky,
    result: 'analysis',
    margin: (grid, { radius }) => horizonMargin(grid, radius),
    display: () => ({ ramp: 'grey', unit: 'brightness' }),
    run: ambientOcclusion,
  }),
];
