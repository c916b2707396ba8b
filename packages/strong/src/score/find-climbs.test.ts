import { trackOf } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { findClimbs } from './find-climbs.js';

test('a loss of just maxLoss ends a climb, and just minGain or minGrade makes one', () => {
  const track = trackOf('0 0 0, 800 0 100, 900 0 80, 1700 0 180');
  const gains = (options) => findClimbs(track, options).map(({ gain }) => gain);
  expect(gains({ maxLoss: 20, minGain: 100, minGrade: 0.125 })).toEqual([100, 100]);
  expect(gains({ maxLoss: 20.01 })).toEqual([180]);
  expect(gains({ minGain: 100.01 })).toEqual([]);
  expect(gains({ minGrade: 0.126 })).toEqual([]);
});
