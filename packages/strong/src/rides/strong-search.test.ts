import { readFileSync } from 'node:fs';
import { roadGraphOf } from '@terrain/fixtures';
import { createRandom } from '@terrain/grid';
import { createTrack, cumulativeDistance } from '@terrain/path';
import { expect, test } from 'vitest';
import { textbookLoop } from '../internal.js';
import * as strong from '../index.js';

const { findClimbs, hilliestRoute, pickRide, restoreSearch, RideSearch, serializeSearch } = strong;
const { shortestRoute, strongRoute, strongSearch } = strong;
const from = [0, 0];

/** Loops from one junction, each a square of this length whose far corner is this high. */
function loops(...shapes) {
  const roads = shapes.map(([length, top], index) => {
    const [side, sign] = [length / 4, index % 2 ? -1 : 1];
    const via = [
      [sign * side, 0, top / 2],
      [sign * side, side, top],
      [0, side, top / 2],
    ];
    return { from: 0, to: 0, via, oneWay: 1 };
  });
  return roadGraphOf([[0, 0, 0]], roads);
}

/** A hilly grid of streets. */
function town(count, hilliness = () => 1) {
  const random = createRandom(4);
  const junctions = Array.from({ length: count ** 2 }, (_, at) => {
    const [x, y] = [at % count, Math.floor(at / count)].map((blocks) => 500 * blocks + random.between(0, 200));
    return [x, y, hilliness(x, y) * (90 * Math.sin(x / 900) * Math.cos(y / 1300) + random.between(0, 20))];
  });
  const roads = junctions.flatMap((_, at) =>
    [(at + 1) % count && at + 1, at + count].filter((to) => to > 0 && to < count ** 2).map((to) => ({ from: at, to })),
  );
  return roadGraphOf(junctions, roads);
}

const turnsOf = ({ track: { x, y } }) =>
  [...x.keys()].filter((at) => x[at - 1] === x[at + 1] && y[at - 1] === y[at + 1]).map((at) => [x[at], y[at]]);

test('the hilliest ride keeps its budget, or there is none', () => {
  const graph = loops([10_000, 0], [10_000, 300], [12_000, 500]);
  expect(hilliestRoute(graph, { from, maxDistance: 10_000 })).toMatchObject({ distance: 10_000, ascent: 300 });
  expect(hilliestRoute(loops([20_000, 300]), { from, maxDistance: 10_000 })).toEqual({
    found: false,
    reason: 'no-ride',
  });
  expect(hilliestRoute(loops([8000, 0]), { from, maxDistance: 10_000 })).toMatchObject({ distance: 8000, ascent: 0 });
  expect(strongRoute(graph, { from, ascent: 300 })).toMatchObject({ distance: 10_000, ascent: 300 });
  // Part of the steeper loop would do in 7200 m, but no ride that short can get round it.
  expect(strongRoute(graph, { from, ascent: 300 }).lowerBound).toBeGreaterThan(7200);
  expect(strongRoute(graph, { from, ascent: 801 })).toMatchObject({
    reason: 'too-little-ascent',
    partial: { ascent: 800 },
  });
  expect(strongRoute(graph, { from, ascent: 400, maxDistance: 11_000 })).toMatchObject({ partial: { ascent: 300 } });
});

test('one steep stretch, or its class, rules a road out', () => {
  const graph = roadGraphOf(
    [
      [0, 0, 0],
      [1000, 0, 50],
    ],
    [
      { from: 0, to: 1, via: [[100, 0, 20]], wayClass: 2 },
      {
        from: 0,
        to: 1,
        via: [
          [0, 500, 12.5],
          [1000, 500, 37.5],
        ],
        wayClass: 4,
      },
      {
        from: 0,
        to: 1,
        via: [
          [0, -100, 5],
          [1000, -100, 45],
        ],
        wayClass: 5,
      },
    ],
  );
  const lengths = (rules) =>
    [strongRoute, shortestRoute].map((find) => find(graph, { from, to: [1000, 0], ascent: 50, ...rules }).distance);
  expect(lengths({})).toEqual([1000, 1000]);
  expect(lengths({ maxGrade: 0.12 })).toEqual([2000, 2000]);
  expect(lengths({ minClass: 3, maxClass: 5 })).toEqual([1200, 1200]);
  expect(() => lengths({ maxGrade: 12 })).toThrow('Write 0.12 for 12%');
  expect(() => lengths({ maxGrade: 0.01 })).toThrow(/No road keeps the class range and the grade limit/);
});

test('by default a rider goes up a long dead end, and not up the short ones that leave it', () => {
  const graph = roadGraphOf(
    [
      [0, 0, 0],
      [0, 1000, 0],
      [2000, 1000, 100],
      [2500, 1000, 125],
      [2000, 1200, 140],
      [-300, 1000, 60],
    ],
    [
      { from: 0, to: 1 },
      { from: 0, to: 1, via: [[500, 500, 0]] },
      { from: 1, to: 2 },
      { from: 2, to: 3 },
      { from: 2, to: 4 },
      { from: 1, to: 5 },
      {
        from: 5,
        to: 5,
        via: [
          [-330, 1000, 61],
          [-330, 1030, 61],
        ],
      },
    ],
  );
  const most = (rules) => hilliestRoute(graph, { from, maxDistance: 1e5, ...rules });
  expect([most({}).ascent, turnsOf(most({}))]).toEqual([125, [[2500, 1000]]]);
  expect(most({ minDeadEnd: 250 }).ascent).toBe(125 + 60);
  expect(most({ minDeadEnd: 0 }).ascent).toBe(125 + 40 + 61);
  expect(most({ minDeadEnd: 3000 }).ascent).toBe(0);
  expect(most({ turnAround: 'junctions' }).ascent).toBe(125 + 40 + 62);
  expect(most({ turnAround: 'never', minDeadEnd: 0 }).ascent).toBe(61);
  expect(most({ reuse: 'once' }).ascent).toBe(0);
  expect(most({ radius: 2400 }).ascent).toBe(0);
  expect(most({ from: [2000, 1200] }).ascent).toBe(125 + 40);
});

test('by default no ride circles a block, though a whole ride may be that short', () => {
  const block = roadGraphOf(
    [
      [0, 0, 0],
      [2000, 0, 0],
      [2100, 0, 10],
      [2100, 100, 10],
    ],
    [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 1],
      [3, 0],
    ].map(([from, to]) => ({ from, to })),
  );
  const most = (rules) => hilliestRoute(block, { from, maxDistance: 6000, ...rules }).ascent;
  expect([most({}), most({ minDeadEnd: 300 }), most({ turnAround: 'junctions' })]).toEqual([10, 20, 30]);
  expect(strongRoute(loops([400, 20]), { from, ascent: 20 }).distance).toBe(400);

  const { track } = strongRoute(town(8), { from, ascent: 1500, minDeadEnd: 3000 });
  const along = cumulativeDistance(track);
  const returns = [...along].flatMap((metres, at) => {
    const before = track.x.subarray(0, at).lastIndexOf(track.x[at]);
    return before > 0 ? [metres - along[before]] : [];
  });
  expect(returns.length).toBeGreaterThan(0);
  expect(Math.min(...returns)).toBeGreaterThanOrEqual(3000);
});

test('a ride starts where it was asked to, between junctions, and not on a scrap of road', () => {
  const graph = roadGraphOf(
    [
      [0, 0, 0],
      [4000, 0, 200],
      [1000, 60, 0],
      [1100, 60, 0],
    ],
    [
      {
        from: 0,
        to: 1,
        via: [
          [1000, 0, 50],
          [2000, 0, 100],
        ],
      },
      { from: 2, to: 3 },
    ],
  );
  expect([...strongRoute(graph, { from: [1010, 50], ascent: 100 }).track.x]).toEqual([1000, 2000, 4000, 2000, 1000]);
  expect(shortestRoute(graph, { from: [2000, 9], to: [990, 0] })).toMatchObject({ distance: 1000, descent: 50 });
  expect(strongRoute(graph, { from, to: [1100, 60], ascent: 1 })).toEqual({ found: false, reason: 'disconnected' });
  expect(() => strongRoute(graph, { from: [0, -1500], ascent: 1 })).toThrow(
    /from point \(0, -1500\) is 1500 m from any/,
  );
});

test('plus passes over bumps, and climb prefers the steep', () => {
  const spur = (x, y, heights) => heights.map((height, at) => [x * (at + 1), y * (at + 1), height]);
  const spurs = [spur(100, 0, [30, 0, 30, 0, 30, 0, 30, 0, 30, 0]), spur(0, 2000, [140]), spur(-2500, 0, [250])];
  const graph = roadGraphOf(
    [[0, 0, 0], ...spurs.map((points) => points.at(-1))],
    spurs.map((points, at) => ({ from: 0, to: at + 1, via: points.slice(0, -1) })),
  );
  const length = (scoring, ascent) => strongRoute(graph, { from, scoring, ascent }).distance;
  expect([length('plain', 130), length('plus', 130), length('climb', 20)]).toEqual([2000, 4000, 5000]);
});

test('climbs end after a loss, and never span a gap', () => {
  const value = [50, 10, 10, 80, 70, 160, 160, 130, 150, NaN, 250, 0, 500];
  const track = createTrack(
    { x: value.map((_, at) => 1000 * at), y: value.map(() => 0), value },
    { segments: [0, 12] },
  );
  expect(findClimbs(track)).toEqual([
    { start: 2000, length: 3000, gain: 150, ascent: 160, topElevation: 160, grade: 0.05, score: 7.5 },
    { start: 7000, length: 3000, gain: 120, ascent: 120, topElevation: 250, grade: 0.04, score: 4.8 },
  ]);
  expect(findClimbs(track, { maxLoss: 40 })).toMatchObject([{ gain: 240, ascent: 280 }]);
  expect(findClimbs(track, { minGrade: 0.045 })).toHaveLength(1);
  expect(findClimbs(createTrack([]))).toEqual([]);
});

test('the local search betters the first rides, which better the textbook', () => {
  const [graph, options] = [town(14), { from, ascent: 2500 }];
  const lengths = [strongRoute(graph, options), strongRoute(graph, { ...options, effort: 0 })].map(
    (ride) => ride.distance,
  );
  expect(lengths[0]).toBeLessThan(lengths[1]);
  expect(lengths[1]).toBeLessThan(textbookLoop(graph, options));
  expect(textbookLoop(graph, options)).toBeLessThan(1.5 * lengths[0]);
  expect(strongRoute(graph, options).distance).toBe(lengths[0]);
});

test.each(['once', 'once-each-way'])(
  'on a network too big for every label, a ride crosses a plain to the hills: %s',
  (reuse) => {
    const graph = town(70, (x, y) => Number(x > 29_000 && y > 29_000));
    const ride = strongRoute(graph, { from, ascent: 1500, reuse, effort: 0.1 });
    const there = shortestRoute(graph, { from, to: [29_000, 29_000] }).distance;
    const among = strongRoute(graph, {
      from: [29_000, 29_000],
      radius: 9000,
      ascent: 1500,
      reuse,
      effort: 0.1,
    }).distance;
    expect(ride.ascent).toBeGreaterThanOrEqual(1500);
    expect(ride.distance).toBeLessThan(1.05 * (2 * there + among));
    expect(ride.lowerBound).toBeGreaterThan(0.85 * 2 * there);
  },
);

test('a search that is stopped keeps what it has, and one that is stepped ends as one that is run', () => {
  const [graph, options] = [town(8), { from, ascent: 1000 }];
  const signal = { aborted: false };
  const early = strongSearch(graph, { ...options, signal, onProgress: (share) => (signal.aborted = share > 0.15) });
  expect(pickRide(early, { ascent: 200 })).toMatchObject({ found: true, stopped: true });
  expect(pickRide(early, options)).toMatchObject({ found: false, reason: 'stopped', partial: { found: true } });
  expect(strongRoute(graph, { ...options, signal })).toEqual({ found: false, reason: 'stopped' });

  const search = new RideSearch(graph, options);
  for (let steps = 0; search.step(); steps++) if (steps % 100 === 0) expect(search.result().stopped).toBe(true);
  const front = search.result();
  expect(front).toEqual(strongSearch(graph, options));
  expect(front.rides.length).toBeGreaterThan(70);
  for (const key of ['distance', 'ascent', 'lowerBound']) {
    const values = front.rides.map((ride) => ride[key]);
    expect(values).toEqual(values.toSorted((a, b) => a - b));
  }
});

test('a saved search gives the same rides, and damage is noticed', () => {
  const front = strongSearch(town(5), { from, ascent: 400, scoring: 'plus', climbs: { minGain: 30 } });
  const bytes = serializeSearch(front);
  expect(restoreSearch(Buffer.concat([Buffer.of(1), bytes]).subarray(1))).toEqual(front);
  for (let at = 0; at < bytes.length; at += at < 20 ? 1 : 97) {
    const code = at < 8 ? 'UNKNOWN_FORMAT' : 'CORRUPT_DATA';
    expect(() => restoreSearch(bytes.subarray(0, at))).toThrow(expect.objectContaining({ code }));
    expect(() => restoreSearch(bytes.with(at, bytes[at] ^ 2))).toThrow(/not a saved search|later release|damaged/);
  }
});

test('a search saved in format 1 opens', () => {
  const front = restoreSearch(readFileSync(new URL('../../../../fixtures/search-v1.strong', import.meta.url)));
  expect(front.rides.map(({ distance, ascent }) => [distance, ascent])).toEqual([
    [10_000, 300],
    [12_000, 500],
    [22_000, 800],
  ]);
  expect([...pickRide(front, { maxDistance: 12_000 }).track.value]).toEqual([0, 250, 500, 250, 0]);
});

test.each([
  [{ ascent: 0 }, /ascent must be a finite number above 0/],
  [{ to: 'home' }, /to must be one of "start", "anywhere"/],
  [{ from: undefined }, /from must be a point/],
  [{ minClass: 4, maxClass: 2 }, /maxClass must be a whole number from 4 to 5/],
  [{ reuse: 'twice' }, /reuse must be one of/],
  [{ scoring: 'plus', climbs: { minGain: -1 } }, /minGain/],
])('%o is refused', (options, message) => {
  expect(() => strongRoute(loops([4000, 100]), { from, ascent: 10, ...options })).toThrow(message);
});
