import { containsPoint, type Crs, type GridGeometry, type Point, TerrainError } from '@terrain/grid';
import { describeValue, invalidArgument } from '@terrain/grid/internal';
import { WGS84 } from '../model/datums.js';
import { createTransform } from '../transform/create-transform.js';
import type { TransformOptions } from '../transform/datum-steps.js';
import { parseDegrees } from './parse-degrees.js';
import { parseMgrs, parseUtm } from './parse-grid-reference.js';

export interface ParsePointOptions extends TransformOptions {
  /** The system of the result, and of a plain `x,y`. Default WGS 84. */
  readonly crs?: Crs;
  /** In place of `crs`: the grid that the point is meant for. It also settles a UTM reference that reads two ways. */
  readonly grid?: GridGeometry;
}

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
const PLAIN = new RegExp(`^[[(]? ?(${NUMBER})(?: ?[,;] ?| )(${NUMBER}) ?[\\])]?$`, 'i');

/**
 * Reads a point as people write it. A plain `x,y` is taken as it is. These are on WGS 84, and are transformed:
 * `42.5N 1.52E`, `42°30'00"N 1°31'12"E`, UTM `31T 378400 4706500`, MGRS `31TCH7840006500`.
 *
 * @example
 * const from = parsePoint('34.3N 118.2W', { grid: dem });
 */
export function parsePoint(text: string, options: ParsePointOptions = {}): Point {
  if (typeof text !== 'string') throw invalidArgument('text', 'a string', text);
  const tidy = text.trim().replace(/\s+/g, ' ').replaceAll('−', '-');
  const plain = PLAIN.exec(tidy);
  if (plain) return [Number(plain[1]), Number(plain[2])];

  const single = parseDegrees(tidy) ?? parseMgrs(tidy);
  const readings = single ? [single] : parseUtm(tidy);
  if (readings.length === 0) {
    throw new TerrainError('INVALID_ARGUMENT', `${describeValue(text)} is not a point.`, {
      received: text,
      remedy: `Write x,y, or as in "42.5N 1.52E", "31T 378400 4706500" or "31TCH7840006500".`,
    });
  }
  const { grid } = options;
  const crs = grid ? grid.crs : (options.crs ?? WGS84);
  if (!crs) {
    throw new TerrainError(
      'MISSING_CRS',
      `${describeValue(text)} is a place on the globe, but the grid has no coordinate system.`,
      { received: text, remedy: "Write the point as x,y, or give the grid's crs." },
    );
  }
  const transform = createTransform(WGS84, crs, options);
  const points = readings.map((reading) => transform.forward(reading)).filter(([x, y]) => Number.isFinite(x + y));
  const [point, rival] = grid && readings.length > 1 ? points.filter((each) => containsPoint(grid, each)) : points;
  if (point && !rival) return point;
  if (readings.length === 1)
    throw new TerrainError('OUT_OF_BOUNDS', `${describeValue(text)} has no place in ${crs.name}.`, { received: text });
  throw new TerrainError(
    'INVALID_ARGUMENT',
    `The S in ${describeValue(text)} may be the south or latitude band S, which is in the north.`,
    { received: text, remedy: 'Write "north" or "south" after the zone.' },
  );
}
