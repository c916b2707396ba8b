import { createGrid } from '@terrain/grid';
import { colorize, type ColorRamp, colorRamps } from '@terrain/render';

const STOPS = 129;

/**
 * A built-in ramp that spends its colours by the square root of the value. Most measures of terrain are small nearly
 * everywhere and large in a few cells, which on an even ramp would leave the map blank.
 */
export function longTailedRamp(name: 'heat' | 'diverging'): ColorRamp {
  const low = name === 'diverging' ? -1 : 0;
  const shares = createGrid({
    width: STOPS,
    height: 1,
    data(stop) {
      const share = low + ((1 - low) * stop) / (STOPS - 1);
      return Math.sign(share) * Math.sqrt(Math.abs(share));
    },
  });
  const { data } = colorize(shares, { ramp: name, range: { min: low, max: 1 } });
  const channel = (index: number): number => data[index] ?? 0;
  const colors = Array.from(
    { length: STOPS },
    (_, stop) => [channel(4 * stop), channel(4 * stop + 1), channel(4 * stop + 2)] as const,
  );
  return { ...colorRamps[name], colors };
}
