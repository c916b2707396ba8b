import { expect, test } from 'vitest';
import { naismith, tobler } from '../index.js';

test("Tobler's speeds", () => {
  const speed = (grade, options) => 3600 / tobler(options).step(1000, 1000 * grade);
  expect([speed(0), speed(0.1), speed(-0.05), speed(-0.05, { offPath: true })]).toEqual(
    [5.0367, 3.5493, 6, 3.6].map((each) => expect.closeTo(each, 4)),
  );
});

test("Naismith's times for a 10 m step", () => {
  expect([0, 1, -1, -3].map((rise) => naismith().step(10, rise))).toEqual(
    [7.2, 13.2, 5.2002, 13.1994].map((each) => expect.closeTo(each, 9)),
  );
});

test.each([
  ['tobler', tobler()],
  ['naismith', naismith()],
])('no step of %s costs less than a floor', (_, { step, floors }) => {
  for (let rise = -30; rise <= 30; rise += 0.005) {
    for (const { perRun, perRise } of floors)
      expect(step(10, rise) - (10 * perRun + rise * perRise)).toBeGreaterThan(-1e-12);
  }
});
