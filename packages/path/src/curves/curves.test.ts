import { gridOf, largestGap, LON_LAT, need, python, trackOf, UTM_31N } from '@terrain/fixtures';
import { describe, expect, test } from 'vitest';
import {
  bezier,
  bezierRound,
  bspline,
  catmullRom,
  createPath,
  cumulativeDistance,
  deCasteljau,
  fractalize,
  meanderize,
  randomPath,
  smoothPath,
} from '../index.js';

const ZIGZAG = trackOf('0 0 5, 100 200 9, 300 -50 2, 350 100 4, 600 0 7');
const SQUARE = trackOf('0 0, 8 0, 8 8, 0 8', { closed: true });
const SMOOTHERS = {
  bezier,
  bezierRound,
  bspline,
  catmullRom,
  deCasteljau,
  smoothPath,
  trailing: (path) => smoothPath(path, { inertia: 0.8, intensity: 0.5 }),
};
const rolled = (values, by) => values.map((_, index) => values[(index + by) % values.length]);
const line = (count, spacing) => createPath(Array.from({ length: count }, (_, index) => [index * spacing, 0]));

test.for(Object.entries(SMOOTHERS))('%s has no seam on a loop', ([, smooth]) => {
  const curve = smooth({ ...ZIGZAG, closed: true });
  const [x, y, value] = [ZIGZAG.x, ZIGZAG.y, ZIGZAG.value].map((column) => rolled(column, 2));
  const fromElsewhere = smooth({ x, y, value, closed: true });
  for (const key of ['x', 'y', 'value'])
    expect(largestGap(fromElsewhere[key], rolled(curve[key], (2 * curve.x.length) / 5))).toBeLessThan(1e-10);
});

describe.for(Object.entries({ ...SMOOTHERS, fractalize, meanderize }))('%s', ([, redraw]) => {
  test('draws the same shape at 70° north, across the antimeridian', () => {
    // A degree there is 38,186.5 m wide and 111,562 m long.
    const x = ZIGZAG.x.map((east) => ((359.995 + east / 38186.5) % 360) - 180);
    const curve = redraw({ ...ZIGZAG, x, y: ZIGZAG.y.map((north) => 70 + north / 111562), crs: LON_LAT });
    const flat = redraw(ZIGZAG);
    expect(curve.x.every((longitude) => Math.abs(longitude) <= 180)).toBe(true);
    expect(
      largestGap(
        curve.y.map((latitude) => (latitude - 70) * 111562),
        flat.y,
      ),
    ).toBeLessThan(0.1);
    expect(largestGap(cumulativeDistance(curve), cumulativeDistance(flat))).toBeLessThan(0.2);
    expect([curve.x[0], curve.x.at(-1)]).toEqual([x[0], x.at(-1)]);
  });

  test('keeps the name, the ends of segments, the order of times and missing heights', () => {
    const track = trackOf('0 0 1, 5 5 2, 9 0 3; 50 0 4, 55 5 5, 60 0, 65 5 6', {
      name: 'A',
      times: [0, 1, 90, 95, 96, 97, 98],
    });
    const { x, y, value, times, segments, name } = redraw(track);
    const ends = [0, segments[1] - 1, segments[1], x.length - 1].map((index) =>
      [x, y, value, times].map((column) => column[index]).join(' '),
    );
    expect([name, ...ends]).toEqual(['A', '0 0 1 0', '9 0 3 90', '50 0 4 95', '65 5 6 98']);
    expect(times.every((time, index) => index === 0 || time > times[index - 1])).toBe(true);
    expect(Array.from(value, Number.isNaN)).toEqual(Array.from(times, (time) => time > 96 && time < 98));
  });
});

test('the two Bézier curves, worked by hand', () => {
  // The middle of a cubic is (P0 + 3 C1 + 3 C2 + P1) / 8.
  const middle = ({ x, y }) => [x[1], y[1]];
  expect(middle(bezier(SQUARE, { curvature: 0.25, divisions: 2 }))).toEqual([38 / 8, -6 / 8]);
  expect(middle(bezierRound(SQUARE, { curvature: 0.25, divisions: 2 }))).toEqual([4, -12 / 8]);
});

test("curves agree with SciPy's", (context) => {
  need(context, 'scipy');
  const path = randomPath({ count: 200 });
  const expected = python(
    `from scipy.interpolate import BSpline, CubicHermiteSpline
from scipy.stats import binom
p = numpy.array(given); n = len(p); t = numpy.arange(10 * n) / 10; inner = t[:-9]
ring = numpy.r_[p, p[0]]; slopes = (numpy.roll(p, -1) - numpy.roll(p, 1)) / 2
cyclic = numpy.cos(numpy.pi * (t[:, None] - numpy.arange(n)) / n) ** n
answer = [each.tolist() for each in [
  CubicHermiteSpline(range(n), p, numpy.gradient(p))(inner),
  CubicHermiteSpline(range(n + 1), ring, numpy.r_[slopes, slopes[0]])(t),
  BSpline(range(-3, n + 3), numpy.r_[2 * p[0] - p[1], p, 2 * p[-1] - p[-2]], 3)(inner),
  BSpline(range(-3, n + 4), numpy.r_[p[-1], p, p[:2]], 3)(t),
  binom.pmf(numpy.arange(n), n - 1, inner[:, None] / (n - 1)) @ p,
  cyclic @ p / cyclic.sum(1)]]`,
    [...path.value],
  );
  const curves = [catmullRom, bspline, deCasteljau].flatMap((draw) =>
    [false, true].map((closed) => draw({ ...path, closed })),
  );
  curves.forEach((curve, index) => expect(largestGap(curve.value, expected[index])).toBeLessThan(1e-12));
});

test('a Bézier curve of degree 5,000 maps a parabola as Bernstein says', () => {
  const n = 5000;
  const parabola = createPath(Array.from({ length: n + 1 }, (_, k) => [k / n, (k / n) ** 2]));
  const { x, y } = deCasteljau(parabola, { divisions: 1 });
  expect(largestGap(x, parabola.x)).toBeLessThan(1e-13);
  expect(
    largestGap(
      y,
      parabola.x.map((t) => t * t + (t * (1 - t)) / n),
    ),
  ).toBeLessThan(1e-13);
});

test('smoothing, worked by hand', () => {
  const spike = trackOf('0 0, 1 0, 2 30, 3 0, 4 0');
  expect([...smoothPath(spike).y]).toEqual([0, 10, 10, 10, 0]);
  expect([...smoothPath(spike, { neighbours: 9, intensity: 0.5 }).y]).toEqual([0, 5, 18, 5, 0]);
  expect([...smoothPath(spike, { neighbours: 0, inertia: 0.5 }).y]).toEqual([0, 0, 15, 7.5, 0]);
  expect(() => smoothPath(spike, { inertia: 1 })).toThrow(/inertia must be below 1/);
});

test('a fractal pushes by sigma times the edge, and then by gain times that', () => {
  const deviation = (pushes) => Math.sqrt(pushes.reduce((sum, push) => sum + push * push, 0) / pushes.length);
  const { y } = fractalize(line(4001, 100), { iterations: 2, sigma: 0.01, gain: 0.5 });
  const pushes = (first, reach) =>
    y
      .map((own, index) => own - (y[index - reach] + y[index + reach]) / 2)
      .filter((_, index) => index % (2 * reach) === first);
  expect(deviation(pushes(2, 2))).toBeCloseTo(1, 1);
  expect(deviation(pushes(1, 1)) / 0.25).toBeCloseTo(1, 1);
});

test('more iterations refine the same fractal, and another seed gives another', () => {
  const [coarse, fine] = [2, 3].map((iterations) => fractalize(ZIGZAG, { iterations }));
  expect(fine.x.filter((_, index) => index % 2 === 0)).toEqual(coarse.x);
  expect(fractalize(ZIGZAG, { iterations: 2, seed: 2 }).x).not.toEqual(coarse.x);
  expect(() => fractalize(ZIGZAG, { iterations: 30 })).toThrow(/maxPoints/);
});

test('outward is outward whichever way a loop runs', () => {
  for (const square of [SQUARE, { ...SQUARE, x: SQUARE.y, y: SQUARE.x }]) {
    for (const side of ['outward', 'inward']) {
      const { x, y } = fractalize(square, { iterations: 1, sigma: 0.05, side });
      for (const middle of [1, 3, 5, 7]) expect(Math.hypot(x[middle] - 4, y[middle] - 4) > 4).toBe(side === 'outward');
    }
  }
});

test('meanders swing left and right, to two thirds of their push', () => {
  const { y } = meanderize(line(5, 100), { ratio: 0.3, noise: 0, divisions: 1 });
  expect(largestGap(y, [0, 20, 0, -20, 0, 20, 0, -20, 0])).toBeLessThan(1e-12);
  expect(meanderize(line(5, 100), { seed: 2 }).y).not.toEqual(meanderize(line(5, 100)).y);
});

test('a control grid scales each push, and there is none on a void or beyond', () => {
  const control = gridOf([[1, 0.5, NaN]], { cellSize: 100 });
  const options = { iterations: 1, divisions: 1 };
  for (const displace of [fractalize, meanderize]) {
    const [free, held] = [options, { ...options, control }].map((each) => displace(line(5, 100), each).y);
    [1, 0.5, 0, 0].forEach((share, edge) => expect(held[2 * edge + 1] / free[2 * edge + 1]).toBeCloseTo(share, 12));
    expect(() => displace({ ...SQUARE, crs: LON_LAT }, { control: { ...control, crs: UTM_31N } })).toThrow(/UTM/);
  }
});
