import { trackOf } from '@terrain/fixtures';
import { createTrack } from '@terrain/path';
import { describe, expect, test } from 'vitest';
import { climbPower } from './climb-power.js';
import { rideTime } from './ride-time.js';

describe('climbPower', () => {
  test('gives the 213 W of the worked example of Martin and others', () => {
    const trial = { riderMass: 80, bikeMass: 10, duration: 56.42, airDensity: 1.2234, dragArea: 0.2565 };
    const options = { ...trial, windSpeed: 2.94, windFrom: 310, startSpeed: 8.28, endSpeed: 8.45 };
    const [distance, ascent, heading] = [471.8, 0.003 * 471.8, (340 * Math.PI) / 180];
    const track = createTrack([
      [0, 0, 0],
      [distance * Math.sin(heading), distance * Math.cos(heading), ascent],
    ]);
    expect(climbPower({ distance, ascent, bearing: 340 }, options).power).toBeCloseTo(213, 0);
    expect(climbPower(track, options).power).toBeCloseTo(213, 0);
  });

  test('is the work against gravity where nothing else resists', () => {
    const options = { duration: 3600, riderMass: 70, bikeMass: 10, airDensity: 0, rollingResistance: 0 };
    const result = climbPower({ distance: 9000, ascent: 900 }, options);
    const bearings = 2.5 * (0.091 + 0.0087 * 2.5);
    expect(result.power).toBeCloseTo(((80 * 9.80665 * 900) / 3600 + bearings) / 0.976, 2);
    expect(result).toMatchObject({ powerPerKilogram: result.power / 70, speed: 2.5, grade: 0.1, ascentPerHour: 900 });
  });

  test('meets the air of the standard atmosphere halfway up a step', () => {
    const track = trackOf('0 0 1000, 40000 0 3000');
    const powerIn = (airDensity) => climbPower(track, { duration: 5000, airDensity }).power;
    // The ISA table has 1.0065 kg/m³ at 2000 m.
    expect(powerIn(undefined)).toBeCloseTo(powerIn(1.0065), 1);
  });

  test("undoes rideTime, and takes a track's own duration", () => {
    const text = '0 0 500, 2000 0 650, 2000 900 600, 100 950 420, 0 3000 700';
    const duration = rideTime(trackOf(text), { power: 315, windSpeed: 4 });
    const timed = trackOf(text, { times: [0, 1, 2, 3, 4].map((index) => (index / 4) * duration * 1000) });
    expect(climbPower(timed, { windSpeed: 4 }).power).toBeCloseTo(315, 1);
  });

  test('is 0 where rolling is fast enough, and refuses a time that cannot be ridden', () => {
    const descent = trackOf('0 0 100, 1000 0 0');
    expect(climbPower(descent, { duration: 200 }).power).toBe(0);
    expect(() => climbPower(descent, { duration: 30 })).toThrow(/at least the 61 s/);
    expect(() => climbPower(descent)).toThrow(/duration must be/);
  });
});

describe('rideTime', () => {
  test('rides the level at the speed whose drag takes the power', () => {
    const power = (10 * (0.5 * 1.225 * 0.3244 * 100 + 84 * 9.80665 * 0.0032 + 0.091 + 0.087)) / 0.976;
    expect(rideTime(trackOf('0 0 0, 5000 0 0'), { power })).toBeCloseTo(500, 2);
  });

  test('meets the thinner air of the standard atmosphere at height', () => {
    const high = trackOf('0 0 2000, 5000 0 2000');
    expect(rideTime(high, { power: 200 })).toBeCloseTo(rideTime(high, { power: 200, airDensity: 1.0065 }), 1);
  });

  test('brakes at maxSpeed downhill', () => {
    const descent = trackOf('0 0 600, 4000 0 0');
    expect(rideTime(descent, { power: 200, maxSpeed: 12 })).toBeCloseTo(Math.hypot(4000, 600) / 12, 6);
  });

  test('takes a bend of 30 m at 3 m/s² sideways', () => {
    const spiral = createTrack(
      Array.from({ length: 1001 }, (_, at) => [30 * Math.cos(at / 10), 30 * Math.sin(at / 10), -0.3 * at]),
    );
    expect(rideTime(spiral, { power: 200 }) / (Math.hypot(3000, 300) / Math.sqrt(3 * 30))).toBeCloseTo(1, 1);
  });

  test('loses seconds at a hairpin, however long its legs', () => {
    const lost =
      rideTime(trackOf('0 0 200, 1000 0 100, 0 1 0'), { power: 200 }) -
      rideTime(trackOf('0 0 200, 2000 0 0'), { power: 200 });
    // Braking from v to u at a, and back at b, loses (v − u)² (1/a + 1/b) / 2v.
    const [v, u] = [60 / 3.6, Math.sqrt(45 / Math.PI)];
    expect(Math.abs(lost - ((v - u) ** 2 * (1 / 2.5 + 1)) / (2 * v))).toBeLessThan(0.5);
  });

  test('bridges missing heights, and skips gaps and repeated points', () => {
    const whole = rideTime(trackOf('0 0 0, 500 0 25, 1000 0 50'), { power: 200 });
    expect(rideTime(trackOf('0 0 0, 500 0, 500 0, 1000 0 50'), { power: 200 })).toBeCloseTo(whole, 6);
    expect(rideTime(trackOf('0 0 0, 500 0 25; 7000 0 25, 7500 0 50'), { power: 200 })).toBeCloseTo(whole, 6);
    expect(() => rideTime(trackOf('0 0, 500 0'), { power: 200 })).toThrow(/no heights/);
    expect(() => rideTime(trackOf('0 0 0, 500 0 0'), { power: 0 })).toThrow(/power must be/);
  });
});
