import { expect, test } from 'vitest';
import { parseNumber, rasterNumber } from './parse-number.js';

test.each([
  [' -9999 ', -9999],
  ['−12,5', -12.5],
  ['1,234', 1.234],
  ['+.5E1', 5],
])('%j is the same number in a table and in a raster', (text, value) => {
  expect([parseNumber(text), rasterNumber(text)]).toEqual([value, value]);
});

test.each([
  ['0.15D+03', 150],
  ['30,', 30],
  ['-nan(ind)', NaN],
  ['-Infinity', NaN],
  ['-1.#IND', NaN],
  ['-1.79769313486232e+308', NaN],
  ['', undefined],
  ['12 m', undefined],
  ['0x10', undefined],
  ['information', undefined],
])('%j is no number in a table, and %d in a raster', (text, value) => {
  expect([parseNumber(text), rasterNumber(text)]).toEqual([NaN, value]);
});

test.each(['1,234,567.5', "1'234'567.5", '1.234.567,5'])('only a table may group digits, as in %s', (text) => {
  expect([parseNumber(text), rasterNumber(text)]).toEqual([1_234_567.5, undefined]);
});
