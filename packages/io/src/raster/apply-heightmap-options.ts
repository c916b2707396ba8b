import { tileBounds, WEB_MERCATOR } from '@terrain/georef/internal';
import { type Affine, TerrainError } from '@terrain/grid';
import { CELL_ARRAYS, checkNumber, invalidArgument, isFloatType } from '@terrain/grid/internal';
import type { ByteSource } from '../bytes/byte-source.js';
import { subjectOf } from '../bytes/data-errors.js';
import { checkHeightRange } from './height-levels.js';
import type { HeightmapOptions } from './heightmap-options.js';
import type { RasterOptions, StoredRaster } from './stored-raster.js';

export function applyHeightmapOptions(stored: StoredRaster, file: ByteSource, options: RasterOptions): StoredRaster {
  checkAtMostOne(options, ['heightRange', 'heightStep']);
  checkAtMostOne(options, ['tile', 'cellSize', 'groundSize']);
  return { ...stored, ...scaling(stored, file, options), ...placement(stored, file, options) };
}

function checkAtMostOne(options: RasterOptions, names: (keyof HeightmapOptions)[]): void {
  const given = names.filter((name) => options[name] !== undefined);
  if (given.length > 1)
    throw new TerrainError('INVALID_ARGUMENT', `Only one of ${given.join(' and ')} can be given.`, { received: given });
}

function scaling(stored: StoredRaster, file: ByteSource, options: RasterOptions): Partial<StoredRaster> {
  const { heightRange, heightStep, heightUnit, onWarning } = options;
  const { cellType } = stored;
  if ((heightRange ?? heightStep) !== undefined && stored.holdsHeights) {
    throw new TerrainError(
      'INVALID_ARGUMENT',
      `${subjectOf(file)} holds true heights, so it takes no height range or step.`,
    );
  }
  if (heightStep !== undefined) return { scale: checkNumber('heightStep', heightStep, { above: 0 }), offset: 0 };
  const count = 256 ** CELL_ARRAYS[cellType].BYTES_PER_ELEMENT;
  const black = cellType.startsWith('int') ? -count / 2 : 0;
  const white = stored.white ?? (isFloatType(cellType) ? 1 : black + count - 1);
  if (heightRange !== undefined) {
    const [low, high] = checkHeightRange(heightRange);
    const scale = (high - low) / (white - black);
    return { scale, offset: low - black * scale };
  }
  // GDAL writes whole metres into a 16-bit PNG, and places it.
  const isLikelyMetres = stored.transform !== undefined && white > 255;
  if (stored.holdsLevels && !isLikelyMetres && (stored.scale ?? stored.heightUnit ?? heightUnit) === undefined) {
    const message = `${subjectOf(file)} does not say how high its levels are, so they were taken as 0 to ${white} m. To scale them, set heightRange.`;
    onWarning?.({ code: 'ASSUMED_UNIT', message });
  }
  return {};
}

function placement({ levels }: StoredRaster, file: ByteSource, options: HeightmapOptions): Partial<StoredRaster> {
  const [{ width, height }] = levels;
  const { tile, cellSize, groundSize } = options;
  if (tile !== undefined) return { transform: tileTransform(file, tile, width, height), crs: WEB_MERCATOR };
  if (cellSize === undefined && groundSize === undefined) return {};
  if (groundSize !== undefined && !Array.isArray(groundSize)) throw invalidArgument('groundSize', '[x, y]', groundSize);
  const [dx, dy] = [width, height].map((cells, axis) =>
    groundSize
      ? checkNumber('groundSize', groundSize[axis], { above: 0 }) / cells
      : checkNumber('cellSize', cellSize, { above: 0 }),
  );
  // The file's system would put the origin somewhere that it is not.
  return { transform: [0, dx, 0, height * dy, 0, -dy], crs: undefined };
}

/** Tiles of these widths repeat one or two pixels of each neighbour. */
const TILE_MARGINS: Readonly<Partial<Record<number, number>>> = { 258: 1, 514: 1, 260: 2, 516: 2 };

function tileTransform(
  file: ByteSource,
  tile: NonNullable<HeightmapOptions['tile']>,
  width: number,
  height: number,
): Affine {
  if (width !== height)
    throw new TerrainError(
      'INVALID_ARGUMENT',
      `${subjectOf(file)} has ${width} x ${height} cells, but a map tile is square.`,
    );
  const [west, , east, north] = tileBounds(tile);
  const margin = TILE_MARGINS[width] ?? 0;
  const size = (east - west) / (width - 2 * margin);
  return [west - margin * size, size, 0, north + margin * size, 0, -size];
}
