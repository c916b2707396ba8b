import { checkChoice, checkNumber, gradientGrids } from '@terrain/grid/internal';
import { type HardnessOptions, volumesOf } from '../simulation/ground.js';
import { createLayeredGround, erodedLayers } from './layered-ground.js';
import type { SedimentTerrain } from './sediment-terrain.js';

export interface WeatherOptions extends HardnessOptions {
  /** Metres of rock that turn to sand. Default 1. */
  readonly depth?: number;
  /** Multiply the depth by the grade of the bedrock, so that cliffs crumble and level ground does not. Default false. */
  readonly bySlope?: boolean;
}

/** The layers after `weather`, and how much rock became sand. */
export interface WeatheredTerrain extends SedimentTerrain {
  /** Cubic metres of rock that became sand. */
  readonly weathered: number;
}

/**
 * Turns the top of the bedrock into sand where it lies, so the surface keeps its height.
 *
 * @example
 * const scree = stabilize(weather(cliffs, { depth: 3, bySlope: true }));
 */
export function weather(terrain: SedimentTerrain, options: WeatherOptions = {}): WeatheredTerrain {
  const ground = createLayeredGround(terrain, options);
  const depth = checkNumber('depth', options.depth ?? 1, { min: 0, max: 1e6 });
  const rises = checkChoice('bySlope', options.bySlope ?? false, [true, false]) && gradientGrids(terrain.bedrock);
  const { rock, softness } = ground;
  const depths = rock.map((height, cell) => {
    const grade = rises ? Math.hypot(rises[0].data[cell], rises[1].data[cell]) : 1;
    return Number.isNaN(height) ? 0 : depth * grade * (softness ? softness[cell] : 1);
  });
  for (let cell = 0; cell < rock.length; cell++) rock[cell] -= depths[cell];
  const { bedrock, sand } = erodedLayers(ground);
  return { bedrock, sand, weathered: volumesOf(ground, (cell) => depths[cell])[1] };
}
