import { checkChoice, checkNumber } from '@terrain/grid/internal';
import { checkGradeLimit } from '@terrain/path/internal';

export interface RoadOptions {
  /** The largest roads to use: 0 motorway, 1 national, 2 main, 3 side, 4 small paved, 5 unpaved. Default 0. */
  readonly minClass?: number;
  /** The smallest roads to use. Default 4, which keeps to paved roads. */
  readonly maxClass?: number;
  /** Roads with any edge steeper than this, up or down, are not used. */
  readonly maxGrade?: number;
  /** A start or an end farther than this many metres from a usable road is an error. Default 1000. */
  readonly maxSnapDistance?: number;
}

/** Which roads a ride may use, and how. Every rule is hard. */
export interface RideRules extends RoadOptions {
  /** How often a road may be ridden. Default `once-each-way`. */
  readonly reuse?: 'once' | 'once-each-way';
  /** Where a rider may turn round. Default `dead-ends`. */
  readonly turnAround?: 'never' | 'dead-ends' | 'junctions';
  /**
   * Dead ends shorter than this many metres are not entered, save to start or to finish, and loops as short are not
   * ridden round. It is ignored if the rider may turn at all junctions. Default 1000.
   */
  readonly minDeadEnd?: number;
  /** Keep to roads that lie wholly within this many metres of the start; with another end, to the ellipse that far beyond both. */
  readonly radius?: number;
}

export type Rules = Required<RideRules>;

export function rulesOf(given: RideRules): Rules {
  const limit = (name: 'maxSnapDistance' | 'radius', usual: number): number =>
    (given[name] ?? usual) === Infinity ? Infinity : checkNumber(name, given[name] ?? usual, { min: 0 });
  const minClass = checkNumber('minClass', given.minClass ?? 0, { integer: true, min: 0, max: 5 });
  return {
    minClass,
    maxClass: checkNumber('maxClass', given.maxClass ?? Math.max(4, minClass), {
      integer: true,
      min: minClass,
      max: 5,
    }),
    maxGrade: checkGradeLimit('maxGrade', given.maxGrade),
    maxSnapDistance: limit('maxSnapDistance', 1000),
    radius: limit('radius', Infinity),
    reuse: checkChoice('reuse', given.reuse ?? 'once-each-way', ['once', 'once-each-way']),
    turnAround: checkChoice('turnAround', given.turnAround ?? 'dead-ends', ['never', 'dead-ends', 'junctions']),
    minDeadEnd: checkNumber('minDeadEnd', given.minDeadEnd ?? 1000, { min: 0 }),
  };
}
