import { WGS84 } from '@terrain/georef/internal';
import { type Affine, TerrainError } from '@terrain/grid';
import { damaged, subjectOf } from '../bytes/data-errors.js';
import { baseName } from '../bytes/file-names.js';
import type { RasterFile } from '../raster/side-files.js';
import type { RasterOptions, StoredRaster } from '../raster/stored-raster.js';
import { plainLevel } from './plain-cells.js';

/** SRTM's tiles of one degree: big-endian 16-bit metres, with samples on both edges. */
export function openHgt(file: RasterFile, options: RasterOptions): StoredRaster {
  const [width, height] = tileSize(file);
  const levels = [plainLevel(file, { width, height, cellType: 'int16', byteOrder: 'big' })] as const;
  const stored = { levels, cellType: 'int16', nodata: -32768 } as const;
  const corner = southWestCorner(file.name ?? '');
  if (!corner && (options.cellSize ?? options.groundSize) !== undefined) return stored;
  if (!corner) {
    const problem = `${subjectOf(file)} is an HGT tile, which is placed by a name such as N42E001.hgt, but has no such name.`;
    throw new TerrainError('INVALID_ARGUMENT', problem, {
      received: file.name,
      remedy: 'Give it its name back, or set cellSize to read it without a place.',
    });
  }
  const [dx, dy] = [1 / (width - 1), 1 / (height - 1)];
  const transform: Affine = [corner[0] - dx / 2, dx, 0, corner[1] + 1 + dy / 2, 0, -dy];
  return { ...stored, transform, crs: WGS84 };
}

function tileSize(file: RasterFile): [width: number, height: number] {
  // North of 50 degrees, some tiles have half as many columns.
  if (file.size === 2 * 1801 * 3601) return [1801, 3601];
  const side = Math.sqrt(file.size / 2);
  if (Number.isInteger(side) && side > 1 && (side - 1) % 60 === 0) return [side, side];
  throw damaged(
    file,
    `it has ${file.size} bytes, but an HGT tile has 2884802 (3 arc-seconds) or 25934402 (1 arc-second)`,
  );
}

function southWestCorner(name: string): [longitude: number, latitude: number] | undefined {
  const match = /([ns])(\d\d)_?([ew])(\d{3})(?!\d)/.exec(baseName(name).toLowerCase());
  if (!match) return undefined;
  const [latitude, longitude] = [Number(match[2]), Number(match[4])];
  if (latitude > 90 || longitude > 180) return undefined;
  return [match[3] === 'w' ? -longitude : longitude, match[1] === 's' ? -latitude : latitude];
}
