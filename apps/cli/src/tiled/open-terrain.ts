import { statSync } from 'node:fs';
import { boundsToWindow, cropSource, type GridSource, type TerrainWarning } from '@terrain/grid';
import { openGridFolder } from '@terrain/io/node';
import { fileOptions, inInputTerms, type InputFlags, rethrowInInputTerms } from '../files/input-flags.js';
import { openInput } from '../files/open-input.js';
import { onWarning } from '../terminal/messages.js';

export function onInputWarning({ code, message }: TerrainWarning): void {
  onWarning({ code, message: inInputTerms(message) });
}

/** The input of an operation, which may be a folder of tiles. */
export async function openTerrain(path: string, flags: InputFlags): Promise<GridSource> {
  const { layer, bounds, maxCells } = flags;
  if (layer !== undefined || !isFolder(path)) return openInput(path, flags, 'float32');
  const options = { ...fileOptions(flags), maxCells, onWarning: onInputWarning };
  const mosaic = await openGridFolder(path, options).catch(rethrowInInputTerms);
  return bounds ? cropSource(mosaic, boundsToWindow(mosaic, bounds)) : mosaic;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
