import { gridOf, largestGap, LON_LAT } from '@terrain/fixtures';
import { createGrid, getCell } from '@terrain/grid';
import { expect, test } from 'vitest';
import { illuminate, sunExposure, sunPosition } from '../index.js';

const RADIANS = Math.PI / 180;

/** The mean over a day of the sine of the sun's altitude. */
function dailyMean(latitude, declination) {
  const [phi, delta] = [latitude * RADIANS, declination * RADIANS];
  const sunset = Math.acos(Math.max(-1, Math.min(1, -Math.tan(phi) * Math.tan(delta))));
  return (sunset * Math.sin(phi) * Math.sin(delta) + Math.cos(phi) * Math.cos(delta) * Math.sin(sunset)) / Math.PI;
}

test("the sun stands where NREL's worked example has it (Reda and Andreas 2004)", () => {
  const [time, place] = [new Date('2003-10-17T12:30:30-07:00'), { longitude: -105.1786, latitude: 39.742476 }];
  const { azimuth, altitude } = sunPosition(time, place);
  expect(Math.abs(azimuth - 194.34024)).toBeLessThan(0.01);
  // Its zenith angle includes 0.0163° of refraction.
  expect(Math.abs(altitude - (90 - 50.11162 - 0.0163))).toBeLessThan(0.01);
  expect(sunPosition(time, { ...place, trueNorth: 170 }).azimuth).toBeCloseTo(azimuth - 190, 9);
  expect(() => sunPosition(new Date('noon'), place)).toThrow(/valid Date/);
});

test('level ground at the June solstice has the light of its row, from pole to pole', () => {
  const globe = createGrid({ width: 2, height: 18, crs: LON_LAT, cellSize: 10, northWest: [0, 90] });
  const light = sunExposure(globe, { firstDay: 172, lastDay: 172, hourStep: 0.1 });
  for (let row = 0; row < 18; row++) expect(getCell(light, 0, row)).toBeCloseTo(dailyMean(85 - 10 * row, 23.436), 3);
});

test('at an equinox, a slope that faces the equator is lit as if it lay that much nearer', () => {
  const options = { latitude: 50, firstDay: 79, lastDay: 79, hourStep: 0.1 };
  const rise = Math.tan(30 * RADIANS);
  const southFacing = createGrid({ width: 5, height: 5, data: (_, y) => -rise * y });
  const westFacing = createGrid({ width: 5, height: 5, data: (x) => rise * x });
  const expected = Array(25).fill(dailyMean(20, 0));
  expect(largestGap(sunExposure(southFacing, options).data, expected)).toBeLessThan(1e-3);
  expect(largestGap(sunExposure(westFacing, { ...options, trueNorth: 90 }).data, expected)).toBeLessThan(1e-3);
});

test('a winter among hills is the mean of its hours, each with its own shadows', () => {
  const hills = createGrid({
    width: 40,
    height: 36,
    cellSize: 10,
    data: (x, y) => (x * y === 60 ? NaN : 40 * Math.sin(x / 5) * Math.cos(y / 6)),
  });
  // The range wraps round the new year, and its three samples fall on these days.
  const noons = ['2025-12-17T11:56Z', '2026-01-01T12:04Z', '2026-01-16T12:10Z'].map(Date.parse);
  const lights = noons.flatMap((noon) =>
    Array.from({ length: 24 }, (_, hour) =>
      sunPosition(new Date(noon + (hour - 12) * 3.6e6), { longitude: 0, latitude: 45 }),
    ),
  );
  const expected = illuminate(hills, { lights }).data;
  const { data } = sunExposure(hills, { latitude: 45, firstDay: 344, lastDay: 23, dayStep: 15 });
  const gaps = data.map((ours, at) => Math.abs(ours - expected[at])).filter(Number.isFinite);
  expect(data.map(Number.isNaN)).toEqual(hills.data.map(Number.isNaN));
  expect(gaps.reduce((sum, gap) => sum + gap) / gaps.length).toBeLessThan(3e-4);
});

test('without a latitude, the error asks for one', () => {
  expect(() => sunExposure(gridOf([[0]]))).toThrow(/needs a latitude/);
});
