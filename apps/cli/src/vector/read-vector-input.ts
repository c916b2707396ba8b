import { TerrainError } from '@terrain/grid';
import { readVectors, type Vectors } from '@terrain/io';
import { isWebAddress } from '@terrain/io/internal';
import { fileSource } from '@terrain/io/node';
import { rethrowInInputTerms } from '../files/input-flags.js';
import { onWarning } from '../terminal/messages.js';
import type { VectorFlags } from './vector-flags.js';

export async function readVectorInput(path: string, flags: VectorFlags): Promise<Vectors> {
  const {
    inputCrs: crs,
    inputColumns: columns,
    rows,
    decimalMark,
    dateOrder,
    encoding,
    entry,
    maxNesting,
    maxUnpackedBytes,
  } = flags;
  const options = { crs, rows, columns, decimalMark, dateOrder, encoding, entry, maxNesting, maxUnpackedBytes };
  const vectors = await readVectors(isWebAddress(path) ? path : await fileSource(path), {
    ...options,
    onWarning,
  }).catch(rethrowInInputTerms);
  if ((flags.bounds ?? flags.band ?? flags.nodata ?? flags.heightUnit ?? flags.layer) !== undefined) {
    const problem = '--bounds, --band, --nodata, --height-unit and --layer apply to rasters, not to tracks and points.';
    throw new TerrainError('INVALID_ARGUMENT', problem);
  }
  return vectors;
}
