import { type CellWindow, TerrainError } from '@terrain/grid';
import { checkNumber } from '@terrain/grid/internal';
import { checkRegion } from '../region/check-region.js';
import { type CornerOptions, orientRegion } from '../region/copy-region.js';
import { overlay } from '../region/overlay.js';
import { type PixelOptions, type Pixels, regionFromPixels } from '../region/pixels.js';
import type { Region } from '../region/region.js';
import { TerrainCanvas } from './terrain-canvas.js';

export interface ImportPixelsOptions extends PixelOptions, CornerOptions {}

/**
 * Writes a picture into one layer of a region or a canvas, a pixel to a sample, and returns the window written. Any
 * georeference is ignored. Heights take the target's vertical range unless `heightRange` is given. Void pixels change nothing,
 * and those beyond the edge are dropped; a picture that misses the target is an error.
 *
 * @example
 * importPixels(canvas, splatMap, { materials: [GRASS, ROCK, SAND], column: 512, symmetry: 'flip-top-bottom' });
 */
export function importPixels(
  target: Region | TerrainCanvas,
  image: Pixels,
  options: ImportPixelsOptions = {},
): CellWindow {
  const isCanvas = target instanceof TerrainCanvas;
  if (!isCanvas) checkRegion(target, 'target');
  const { symmetry = 'none' } = options;
  const column = checkNumber('column', options.column ?? 0, { integer: true });
  const row = checkNumber('row', options.row ?? 0, { integer: true });
  const upright = regionFromPixels(image, options, target.verticalRange);
  const samples = symmetry === 'none' ? upright : orientRegion(upright, { symmetry });
  const window = isCanvas ? target.paste(samples, { column, row }) : overlay(samples, target, { column, row });
  if (window) return window;
  const { width, height } = isCanvas ? target.heights : target;
  const problem = `${samples.width} x ${samples.height} pixels at column ${column}, row ${row} miss the ${width} x ${height} samples of the target.`;
  throw new TerrainError('OUT_OF_BOUNDS', problem, { received: [column, row] });
}
