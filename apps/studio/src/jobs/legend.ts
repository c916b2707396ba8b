import { createGrid } from '@terrain/grid';
import type { Display } from '@terrain/pipeline';
import { colorize } from '@terrain/render';

export interface Legend {
  readonly unit: string;
  /** CSS colours: one for each class, or else evenly along the bar. */
  readonly colors: readonly string[];
  readonly classNames?: readonly string[];
  /** The values at the left, the middle and the right of the bar. */
  readonly ticks: readonly number[];
}

const [HALF_BAR, FINE_STEPS] = [24, 4096];
/** A ramp that has spent half its colours by this share of its range is made for values with a long tail. */
const LONG_TAIL = 0.3;

export function legendOf(display: Display & Required<Pick<Display, 'range'>>): Legend {
  const { unit, classNames, range } = display;
  const valueAt = (share: number): number => range.min + share * (range.max - range.min);
  const colorsOf = (data: readonly number[]): number[][] => {
    const pixels = colorize(createGrid({ width: data.length, height: 1, data }), display).data;
    return data.map((_, index) => [...pixels.subarray(4 * index, 4 * index + 3)]);
  };
  const byColor = sharesByColor(colorsOf(evenShares(FINE_STEPS).map(valueAt)));
  const shares = (byColor[HALF_BAR] ?? 1) < LONG_TAIL ? byColor : evenShares(2 * HALF_BAR);
  const colors = colorsOf(classNames?.map((_, index) => index) ?? shares.map(valueAt));
  const ticks = [0, shares[HALF_BAR] ?? 0.5, 1].map(valueAt);
  return { unit, classNames, ticks, colors: colors.map((color) => `rgb(${color.join()})`) };
}

function evenShares(steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, step) => step / steps);
}

/** The shares of the range between which the colour changes equally. */
function sharesByColor(colors: readonly (readonly number[])[]): number[] {
  let total = 0;
  const changes = colors.map((color, index) => {
    color.forEach((channel, at) => (total += Math.abs(channel - (colors[index - 1]?.[at] ?? channel))));
    return total;
  });
  return evenShares(2 * HALF_BAR).map((share) => changes.findIndex((change) => change >= share * total) / FINE_STEPS);
}
