import { linearUnitNamed } from '@terrain/georef/internal';
import type { Affine, CellWindow } from '@terrain/grid';
import { applyAffine, copyOverlap, describeValue, intersectWindows, wholeWindow } from '@terrain/grid/internal';
import { type ByteSource, byteSource } from '../bytes/byte-source.js';
import { damaged } from '../bytes/data-errors.js';
import { baseName, isWebAddress, sideFileName } from '../bytes/file-names.js';
import { chooseBand } from '../raster/choose-band.js';
import type { Block, RasterOptions, StoredLevel, StoredRaster } from '../raster/stored-raster.js';
import { checkedTransform } from '../side/world-file.js';
import { isMissing, rasterNumber } from '../text/parse-number.js';
import { crsFromKeys, verticalUnitFromKeys } from './crs-from-keys.js';
import { type Directory, readDirectories } from './directories.js';
import { KEY, PIXEL_IS_POINT, readGeoKeys } from './geo-keys.js';
import { TAG } from './tags.js';
import { TiffImage } from './tiff-image.js';

/** Bits of the NewSubfileType tag. */
const OVERVIEW = 1;
const MASK = 4;
/** Blocks are asked for together, so that a web server gets one request for those that lie side by side. */
const CELLS_AT_ONCE = 2 ** 21;

export async function openGeoTiff(source: ByteSource, options: RasterOptions): Promise<StoredRaster> {
  const [main, ...others] = await readDirectories(source);
  const image = new TiffImage(source, main);
  const imagesOfKind = (kind: number): TiffImage[] =>
    others.filter((each) => each.number(TAG.newSubfileType) === kind).map((each) => new TiffImage(source, each));
  const overviews = imagesOfKind(OVERVIEW).filter(
    ({ cellType, bands }) => cellType === image.cellType && bands === image.bands,
  );
  const masks = [...imagesOfKind(MASK), ...imagesOfKind(MASK | OVERVIEW), ...(await masksBeside(source))];

  const extraSamples = Array.from(main.numbers(TAG.extraSamples));
  const hasAlpha = image.bands > 1 && [1, 2].includes(extraSamples.at(-1) ?? 0);
  const band = chooseBand(source, image.bands - Number(hasAlpha), main.number(TAG.bitsPerSample), options);
  const nodata = declaredNodata(source, main.text(TAG.gdalNodata), options);
  const levelOf = (level: TiffImage): StoredLevel => {
    const mask = masks.find(({ width, height }) => width === level.width && height === level.height);
    const readBlock = async (block: CellWindow): Promise<Block> => {
      const data = await level.readBlock(block, band, nodata ?? 0);
      const alpha = hasAlpha ? await level.readBlock(block, level.bands - 1, 0) : undefined;
      return { window: block, data, mask: mask ? await readMask(mask, block) : alpha };
    };
    return {
      width: level.width,
      height: level.height,
      blockSize: { width: level.blockWidth, height: level.blockHeight },
      async *blocks(window) {
        const blocks = level.blocksCovering(window);
        if (blocks.length === 0) return;
        const count = Math.min(256, Math.ceil(CELLS_AT_ONCE / (blocks[0].width * blocks[0].height * level.bands)));
        for (let start = 0; start < blocks.length; start += count)
          yield* await Promise.all(blocks.slice(start, start + count).map(readBlock));
      },
    };
  };

  const keys = readGeoKeys(main);
  const item = (role: string): string | undefined => metadataItem(main.text(TAG.gdalMetadata) ?? '', role, band);
  const vertical = keys.has(KEY.verticalCrs) || keys.has(KEY.verticalUnits) ? verticalScaling(main) : undefined;
  return {
    levels: [levelOf(image), ...overviews.sort((a, b) => b.width - a.width).map(levelOf)],
    cellType: image.cellType,
    transform: transformOf(source, main, keys.get(KEY.rasterType) === PIXEL_IS_POINT),
    crs: options.crs === undefined ? await crsFromKeys(keys, source, options) : undefined,
    nodata,
    hasMask: hasAlpha || masks.length > 0,
    scale: declaredNumber(source, 'scale', item('scale')) ?? vertical?.scale,
    offset: declaredNumber(source, 'offset', item('offset')) ?? vertical?.offset,
    heightUnit: linearUnitNamed(item('unittype') ?? '') ?? verticalUnitFromKeys(keys),
  };
}

/** GDAL before 3.9 keeps a mask in a TIFF of its own, `NAME.msk`. It packs to almost nothing, so it is read whole. */
async function masksBeside(source: ByteSource): Promise<TiffImage[]> {
  if (source.name === undefined || isWebAddress(source.name)) return [];
  const file = await source.sibling?.(sideFileName(baseName(source.name), '.msk'));
  if (!file) return [];
  const mask = { ...byteSource(await file.read(0, file.size).finally(() => file.close?.())), name: file.name };
  return (await readDirectories(mask)).map((directory) => new TiffImage(mask, directory));
}

/** A mask has blocks of its own, which need not line up with the image's. */
async function readMask(mask: TiffImage, window: CellWindow): Promise<Uint8Array> {
  const data = new Uint8Array(window.width * window.height);
  for (const block of mask.blocksCovering(intersectWindows(window, wholeWindow(mask)))) {
    copyOverlap({ window: block, data: await mask.readBlock(block, 0, 0) }, { window, data });
  }
  return data;
}

/** A mark that cannot be read would let voids pass for heights, unless the options give one. */
function declaredNodata(source: ByteSource, text = '', { nodata }: RasterOptions): number | undefined {
  return rasterNumber(text) ?? nodata ?? declaredNumber(source, 'nodata', text);
}

function declaredNumber(source: ByteSource, name: string, text = ''): number | undefined {
  if (isMissing(text.trim())) return undefined;
  const value = rasterNumber(text);
  if (Number.isFinite(value)) return value;
  throw damaged(source, `its ${name} is ${describeValue(text)}, not a number`);
}

/** GDAL keeps a band's scale, offset and unit as `<Item sample="0" role="scale">0.01</Item>`. */
function metadataItem(xml: string, role: string, band: number): string | undefined {
  for (const [, attributes, value] of xml.matchAll(/<Item\s([^<>]*)>([^<]*)/g)) {
    if (attributes.includes(`role="${role}"`) && attributes.includes(`sample="${band}"`)) return value;
  }
  return undefined;
}

/** With a vertical system, the third pixel scale and the tiepoint map cell values to heights. */
function verticalScaling(main: Directory): { scale: number; offset: number } | undefined {
  const scale = main.numbers(TAG.modelPixelScale)[2];
  const [, , value = 0, , , height = 0] = Array.from(main.numbers(TAG.modelTiepoint));
  return scale ? { scale, offset: height - value * scale } : undefined;
}

function transformOf(source: ByteSource, main: Directory, pixelIsPoint: boolean): Affine | undefined {
  const [scale, tiepoint, matrix] = [TAG.modelPixelScale, TAG.modelTiepoint, TAG.modelTransformation].map((tag) =>
    Array.from(main.numbers(tag)),
  );
  let transform: Affine;
  if (scale[0] && scale[1] && tiepoint.length >= 6) {
    const [column, row, , x, y] = tiepoint;
    // Writers that give a negative y scale still mean north up, and GDAL reads them so.
    const cellHeight = Math.abs(scale[1]);
    transform = [x - column * scale[0], scale[0], 0, y + row * cellHeight, 0, -cellHeight];
  } else if (matrix.length === 16) {
    transform = [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]];
  } else return undefined;
  checkedTransform(source, transform);
  const [x0, y0] = pixelIsPoint ? applyAffine(transform, -0.5, -0.5) : [transform[0], transform[3]];
  return [x0, transform[1], transform[2], y0, transform[4], transform[5]];
}
