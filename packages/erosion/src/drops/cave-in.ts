import type { Ground } from '../simulation/ground.js';
import { gradeOf, type Process } from '../simulation/process.js';
import { Hillslopes } from '../slopes/hillslopes.js';

export interface TalusOptions {
  /** Degrees. Steeper banks cave in as the gullies deepen, which makes valleys of slots. Default 40; 90 for never. */
  readonly talusAngle?: number;
}

/** Square metres of sliding over a whole run, for each metre of depth and each metre that a drop runs. */
const CAVING = 0.015;

/** Lets banks slide after each step of the rain, by as much as suits gullies of that depth and length. */
export function caveIn(
  ground: Ground,
  rain: Process,
  depth: number,
  maxDistance: number,
  options: TalusOptions,
): Process {
  const talus = gradeOf('talusAngle', options.talusAngle ?? 40);
  const banks = new Hillslopes(ground);
  return (function* () {
    let done = 0;
    for (const share of rain) {
      banks.advance({ talus, slide: CAVING * depth * maxDistance * (share - done), creep: 0 });
      yield (done = share);
    }
  })();
}
