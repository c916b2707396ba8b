import { parsePoint } from '@terrain/georef';
import type { Bounds } from '@terrain/grid';
import type { BlockDescription } from '@terrain/stats';
import type { BlockMeasure, Store } from '@terrain/store-sqlite';
import { type Command, Option } from 'commander';
import { withStore } from '../files/databases.js';
import { layerOption } from '../files/input-flags.js';
import { parseBounds, parseMetres, parseNumber, POINT_HELP } from '../terminal/arguments.js';
import { formatNumber } from '../terminal/format.js';
import { onWarning, printJson, printTable } from '../terminal/messages.js';
import { progressBar } from '../terminal/progress.js';

interface SearchFlags {
  readonly layer?: string;
  readonly above?: number;
  readonly below?: number;
  readonly like?: string;
  readonly rotation: boolean;
  readonly bounds?: Bounds;
  readonly sort?: keyof typeof SORTS;
  readonly limit: number;
  readonly blockSize?: number;
  readonly allowUnknownShift?: boolean;
  readonly json?: boolean;
}

const SORTS = {
  flattest: { sortBy: 'deviation' },
  roughest: { sortBy: 'deviation', descending: true },
  lowest: { sortBy: 'mean' },
  highest: { sortBy: 'mean', descending: true },
} satisfies Record<string, { sortBy: BlockMeasure; descending?: true }>;

const EXAMPLES = `
The first search of a layer works out its blocks, and keeps them in the store.

Examples:
  terrain store search alps.gpkg --above 2000 --sort flattest
  terrain store search alps.gpkg --like "45.9763N 7.6586E"`;

export function addSearch(store: Command): void {
  store
    .command('search')
    .description("Find a layer's square kilometres by height, flatness or shape")
    .argument('<db>', 'the store')
    .addOption(layerOption())
    .option('--above <metres>', 'all of the block is at least this high', parseMetres)
    .option('--below <metres>', 'all of the block is at most this high', parseMetres)
    .option('--like <point>', 'shaped like the block here, the nearest in relief first')
    .option('--no-rotation', 'and facing the same way')
    .option('--bounds <west,south,east,north>', "only in this box, in the layer's coordinates", parseBounds)
    .addOption(new Option('--sort <order>', 'which come first').choices(Object.keys(SORTS)))
    .option('--limit <count>', 'the most to list', parseNumber, 10)
    .option('--block-size <metres>', 'the side of a block (default: as before, or 1km)', parseMetres)
    .option('--allow-unknown-shift', "go on if the shift from the point's datum to the layer's is not known")
    .option('--json', 'print one JSON object')
    .addHelpText('after', EXAMPLES)
    .addHelpText('after', POINT_HELP)
    .action(search);
}

async function search(path: string, flags: SearchFlags): Promise<void> {
  const { layer, blockSize } = flags;
  const known = await withStore(path, { readOnly: true }, (store) => store.blockSize(layer));
  const size = blockSize ?? known ?? 1000;
  if (size !== known)
    await withStore(path, {}, (store) => store.describeLayer(layer, { size, ...progressBar('Describing') }));
  const blocks = await withStore(path, { readOnly: true }, (store) => find(store, flags));
  if (flags.json) printJson({ blocks });
  else if (blocks.length === 0) printTable([['No block matches.']]);
  else printTable([['Centre', 'Lowest', 'Highest', 'Mean', 'Deviation', 'Shape'], ...blocks.map(rowOf)]);
}

async function find(store: Store, flags: SearchFlags): Promise<BlockDescription[]> {
  const { layer, above, below, bounds, limit, sort, allowUnknownShift } = flags;
  const grid = await store.openLayer(layer);
  return store.findBlocks(layer, {
    where: { min: { min: above }, max: { max: below } },
    like: flags.like === undefined ? undefined : parsePoint(flags.like, { grid, allowUnknownShift, onWarning }),
    anyRotation: flags.rotation,
    bounds,
    limit,
    ...(sort && SORTS[sort]),
  });
}

function rowOf({ centre, min, max, mean, deviation, topographyDescriptor }: BlockDescription): string[] {
  const heights = [min, max, mean, deviation].map((metres) => `${formatNumber(metres, 1)} m`);
  return [
    centre.map((value) => Number(value.toPrecision(8))).join(','),
    ...heights,
    String(topographyDescriptor ?? ''),
  ];
}
