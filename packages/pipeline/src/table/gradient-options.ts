import { GRADIENT_METHODS } from '@terrain/grid/internal';
import type { SlopeUnit } from '@terrain/stats';
import type { Display } from './operation.js';

export const gradientMethod = {
  kind: 'choice',
  summary: 'The gradient from all eight neighbours, or from the four sides',
  choices: GRADIENT_METHODS,
  default: 'horn',
} as const;

export const slopeUnit = {
  kind: 'choice',
  summary: 'The unit of the result',
  choices: ['degrees', 'percent', 'grade'],
  default: 'degrees',
} as const;

/** 45° in each unit. */
const STEEP = { degrees: 45, percent: 100, grade: 1 };

export function slopeDisplay({ unit }: { readonly unit: SlopeUnit }): Display {
  return { ramp: 'heat', range: { min: 0, max: STEEP[unit] }, unit };
}
