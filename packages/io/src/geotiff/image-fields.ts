import type { GridGeometry, GridLayout } from '@terrain/grid';
import { CELL_ARRAYS, isFloatType, isNorthUp } from '@terrain/grid/internal';
import type { Field } from './encode-directory.js';
import { geoKeyFields } from './geo-keys.js';
import { keysFromCrs } from './keys-from-crs.js';
import { SAMPLE_FORMAT, TAG } from './tags.js';

/** The tags that describe one band of grey samples. */
export function imageFields(
  { width, height, cellType }: Pick<GridLayout, 'width' | 'height' | 'cellType'>,
  compression: number,
): Field[] {
  const format = isFloatType(cellType) ? 'float' : cellType.startsWith('u') ? 'uint' : 'int';
  return [
    [TAG.imageWidth, 'long', [width]],
    [TAG.imageLength, 'long', [height]],
    [TAG.bitsPerSample, 'short', [8 * CELL_ARRAYS[cellType].BYTES_PER_ELEMENT]],
    [TAG.compression, 'short', [compression]],
    [TAG.photometric, 'short', [1]],
    [TAG.samplesPerPixel, 'short', [1]],
    [TAG.planarConfiguration, 'short', [1]],
    [TAG.sampleFormat, 'short', [SAMPLE_FORMAT[format]]],
  ];
}

/** The tags that place an image on the map. */
export function georeferenceFields(geometry: GridGeometry): Field[] {
  const [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow] = geometry.transform;
  const keys = geometry.crs ? geoKeyFields(keysFromCrs(geometry.crs)) : [];
  if (!isNorthUp(geometry)) {
    const matrix = [xPerColumn, xPerRow, 0, x0, yPerColumn, yPerRow, 0, y0, 0, 0, 0, 0, 0, 0, 0, 1];
    return [[TAG.modelTransformation, 'double', matrix], ...keys];
  }
  return [
    [TAG.modelPixelScale, 'double', [xPerColumn, -yPerRow, 0]],
    [TAG.modelTiepoint, 'double', [0, 0, 0, x0, y0, 0]],
    ...keys,
  ];
}
