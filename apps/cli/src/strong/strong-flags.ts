import { TerrainError } from '@terrain/grid';
import type { BuildRoadGraphOptions, ClimbOptions, RiderOptions, StrongOptions } from '@terrain/strong';
import type { InputFlags } from '../files/input-flags.js';
import { extensionOf } from '../files/write-output.js';
import { kebabCase } from '../terminal/messages.js';

/** Most have the names of the library's options. */
export interface StrongFlags
  extends
    Partial<Omit<StrongOptions, 'from' | 'to'>>,
    Pick<BuildRoadGraphOptions, 'allow' | 'maxTunnelLength' | 'smoothing' | 'allowUnknownShift'>,
    Pick<InputFlags, 'layer' | 'heightUnit' | 'maxCells'>,
    ClimbOptions,
    RiderOptions {
  readonly dem?: readonly string[];
  readonly demCrs?: string;
  readonly from?: string;
  readonly to?: string;
  readonly front?: boolean;
  readonly save?: string;
  readonly restore?: string;
  readonly timeLimit?: number;
  readonly power?: number;
  readonly duration?: number;
  readonly output?: string;
  readonly partial?: boolean;
  readonly overwrite?: boolean;
  readonly json?: boolean;
}

type Flag = keyof StrongFlags;

const FOR_ANY_ROUTE: readonly Flag[] = ['from', 'to', 'minClass', 'maxClass', 'maxGrade', 'maxSnapDistance'];
const FOR_SEARCHES: readonly Flag[] = [
  'startRadius',
  'reuse',
  'turnAround',
  'minDeadEnd',
  'radius',
  'scoring',
  'effort',
  'seed',
  'timeLimit',
];

export function isPlace(to: string | undefined): to is string {
  return to !== undefined && to !== 'start' && to !== 'anywhere';
}

/** Refuses a flag that would be ignored, and asks for one that is missing. */
export function checkStrongFlags(roads: string | undefined, flags: StrongFlags): void {
  const { ascent, maxDistance, restore, output } = flags;
  const demand = (holds: unknown, problem: string): void => {
    if (!holds) throw new TerrainError('INVALID_ARGUMENT', problem);
  };
  const refuse = (names: readonly Flag[], why: string): void => {
    for (const name of names) demand(flags[name] === undefined, `--${kebabCase(name)} ${why}.`);
  };
  demand(!flags.partial || output !== undefined, '--partial needs --output, to write the ride to.');
  demand(flags.save === undefined || flags.save !== output, '--save and --output need different files.');
  if (restore !== undefined) {
    refuse([...FOR_ANY_ROUTE, ...FOR_SEARCHES, 'interval', 'save'], 'cannot change a search that --restore reads');
    demand(ascent === undefined || maxDistance === undefined, '--restore takes --ascent or --max-distance, not both.');
    const isMap = output !== undefined && extensionOf(output) === '.png';
    demand(!isMap || (roads !== undefined && flags.dem), 'A map needs the file of roads and --dem.');
    return;
  }
  demand(roads !== undefined, 'Name a file of roads, or a saved search with --restore.');
  demand(flags.dem, 'The roads need heights: give --dem.');
  demand(flags.from !== undefined, 'The ride needs a start: give --from.');
  if (ascent !== undefined) return;
  refuse(['front', 'save', 'interval', 'partial'], 'needs --ascent');
  if (maxDistance !== undefined) return;
  demand(isPlace(flags.to), 'Give --ascent, or --max-distance, or a point --to ride to.');
  refuse(FOR_SEARCHES, 'needs --ascent or --max-distance');
}
