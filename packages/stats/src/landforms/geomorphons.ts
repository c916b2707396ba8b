import type { AnyGrid, Grid, OutOptions, ProgressOptions } from '@terrain/grid';
import { checkGrid, checkNumber, groundSteps, longestReach, NEIGHBOURS, radiusInCells } from '@terrain/grid/internal';
import { kernel } from '../generated/geomorphon.js';
import { perMetre, stepLength } from '../gradient/ground-metric.js';
import { RIM } from '../wide/disc.js';
import { mapPatches } from '../wide/map-patches.js';
import { GEOMORPHON_TABLE, LANDFORM_OF_GEOMORPHON } from './landform-classes.js';

export interface GeomorphonOptions extends OutOptions, ProgressOptions {
  /** The length of each line of sight in ground metres. It always reaches the next cell, and by default no further. */
  readonly radius?: number;
  /** The same in cells, in which a diagonal step is √2. */
  readonly radiusCells?: number;
  /** A direction is level unless some cell along it is more than this grade above or below. Default 0.02. */
  readonly flatGrade?: number;
}

/** Each is two of the eight rays. */
const LINES = NEIGHBOURS.slice(0, 4);

/**
 * Sorts the ground into the ten landforms of `GEOMORPHON_CLASSES`, by whether it looks higher, lower or level along the
 * row, the column and the diagonals (Jasiewicz and Stepinski 2013). Rays pass over voids. One that meets no valid cell is
 * taken as the reverse of its opposite, so a slope stays a slope up to the edge.
 *
 * @example
 * const landform = GEOMORPHON_CLASSES[getCell(geomorphons(dem, { radius: 600 }), 40, 25)];
 */
export function geomorphons(dem: AnyGrid, options: GeomorphonOptions = {}): Grid {
  return classify(dem, options, (geomorphon) => geomorphon);
}

/**
 * The `geomorphons` of the terrain, merged into the five `LANDFORM_CLASSES`. Peaks, spurs and shoulders count as ridges,
 * and pits and hollows as valleys.
 */
export function aggregateLandforms(dem: AnyGrid, options: GeomorphonOptions = {}): Grid {
  return classify(dem, options, (geomorphon) => LANDFORM_OF_GEOMORPHON[geomorphon]);
}

function classify(dem: AnyGrid, options: GeomorphonOptions, valueOf: (geomorphon: number) => number): Grid {
  checkGrid(dem, 'dem');
  const flatGrade = checkNumber('flatGrade', options.flatGrade ?? 0.02, { min: 0 });
  const { radius, radiusCells = 1 } = options;
  const stepsAt = groundSteps(dem);
  const whole = (cells: number, count: number): number => Math.min(count - 1, Math.max(1, Math.floor(cells * RIM)));
  const exact = radiusInCells(dem, options);
  const reach = {
    columns: Int32Array.from(exact.columns, (cells) => whole(cells, dem.width)),
    rows: Int32Array.from(exact.rows, (cells) => whole(cells, dem.height)),
  };
  return mapPatches(dem, kernel, options, {
    reach,
    table: Float32Array.from({ length: longestReach(reach) }, (_, step) => 1 / (step + 1)),
    prepare(functions) {
      GEOMORPHON_TABLE.forEach((forms, lower) => {
        forms.forEach((form, higher) => functions.setClass(lower, higher, valueOf(form)));
      });
    },
    computeRow(functions, { row, here, result, bytes, table }) {
      const steps = stepsAt(row);
      LINES.forEach(([across, down], line) => {
        const length =
          radius === undefined ? radiusCells / Math.hypot(across, down) : radius / stepLength(steps, across, down);
        const room = Math.min(across ? reach.columns[row] : Infinity, down ? reach.rows[row] : Infinity);
        functions.setLine(line, across, down, whole(length, room + 1), perMetre(steps, across, down));
      });
      functions.geomorphonRow(here, result, bytes, table, flatGrade);
    },
  });
}
