import { TerrainError } from '@terrain/grid';
import { checkNumber } from '@terrain/grid/internal';
import type { ByteSource } from '../bytes/byte-source.js';
import { subjectOf } from '../bytes/data-errors.js';
import type { RasterOptions } from './stored-raster.js';

/** Counting from 0. */
export function chooseBand(
  source: ByteSource,
  bands: number,
  bits: number | undefined,
  { band, onWarning }: RasterOptions,
): number {
  if (band !== undefined) return checkNumber('band', band, { integer: true, min: 1, max: bands }) - 1;
  if (bands >= 3 && bits === 8) {
    throw new TerrainError('UNKNOWN_FORMAT', `${subjectOf(source)} is a colour picture, not an elevation raster.`, {
      remedy: 'To read one of its bands as heights anyway, set band.',
    });
  }
  if (bands > 1) {
    onWarning?.({
      code: 'EXTRA_BANDS',
      message: `${subjectOf(source)} has ${bands} bands. The first was read; set band for another.`,
    });
  }
  return 0;
}
