import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeValue } from './checks.js';
import { escapeMarkup } from './escape-markup.js';
import { PriorityQueue } from './priority-queue.js';
import { createProgress } from './progress.js';
import { createRandom } from './random.js';

const draw = (count, next) => Array.from({ length: count }, () => next());
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

test('a seed decides the stream, and a fork does not depend on what was drawn', () => {
  expect(draw(5, createRandom(7).next)).toEqual(draw(5, createRandom(7).next));
  const used = createRandom(7);
  const before = draw(5, used.next);
  expect(draw(5, used.fork('tile').next)).toEqual(draw(5, createRandom(7).fork('tile').next));
  expect(draw(5, used.fork('tile').next)).not.toEqual(before);
  expect(() => createRandom(NaN)).toThrow(/seed/);
});

test.each([
  ['within a stream', createRandom(1).next],
  [
    'across consecutive seeds',
    (
      (seed) => () =>
        createRandom(seed++).next()
    )(0),
  ],
])('successive pairs are uniform %s', (_, next) => {
  const counts = new Array(100).fill(0);
  for (let pair = 0; pair < 20_000; pair++) counts[10 * Math.floor(10 * next()) + Math.floor(10 * next())]++;
  // Chi-squared with 99 degrees of freedom is below 149 in all but one case in a thousand.
  expect(100 * mean(counts.map((count) => (count - 200) ** 2 / 200))).toBeLessThan(149);
});

test('normal, integer and between have their distributions', () => {
  const random = createRandom('shape');
  const normals = draw(100_000, random.normal);
  expect([1, 2, 4].map((power) => mean(normals.map((value) => value ** power)))).toEqual([
    expect.closeTo(0, 1),
    expect.closeTo(1, 1),
    expect.closeTo(3, 0),
  ]);
  expect(new Set(draw(200, () => random.integer(3)))).toEqual(new Set([0, 1, 2]));
  expect(mean(draw(10_000, () => random.between(4, 5)))).toBeCloseTo(4.5, 1);
});

test('the queue gives what sorting gives, with ties by index', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(5000), fc.nat(30)), { maxLength: 3000, size: 'max' }), (entries) => {
      const queue = new PriorityQueue();
      for (const [item, priority] of entries) queue.push(item, priority);
      expect(entries.map(() => queue.pop())).toEqual(
        entries.toSorted((a, b) => a[1] - b[1] || a[0] - b[0]).map(([item]) => item),
      );
    }),
    { numRuns: 30 },
  );
});

test('progress is thinned to percents, ends at 1, and stops on a plain flag', () => {
  const seen = [];
  const signal = { aborted: false };
  const progress = createProgress({ onProgress: (fraction) => seen.push(fraction), signal }, 10_000);
  for (let done = 1; done <= 10_000; done++) progress(done);
  expect([seen.length, seen.at(-1)]).toEqual([101, 1]);
  signal.aborted = true;
  expect(() => progress(1)).toThrow(expect.objectContaining({ name: 'TerrainError', code: 'ABORTED' }));
});

test('markup is escaped, and what XML cannot hold is replaced', () => {
  expect(escapeMarkup(`<a b="c">&'富🗻\0\ud800`)).toBe('&#60;a b=&#34;c&#34;&#62;&#38;&#39;富🗻\ufffd\ufffd');
});

test.each([
  [{ x: 1, y: 2 }, '{ x, y }'],
  [{}, '{}'],
  [Promise.resolve(), 'a Promise'],
  [new Int16Array(2), 'an Int16Array'],
  [{ width: 2, height: 1, data: new Float32Array(2) }, 'a grid of 2 x 1 cells'],
])('an error says what kind of object it received: %#', (value, words) => {
  expect(describeValue(value)).toBe(words);
});
