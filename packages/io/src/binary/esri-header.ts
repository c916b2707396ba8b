import type { Affine, CellType, GridGeometry } from '@terrain/grid';
import { isFloatType, isNorthUp } from '@terrain/grid/internal';
import type { ByteSource } from '../bytes/byte-source.js';
import { damaged } from '../bytes/data-errors.js';
import { extensionOf } from '../bytes/file-names.js';
import type { SideFile } from '../raster/side-files.js';
import { HeaderFields } from '../side/header-fields.js';
import { type BandHeader, INTERLEAVINGS } from './band-header.js';
import { cellBytes } from './plain-cells.js';

const BYTE_ORDERS = {
  i: 'little',
  intel: 'little',
  lsbfirst: 'little',
  m: 'big',
  motorola: 'big',
  msbfirst: 'big',
} as const;
const PIXEL_TYPES = { signedint: 'int', unsignedint: 'uint', float: 'float', floatingpoint: 'float' } as const;

/** The keyword header of ESRI's BIL and float grids. */
export function parseEsriHeader(header: SideFile, file: ByteSource): BandHeader {
  const lines = header.text.split(/[\r\n]+/).map((line) => line.trim().split(/[\s=:]+/));
  const fields = new HeaderFields(
    header,
    lines.map(([keyword, value = '']) => [keyword, value]),
  );
  const [width, height, bands] = [fields.count('ncols', 1), fields.count('nrows', 1), fields.count('nbands', 1, 1)];
  const skipBytes = fields.count('skipbytes', 0, 0);
  const nodata = fields.voidMark('nodata') ?? fields.voidMark('nodata_value');
  const extension = extensionOf(file.name ?? '').slice(1);

  const isFloatGrid = extension === 'flt' || /first/i.test(fields.text('byteorder') ?? '');
  const statedType = fields.choice('pixeltype', PIXEL_TYPES);
  const bitsBySize = (8 * (file.size - skipBytes)) / (width * height * bands);
  const usualBits = statedType === 'float' || isFloatGrid ? 32 : 8;
  const bits = fields.count(
    'nbits',
    1,
    extension !== 'flt' && [8, 16, 32].includes(bitsBySize) ? bitsBySize : usualBits,
  );
  const isFloat = bits >= 32 && (isFloatGrid || fields.text('nbits') === undefined);
  // Integers are unsigned unless the header says otherwise, which a negative void mark does too.
  const type = statedType ?? (isFloat ? 'float' : (nodata ?? 0) < 0 ? 'int' : 'uint');
  if (!(type === 'float' ? [32, 64] : [8, 16, 32]).includes(bits))
    throw fields.wrong('nbits', type === 'float' ? '32 or 64' : '8, 16 or 32');
  const cellType = `${type}${bits}` as CellType;

  const interleaving =
    fields.choice('layout', INTERLEAVINGS) ?? (extension === 'bip' || extension === 'bsq' ? extension : 'bil');
  const rowBytes = width * cellBytes(cellType);
  // Writers are careless with these two, so they count only where they add padding that the file has room for.
  const padded = (keyword: string, plain: number, rows: number): number => {
    const stated = fields.count(keyword, 0, plain);
    return stated > plain && skipBytes + stated * rows <= file.size ? stated : plain;
  };
  const bandRowBytes = interleaving === 'bip' ? rowBytes : padded('bandrowbytes', rowBytes, height * bands);
  return {
    width,
    height,
    bands,
    cellType,
    byteOrder: fields.choice('byteorder', BYTE_ORDERS),
    interleaving,
    skipBytes,
    bandRowBytes,
    totalRowBytes: padded('totalrowbytes', bandRowBytes * bands, height),
    bandGapBytes: fields.count('bandgapbytes', 0, 0),
    transform: transformOf(header, fields, height),
    nodata,
    heightUnit: fields.text('zunits'),
  };
}

function transformOf(header: SideFile, fields: HeaderFields, height: number): Affine | undefined {
  const cellSize = fields.number('cellsize');
  const [dx, dy] = [
    fields.number('xdim') ?? fields.number('dx') ?? cellSize,
    fields.number('ydim') ?? fields.number('dy') ?? cellSize,
  ];
  const [width, depth] = [dx ?? 1, dy ?? 1];
  if (width <= 0 || depth <= 0) throw damaged(header, `its cells measure ${width} x ${depth}`);
  const shifted = (keyword: string, shift: number): number | undefined => {
    const value = fields.number(keyword);
    return value === undefined ? undefined : value + shift;
  };
  const west = shifted('ulxmap', -width / 2) ?? shifted('xllcorner', 0) ?? shifted('xllcenter', -width / 2);
  const north =
    shifted('ulymap', depth / 2) ??
    shifted('yllcorner', height * depth) ??
    shifted('yllcenter', (height - 0.5) * depth);
  if ((west ?? north ?? dx ?? dy) === undefined) return undefined;
  // By default the centre of the south-west cell is the origin.
  return [west ?? -width / 2, width, 0, north ?? (height - 0.5) * depth, 0, -depth];
}

/** The header of one little-endian band. It can place only a north-up grid. */
export function esriHeaderText(
  grid: GridGeometry,
  cellType: CellType,
  { skipBytes, nodata }: { skipBytes: number; nodata?: number },
): string {
  const { width, height, transform } = grid;
  const [west, dx, , north, , dy] = transform;
  const fields = {
    BYTEORDER: 'I',
    LAYOUT: 'BIL',
    NROWS: height,
    NCOLS: width,
    NBANDS: 1,
    NBITS: 8 * cellBytes(cellType),
    PIXELTYPE: isFloatType(cellType) ? 'FLOAT' : 'UNSIGNEDINT',
    ...(skipBytes > 0 && { SKIPBYTES: skipBytes }),
    ...(isNorthUp(grid) && { ULXMAP: west + dx / 2, ULYMAP: north + dy / 2, XDIM: dx, YDIM: -dy }),
    ...(nodata !== undefined && { NODATA: String(nodata).toLowerCase() }),
  };
  return Object.entries(fields)
    .map(([keyword, value]) => `${keyword.padEnd(10)}${value}\n`)
    .join('');
}
