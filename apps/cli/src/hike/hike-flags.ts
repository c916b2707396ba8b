import { TerrainError } from '@terrain/grid';
import type { CostName, DegreesOfFreedom, HikeMeasure, NamedCostOptions } from '@terrain/hikers';
import type { InputFlags } from '../files/input-flags.js';
import { kebabCase } from '../terminal/messages.js';

export interface HikeFlags extends InputFlags, NamedCostOptions {
  readonly hiker: HikerName;
  readonly from?: string;
  readonly to?: string;
  readonly via?: readonly string[];
  readonly padding?: number;
  readonly cost?: CostName;
  readonly neighbours?: 8 | 16 | 32;
  readonly refine: boolean;
  readonly friction?: string;
  readonly barriers?: string;
  readonly maxGrade?: number;
  readonly maxCrossSlope?: number;
  readonly degreesOfFreedom?: DegreesOfFreedom;
  readonly minimize?: HikeMeasure;
  readonly bend?: number;
  readonly seed?: number | string;
  readonly pull?: number;
  readonly idealGrade?: number;
  readonly attempts?: number;
  readonly track?: string;
  readonly minDistance?: number;
  readonly output?: string;
  readonly partial?: boolean;
  readonly overwrite?: boolean;
  readonly allowUnknownShift?: boolean;
  readonly json?: boolean;
}

export type HikerName =
  | 'least-cost'
  | 'gentlest'
  | 'stepwise'
  | 'best-stepwise'
  | 'maximum-cost'
  | 'arc'
  | 'random'
  | 'slope-reduction'
  | 'other-path';

type FlagTable<Name extends string> = Readonly<Record<Name, readonly (keyof HikeFlags)[]>>;

/** The flags that each cost model heeds. */
export const COST_FLAGS: FlagTable<CostName> = {
  tobler: ['offPath'],
  naismith: [],
  'irmischer-clarke': ['offPath'],
  minetti: ['mass'],
  pandolf: ['mass', 'load', 'speed', 'terrainFactor'],
  elevation: ['ascentShare', 'exponent', 'upwardPenalty', 'lengthWeight'],
  distance: [],
};

const WALK = ['from', 'to', 'padding', 'partial'] as const;
const SEARCH = [
  ...WALK,
  ...(['via', 'cost', 'neighbours', 'refine', 'friction', 'barriers', 'maxCrossSlope'] as const),
  ...Object.values(COST_FLAGS).flat(),
];

/** The flags that each hiker heeds, beside those for reading and writing. */
export const HIKER_FLAGS: FlagTable<HikerName> = {
  'least-cost': [...SEARCH, 'maxGrade'],
  gentlest: SEARCH,
  stepwise: [...WALK, 'degreesOfFreedom'],
  'best-stepwise': [...WALK, 'minimize'],
  'maximum-cost': WALK,
  arc: [...WALK, 'bend', 'degreesOfFreedom'],
  random: [...WALK, 'seed', 'pull', 'maxGrade', 'maxCrossSlope'],
  'slope-reduction': [...WALK, 'seed', 'idealGrade', 'attempts', 'maxGrade', 'maxCrossSlope'],
  'other-path': ['track', 'minDistance', 'attempts'],
};

export function whoHeeds(table: FlagTable<string>, flag: string): string[] {
  return Object.keys(table).filter((name) => table[name]?.includes(flag as keyof HikeFlags));
}

/** Refuses a flag that would be ignored, and asks for one that is missing. */
export function checkHikeFlags(flags: HikeFlags): void {
  const { hiker, cost = 'tobler' } = flags;
  const refuseIgnored = (table: FlagTable<string>, chooser: string, chosen: string): void => {
    for (const [flag, value] of Object.entries(flags)) {
      const heeding = whoHeeds(table, flag);
      if (heeding.length === 0 || heeding.includes(chosen) || (flag === 'refine' && value)) continue;
      const name = flag === 'refine' ? '--no-refine' : `--${kebabCase(flag)}`;
      const remedy = `It is for ${chooser} ${new Intl.ListFormat('en', { type: 'disjunction' }).format(heeding)}.`;
      throw new TerrainError('INVALID_ARGUMENT', `${chooser} ${chosen} takes no ${name}.`, { remedy });
    }
  };
  refuseIgnored(HIKER_FLAGS, '--hiker', hiker);
  refuseIgnored(COST_FLAGS, '--cost', cost);
  for (const flag of ['from', 'to', 'track'] as const) {
    if (HIKER_FLAGS[hiker].includes(flag) && flags[flag] === undefined)
      throw new TerrainError('INVALID_ARGUMENT', `The ${hiker} hiker needs --${flag}.`);
  }
  if (flags.partial && flags.output === undefined)
    throw new TerrainError('INVALID_ARGUMENT', '--partial needs --output, to write the track to.');
}
