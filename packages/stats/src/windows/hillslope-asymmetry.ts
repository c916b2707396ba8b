import type { AnyGrid, Grid, OutOptions, ProgressOptions } from '@terrain/grid';
import { checkGrid, checkNumber, resultGrid, stageOf, windowSums } from '@terrain/grid/internal';
import { aspect } from '../gradient/aspect.js';
import { slope } from '../gradient/slope.js';

export interface HillslopeAsymmetryOptions extends OutOptions, ProgressOptions {
  /** Ground metres from the centre of the square window to each side. It should span several valleys. */
  readonly radius: number;
  /** Slopes that face this way are set against those that face away. Default 0, north. */
  readonly bearing?: number;
  /** How many degrees a slope may face to either side, up to 90. Default 45. */
  readonly tolerance?: number;
  /** Gentler ground is ignored. Default 0.05. */
  readonly minGrade?: number;
}

/**
 * Whether slopes that face one way are steeper than those opposite (Poulos 2012): log₁₀ of the ratio of their mean
 * grades in the square window. It is a void where either kind is absent. Voids and cells beyond the edge are left out.
 * The cost does not depend on the radius.
 *
 * @example
 * const steeperNorthFaces = hillslopeAsymmetry(dem, { radius: 2500 });
 */
export function hillslopeAsymmetry(dem: AnyGrid, options: HillslopeAsymmetryOptions): Grid {
  checkGrid(dem, 'dem');
  const radius = checkNumber('radius', (options as Partial<HillslopeAsymmetryOptions> | undefined)?.radius, {
    above: 0,
  });
  const bearing = checkNumber('bearing', options.bearing ?? 0) % 360;
  const tolerance = checkNumber('tolerance', options.tolerance ?? 45, { above: 0, max: 90 });
  const minGrade = checkNumber('minGrade', options.minGrade ?? 0.05, { min: 0 });
  const { width } = dem;
  const result = resultGrid(dem, options);
  const grades = slope(dem, { unit: 'grade', ...stageOf(options, 0, 0.15) }).data;
  const aspects = aspect(dem, stageOf(options, 0.15, 0.3)).data;
  windowSums(
    dem,
    { radius, ...stageOf(options, 0.3, 1) },
    {
      channels: 4,
      load(row, values) {
        values.fill(0);
        for (let index = row * width, at = 0; at < values.length; index++, at += 4) {
          if (!(grades[index] >= minGrade)) continue;
          const turn = aspects[index] - bearing;
          const off = Math.abs(turn - 360 * Math.round(turn / 360));
          if (off <= tolerance) {
            values[at] = 1;
            values[at + 1] = grades[index];
          }
          if (180 - off <= tolerance) {
            values[at + 2] = 1;
            values[at + 3] = grades[index];
          }
        }
      },
      store(row, totals) {
        for (let index = row * width, at = 0; at < totals.length; index++, at += 4) {
          const ratio = totals[at + 1] / totals[at] / (totals[at + 3] / totals[at + 2]);
          result.data[index] = Number.isNaN(grades[index]) ? NaN : Math.log10(ratio);
        }
      },
    },
  );
  return result;
}
