import { type Bounds, containsPoint, mapToCell, type Point, type ProgressOptions, TerrainError } from '@terrain/grid';
import {
  checkChoice,
  checkLimits,
  checkNumber,
  checkPoint,
  describeValue,
  invalidArgument,
} from '@terrain/grid/internal';
import { type BlockDescription, matchDescriptor } from '@terrain/stats';
import { sql } from 'kysely';
import { meetsBounds } from '../database/bounds.js';
import type { Connection } from '../database/connection.js';
import { type Database, hasTable } from '../database/tables.js';
import { type LayerRecord, pickLayer, readLayers } from '../layers/catalogue.js';
import { layerMethods } from '../layers/layer-methods.js';
import { BLOCK_MEASURES, type BlockMeasure, withBlocks } from './block-tables.js';
import { blockRows } from './describe-layer.js';

export interface DescribeLayerOptions extends ProgressOptions {
  /** The side of a block in metres. Default 1000. */
  readonly size?: number;
}

export interface FindBlocksOptions {
  /** Limits on any of the measures: `{ min: { min: 2000 } }` is all above 2,000 m. */
  readonly where?: Readonly<Partial<Record<BlockMeasure, { readonly min?: number; readonly max?: number }>>>;
  /**
   * A shape to match: a `topographyDescriptor`, or a point of the layer, for that of its block. With a point, its own
   * block is left out and those most like it in relief come first.
   */
  readonly like?: Point | number;
  /** Match the shape facing any way. Default true. */
  readonly anyRotation?: boolean;
  /** Only blocks whose centres are in this box of the layer's map. In longitudes, west may exceed east. */
  readonly bounds?: Bounds;
  /** The least share of a whole block that must have heights. Default 0.9, as scraps at edges and voids seem flat. */
  readonly minCover?: number;
  /** By default, row by row. */
  readonly sortBy?: BlockMeasure;
  readonly descending?: boolean;
  /** Default 100. */
  readonly limit?: number;
}

/** What a store knows of the blocks of its layers. A layer's name may be left out if there is only one. */
export interface BlockMethods {
  /** Works out `describeBlocks` for a layer and keeps it, in place of any earlier. Returns how many blocks have heights. */
  describeLayer(layer?: string, options?: DescribeLayerOptions): Promise<number>;
  /** The side of a layer's blocks; undefined if it has not been described since it last changed. */
  blockSize(layer?: string): Promise<number | undefined>;
  /**
   * @example
   * const flattest = await store.findBlocks('alps', { where: { min: { min: 2000 } }, sortBy: 'deviation', limit: 10 });
   */
  findBlocks(layer?: string, options?: FindBlocksOptions): Promise<BlockDescription[]>;
}

/** SQLite takes 32,766 values in a statement. */
const ROWS_AT_ONCE = 1000;

export function blockMethods(connection: Connection): BlockMethods {
  const layerOf = async (db: Database, name?: string): Promise<LayerRecord> =>
    pickLayer(await readLayers(db), name, connection.path);
  return {
    describeLayer: (name, options = {}) =>
      connection.write(async (db) => {
        const size = checkNumber('size', options.size ?? 1000, { above: 0 });
        const { info, lastChange } = await layerOf(db, name);
        const table = { table_name: info.table };
        await withBlocks(db).deleteFrom('terrain_described_layers').where('table_name', '=', info.table).execute();
        await withBlocks(db)
          .insertInto('terrain_described_layers')
          .values({ ...table, last_change: lastChange, size })
          .execute();
        let count = 0;
        for await (const rows of blockRows(await layerMethods(connection).openLayer(info.name), size, options)) {
          for (let first = 0; first < rows.length; first += ROWS_AT_ONCE) {
            const values = rows.slice(first, first + ROWS_AT_ONCE).map((row) => ({ ...row, ...table }));
            await withBlocks(db).insertInto('terrain_blocks').values(values).execute();
          }
          count += rows.length;
        }
        return count;
      }),
    blockSize: (name) => connection.read(async (db) => blockSize(db, await layerOf(db, name))),
    findBlocks: (name, options = {}) => connection.read(async (db) => findBlocks(db, await layerOf(db, name), options)),
  };
}

async function blockSize(db: Database, { info, lastChange }: LayerRecord): Promise<number | undefined> {
  if (!(await hasTable(db, 'terrain_described_layers'))) return undefined;
  const described = withBlocks(db).selectFrom('terrain_described_layers').select('size');
  return (await described.where((eb) => eb.and({ table_name: info.table, last_change: lastChange })).executeTakeFirst())
    ?.size;
}

async function findBlocks(db: Database, layer: LayerRecord, options: FindBlocksOptions): Promise<BlockDescription[]> {
  const { where = {}, like, bounds, sortBy, descending, anyRotation = true } = options;
  if ((await blockSize(db, layer)) === undefined) {
    const problem = `The layer ${describeValue(layer.info.name)} has not been described since it last changed.`;
    throw new TerrainError('NOT_FOUND', problem, { remedy: 'Call describeLayer first.' });
  }
  const columnOf = (name: string, measure: string): (typeof BLOCK_MEASURES)[BlockMeasure] =>
    BLOCK_MEASURES[checkChoice(name, measure, Object.keys(BLOCK_MEASURES) as BlockMeasure[])];
  let query = withBlocks(db)
    .selectFrom('terrain_blocks')
    .select('description')
    .where('table_name', '=', layer.info.table)
    .where('cover', '>=', checkNumber('minCover', options.minCover ?? 0.9, { min: 0, max: 1 }));
  for (const [measure, limits] of Object.entries<unknown>(where)) {
    const column = columnOf('Each key of where', measure);
    if (limits === undefined) continue;
    if (typeof limits !== 'object' || !limits || Object.keys(limits).some((key) => key !== 'min' && key !== 'max'))
      throw invalidArgument(`where.${measure}`, 'limits such as { min: 100, max: 200 }', limits);
    query = query.where((eb) => eb.between(column, ...checkLimits(limits)));
  }
  if (bounds) query = query.where(meetsBounds(['x', 'y', 'x', 'y'], bounds, layer.info.crs));
  if (sortBy !== undefined) {
    const column = columnOf('sortBy', sortBy);
    query = query.where(column, 'is not', null).orderBy(column, descending ? 'desc' : 'asc');
  }
  if (like !== undefined) {
    const model = typeof like === 'number' ? undefined : await blockAt(db, layer, like);
    const shape = model?.topographyDescriptor ?? checkNumber('like', like, { integer: true, min: 0, max: 255 });
    const turned = Array.from({ length: 256 }, (_, each) => each).filter((each) => matchDescriptor(each, shape).found);
    query = query.where('topography_descriptor', 'in', anyRotation ? turned : [shape]);
    if (model) {
      const { column, row } = model.window;
      query = query
        .where((eb) => eb.not(eb.and({ first_column: column, first_row: row })))
        .orderBy(sql`abs(relief - ${model.max - model.min})`);
    }
  }
  const limit = checkNumber('limit', options.limit ?? 100, { integer: true, min: 1 });
  const rows = await query.orderBy('first_row').orderBy('first_column').limit(limit).execute();
  return rows.map(({ description }) => JSON.parse(description) as BlockDescription);
}

async function blockAt(db: Database, { info }: LayerRecord, point: Point): Promise<BlockDescription> {
  checkPoint('like', point);
  const subject = `The point (${point.join(', ')})`;
  if (!containsPoint(info, point))
    throw new TerrainError('OUT_OF_BOUNDS', `${subject} is off the layer ${describeValue(info.name)}.`, {
      received: point,
    });
  const [column, row] = mapToCell(info, point);
  const found = await withBlocks(db)
    .selectFrom('terrain_blocks')
    .select('description')
    .where((eb) =>
      eb.and([eb('table_name', '=', info.table), eb('first_row', '<=', row), eb('first_column', '<=', column)]),
    )
    .orderBy('first_row', 'desc')
    .orderBy('first_column', 'desc')
    .executeTakeFirst();
  const block = found && (JSON.parse(found.description) as BlockDescription);
  const holdsIt =
    block && column < block.window.column + block.window.width && row < block.window.row + block.window.height;
  if (holdsIt && block.topographyDescriptor !== undefined) return block;
  throw new TerrainError('VOID_CELL', `${subject} is in a block with too few heights to have a shape.`, {
    received: point,
  });
}
