import { type Affine, TerrainError } from '@terrain/grid';
import { subjectOf } from '../bytes/data-errors.js';
import type { SideFile } from '../raster/side-files.js';
import { HeaderFields } from '../side/header-fields.js';
import { rasterNumber } from '../text/parse-number.js';
import { type BandHeader, INTERLEAVINGS } from './band-header.js';

const DATA_TYPES = {
  1: 'uint8',
  2: 'int16',
  3: 'int32',
  4: 'float32',
  5: 'float64',
  12: 'uint16',
  13: 'uint32',
} as const;

/** ENVI's header: `keyword = value`, with lists in braces that may span lines. */
export function parseEnviHeader(header: SideFile): BandHeader {
  const pairs = header.text.matchAll(/^([^=\r\n]{1,80})=[ \t]*(?:\{([^{}]*)\}|(.*))/gm);
  const fields = new HeaderFields(
    header,
    Array.from(pairs, (pair) => [pair[1].trim(), pair.at(2) ?? pair[3]]),
  );
  const list = (keyword: string): string[] | undefined =>
    fields
      .text(keyword)
      ?.split(',')
      .map((item) => item.trim());
  const numbers = (keyword: string): number[] | undefined =>
    list(keyword)?.map((item) => {
      const value = rasterNumber(item) ?? NaN;
      if (!Number.isFinite(value)) throw fields.wrong(keyword, 'a list of numbers');
      return value;
    });
  const mapInfo = list('map info');
  return {
    width: fields.count('samples', 1),
    height: fields.count('lines', 1),
    bands: fields.count('bands', 1, 1),
    cellType: fields.choice('data type', DATA_TYPES) ?? 'uint8',
    byteOrder: fields.choice('byte order', { 0: 'little', 1: 'big' } as const),
    interleaving: fields.choice('interleave', INTERLEAVINGS) ?? 'bsq',
    skipBytes: fields.count('header offset', 0, 0),
    transform: mapInfo && transformOf(header, fields, mapInfo),
    crs: fields.text('coordinate system string') ?? (mapInfo && wgs84Code(mapInfo)),
    nodata: fields.voidMark('data ignore value'),
    scales: numbers('data gain values'),
    offsets: numbers('data offset values'),
  };
}

/** The list is a projection's name, a cell position counted from 1 at the outer corner, its x and y, and the cell size. */
function transformOf(header: SideFile, fields: HeaderFields, mapInfo: string[]): Affine {
  const [column, row, x, y, dx, dy] = [1, 2, 3, 4, 5, 6].map((at) => rasterNumber(mapInfo[at] ?? '') ?? NaN);
  if (!Number.isFinite(column + row + x + y + dx + dy) || dx * dy === 0)
    throw fields.wrong('map info', 'a position and a cell size');
  if (mapInfo.some((item) => /^rotation\s*=/i.test(item) && rasterNumber(item.split('=')[1]) !== 0)) {
    throw new TerrainError('UNSUPPORTED', `${subjectOf(header)} describes a rotated ENVI raster.`, {
      remedy: 'Save it as a GeoTIFF.',
    });
  }
  return [x - (column - 1) * dx, dx, 0, y + (row - 1) * dy, 0, -dy];
}

/** Old headers have no WKT, and only name their system. */
function wgs84Code(mapInfo: string[]): string | undefined {
  const [name, ...rest] = mapInfo.map((item) => item.toLowerCase());
  if (!rest.includes('wgs-84') || rest.some((item) => /^units\s*=\s*(?!meters|degrees|\s)/.test(item)))
    return undefined;
  if (name === 'utm') return `EPSG:${(rest[7] === 'south' ? 32700 : 32600) + Number(rest[6])}`;
  return name === 'geographic lat/lon' ? 'EPSG:4326' : undefined;
}
