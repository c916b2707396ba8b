import { linearUnitNamed, loadCrs, METRE, utm } from '@terrain/georef/internal';
import type { Affine, Crs, GeographicCrs } from '@terrain/grid';
import { allocateCells, describeValue } from '@terrain/grid/internal';
import { damaged, subjectOf } from '../bytes/data-errors.js';
import { charactersOf, readExactly } from '../bytes/read-exactly.js';
import { rasterInMemory } from '../raster/raster-in-memory.js';
import type { RasterFile } from '../raster/side-files.js';
import type { RasterOptions, StoredRaster } from '../raster/stored-raster.js';
import { rasterNumber } from '../text/parse-number.js';
import { findProfile, readHeights } from './usgs-profiles.js';

/** The "type A" record of the USGS Standards for Digital Elevation Models, part 2. Old files end it here. */
const OLD_HEADER_BYTES = 864;
const VOID = -32767;
const SYSTEM = { geographic: 0, utm: 1, statePlane: 2 };
const UNIT = { radians: 0, feet: 1 };
/** EPSG codes by the header's number of the datum. Files that give none are on NAD27. */
const DATUMS: Readonly<Partial<Record<number, number>>> = { 2: 4322, 3: 4326, 4: 4269, 5: 4135, 6: 4139 };

interface Header {
  readonly system: number;
  readonly zone: number;
  readonly groundUnit: number;
  readonly heightUnit: number;
  /** South-west, north-west, north-east and south-east, each x and y. */
  readonly corners: readonly number[];
  readonly spacing: readonly number[];
  readonly profiles: number;
}

/** The USGS's text format of profiles, which Canada's CDED shares. */
export async function openUsgsDem(file: RasterFile, options: RasterOptions): Promise<StoredRaster> {
  const header = parseHeader(file, charactersOf(await readExactly(file, 0, OLD_HEADER_BYTES)));
  const bytes = await readExactly(file, 0, file.size);
  const first = findProfile(bytes, OLD_HEADER_BYTES);
  if (!first) throw damaged(file, 'no profile follows its header');

  const { corners, profiles: width, system } = header;
  const [dx, dy] = header.spacing;
  let [south, north] = [Math.min(corners[1], corners[7]), Math.max(corners[3], corners[5])];
  // The corners of a projected sheet fall between the samples, which lie on multiples of the spacing.
  if (system !== SYSTEM.geographic) [south, north] = [Math.floor(south / dy) * dy, Math.ceil(north / dy) * dy];
  const west = system === SYSTEM.geographic ? Math.min(corners[0], corners[2]) : first.x;
  const height = Math.round((north - south) / dy) + 1;
  if (!(height >= 1 && width * height <= 16 * file.size + 2 ** 20))
    throw damaged(file, `it declares ${width} x ${height} cells, but has only ${file.size} bytes`);

  const perUnit = system !== SYSTEM.geographic ? 1 : header.groundUnit === UNIT.radians ? Math.PI / 180 : 3600;
  const transform = [west - dx / 2, dx, 0, north + dy / 2, 0, -dy].map((value) => value / perUnit) as unknown as Affine;
  const datum = first.start >= 892 ? rasterNumber(charactersOf(bytes, 890, 892)) : undefined;
  return rasterInMemory({
    width,
    height,
    data: readCells(file, bytes, header, { north, height }, options),
    transform,
    crs: options.crs === undefined ? await crsOf(file, header, datum, options) : undefined,
    nodata: VOID,
    heightUnit: linearUnitNamed(header.heightUnit === UNIT.feet ? 'ft' : 'm'),
  });
}

function parseHeader(file: RasterFile, text: string): Header {
  const field = (name: string, at: number, width: number, isValid = Number.isFinite): number => {
    const value = rasterNumber(text.slice(at, at + width).trim() || '0') ?? NaN;
    if (!isValid(value)) throw damaged(file, `its ${name} is ${describeValue(text.slice(at, at + width).trim())}`);
    return value;
  };
  const isPositive = (value: unknown): boolean => Number.isFinite(value) && Number(value) > 0;
  return {
    system: field('kind of coordinates', 156, 6),
    // Some writers let the next field start early.
    zone: Number.parseInt(text.slice(162, 168)) || 0,
    groundUnit: field('ground unit', 528, 6),
    heightUnit: field('height unit', 534, 6),
    corners: Array.from({ length: 8 }, (_, index) => field('corner', 546 + 24 * index, 24)),
    spacing: [0, 1, 2].map((axis) => field('spacing', 816 + 12 * axis, 12, isPositive)),
    profiles: field('number of profiles', 858, 6, (value) => isPositive(value) && Number.isInteger(value)),
  };
}

function readCells(
  file: RasterFile,
  bytes: Uint8Array,
  { profiles: width, spacing: [, dy, dz] }: Header,
  { north, height }: { north: number; height: number },
  options: RasterOptions,
): Float32Array | Int16Array {
  const data = (allocateCells('float32', width, height, options) as Float32Array).fill(VOID);
  let fitsInt16 = true;
  for (let column = 0, at = OLD_HEADER_BYTES; column < width; column++) {
    const profile = findProfile(bytes, at);
    if (!profile || profile.count > bytes.length - at)
      throw damaged(file, `profile ${column + 1} of ${width} is missing or cut short`);
    const heights = new Int32Array(profile.count);
    at = readHeights(file, bytes, profile.heightsStart, heights);
    const southRow = Math.round((north - profile.y) / dy);
    for (let index = Math.max(0, southRow - height + 1); index < heights.length && index <= southRow; index++) {
      if (heights[index] === VOID) continue;
      const value = heights[index] * dz + profile.datum;
      data[(southRow - index) * width + column] = value;
      fitsInt16 &&= value === (value << 16) >> 16;
    }
  }
  return fitsInt16 ? new Int16Array(data) : data;
}

async function crsOf(
  file: RasterFile,
  header: Header,
  datum: number | undefined,
  { onWarning }: RasterOptions,
): Promise<Crs | undefined> {
  const { system, zone, groundUnit } = header;
  const base = (await loadCrs(DATUMS[datum ?? 1] ?? 4267)) as GeographicCrs;
  const unit = linearUnitNamed(groundUnit === UNIT.feet ? 'us-ft' : 'm') ?? METRE;
  if (system === SYSTEM.geographic) return base;
  if (system === SYSTEM.utm && zone !== 0 && Math.abs(zone) <= 60) {
    const { kind, name, projection, ...rest } = utm(Math.abs(zone), zone > 0 ? 'north' : 'south', base);
    return groundUnit === UNIT.feet
      ? { kind, name: `${name} (ftUS)`, base, projection, unit }
      : { kind, name, projection, ...rest };
  }
  const named =
    system === SYSTEM.statePlane ? `State Plane zone ${zone} on ${base.name}` : `projection ${system}, zone ${zone}`;
  onWarning?.({ code: 'UNKNOWN_CRS', message: `${subjectOf(file)} is in ${named}. Set crs to place it on the globe.` });
  // The unit still matters to slopes and distances.
  return { kind: 'local', name: named, unit };
}
