import { type CellArray, TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { damaged, subjectOf } from '../bytes/data-errors.js';
import { pickBand } from '../geotiff/samples.js';
import { chooseBand } from '../raster/choose-band.js';
import { type CellsInMemory, rasterInMemory } from '../raster/raster-in-memory.js';
import type { RasterFile } from '../raster/side-files.js';
import type { RasterOptions, StoredRaster } from '../raster/stored-raster.js';
import { readPrj } from '../side/prj.js';
import { checkedTransform } from '../side/world-file.js';
import {
  COLOUR_ENCODINGS,
  type ColourEncoding,
  colourHeights,
  likelyEncoding,
  packedColours,
  WHITE_24,
} from './colour-heights.js';
import { type DecodedPng, decodePng, opacityMask } from './decode-png.js';

type Heights = Pick<CellsInMemory, 'data' | 'scale' | 'offset' | 'white' | 'holdsLevels' | 'holdsHeights'>;

/** A heightmap in grey, in 24-bit colour, or as Terrain-RGB or Terrarium. Transparent pixels are voids. */
export async function openPng(file: RasterFile, options: RasterOptions): Promise<StoredRaster> {
  const png = await decodePng(file, options);
  const { width, height, text = {} } = png;
  const mask = opacityMask(png);
  const wkt = options.crs === undefined ? text.CoordinateSystem : undefined;
  return rasterInMemory({
    width,
    height,
    mask,
    ...heightsOf(file, png, mask, options),
    transform: text.GeoTransform ? checkedTransform(file, text.GeoTransform.split(' ').map(Number)) : undefined,
    crs: wkt ? await readPrj({ name: file.name, text: wkt }, options) : undefined,
    yieldsToSideFiles: true,
  });
}

function isEncoding(name: string | undefined): name is ColourEncoding {
  return name !== undefined && Object.hasOwn(COLOUR_ENCODINGS, name);
}

function heightsOf(file: RasterFile, png: DecodedPng, mask: Uint8Array | undefined, options: RasterOptions): Heights {
  const { channels, data, text = {} } = png;
  const isColourType = channels >= 3 && data.BYTES_PER_ELEMENT === 1;
  const named = [options.format, text.HeightEncoding].find(isEncoding);
  if (named && !isColourType)
    throw new TerrainError(
      'UNKNOWN_FORMAT',
      `${subjectOf(file)} is not in 8-bit colour, so it is not ${COLOUR_ENCODINGS[named].title}.`,
    );
  if (named) return { data: colourHeights(packedColours(png), named), holdsHeights: true };
  if (options.band !== undefined)
    return levels(file, png, pickBand(data, chooseBand(file, channels, undefined, options), channels));
  if (isGrey(png, mask)) return levels(file, png, pickBand(data, 0, channels));
  if (!isColourType) throw notHeights(file);

  const colours = packedColours(png);
  if ((options.heightRange ?? options.heightStep) !== undefined) return { data: colours, white: WHITE_24 };
  const likely = likelyEncoding(colours, mask);
  if (!likely) throw notHeights(file);
  const message = `${subjectOf(file)} does not name its encoding, and was read as ${COLOUR_ENCODINGS[likely].title}, the only one that gives heights on Earth. To be sure, set format.`;
  options.onWarning?.({ code: 'ASSUMED_ENCODING', message });
  return { data: colourHeights(colours, likely) };
}

/** Editors often save grey as colour. */
function isGrey({ channels, data }: DecodedPng, mask: Uint8Array | undefined): boolean {
  for (let pixel = 0, at = 0; channels >= 3 && at < data.length; pixel++, at += channels)
    if ((data[at] !== data[at + 1] || data[at] !== data[at + 2]) && mask?.[pixel] !== 0) return false;
  return true;
}

function levels(file: RasterFile, { text = {} }: DecodedPng, data: CellArray): Heights {
  if (text.HeightRange === undefined) return { data, holdsLevels: true };
  const [low, high] = text.HeightRange.split(' ').map(Number);
  if (!Number.isFinite(high - low)) throw damaged(file, `its height range is ${describeValue(text.HeightRange)}`);
  return { data, scale: (high - low) / (256 ** data.BYTES_PER_ELEMENT - 1), offset: low };
}

function notHeights(file: RasterFile): TerrainError {
  return new TerrainError(
    'UNKNOWN_FORMAT',
    `${subjectOf(file)} is a colour picture, and nothing shows how it holds heights.`,
    { remedy: 'For a map tile, set format to terrain-rgb or terrarium. For a 24-bit heightmap, set heightRange.' },
  );
}
