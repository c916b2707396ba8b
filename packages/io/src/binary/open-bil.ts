import { linearUnitNamed } from '@terrain/georef/internal';
import { TerrainError } from '@terrain/grid';
import { checkChoice, isFloatType } from '@terrain/grid/internal';
import { subjectOf } from '../bytes/data-errors.js';
import { chooseBand } from '../raster/choose-band.js';
import type { RasterFile } from '../raster/side-files.js';
import type { RasterOptions, StoredRaster } from '../raster/stored-raster.js';
import { readPrj } from '../side/prj.js';
import type { BandHeader } from './band-header.js';
import { parseEnviHeader } from './envi-header.js';
import { parseEsriHeader } from './esri-header.js';
import { likelyByteOrder } from './likely-byte-order.js';
import { cellBytes, plainLevel } from './plain-cells.js';

const FLOAT32_MAX = 3.4028234663852886e38;

/** Bare cells that a `.hdr` file describes: BIL, BIP, BSQ and FLT. */
export async function openBil(file: RasterFile, options: RasterOptions): Promise<StoredRaster> {
  const side = await file.sideFile('.hdr');
  if (!side) {
    throw new TerrainError('NOT_FOUND', `${subjectOf(file)} cannot be read without its .hdr file.`, {
      remedy: 'Keep the two files together.',
    });
  }
  const header = /^\s*ENVI/i.test(side.text) ? parseEnviHeader(side) : parseEsriHeader(side, file);
  const { width, height, cellType, transform } = header;
  const band = chooseBand(file, header.bands, 8 * cellBytes(cellType), options);
  const { end, ...steps } = bandSteps(header, band);
  const layout = { width, height, cellType, ...steps };
  const stated = options.byteOrder ?? header.byteOrder ?? (await likelyByteOrder(file, layout, options));
  const level = plainLevel(file, {
    ...layout,
    byteOrder: checkChoice('byteOrder', stated, ['little', 'big'] as const),
  });
  if (file.size - end >= Math.min(height, width) * cellBytes(cellType)) {
    const message = `${subjectOf(file)} has ${file.size} bytes, but ${subjectOf(side)} accounts for only ${end}. The header may be another file's.`;
    options.onWarning?.({ code: 'SUSPECT_DATA', message });
  }
  return {
    levels: [level],
    cellType,
    transform,
    crs: header.crs && options.crs === undefined ? await readPrj({ ...side, text: header.crs }, options) : undefined,
    nodata: voidMark(header),
    scale: header.scales?.at(band),
    offset: header.offsets?.at(band),
    heightUnit: linearUnitNamed(header.heightUnit ?? ''),
  };
}

function bandSteps(
  header: BandHeader,
  band: number,
): { start: number; rowStep: number; columnStep: number; end: number } {
  const { width, height, bands, interleaving, skipBytes, bandGapBytes = 0 } = header;
  const size = cellBytes(header.cellType);
  const { bandRowBytes = width * size, totalRowBytes = bands * bandRowBytes } = header;
  if (interleaving === 'bsq') {
    const bandStep = height * bandRowBytes + bandGapBytes;
    return {
      start: skipBytes + band * bandStep,
      rowStep: bandRowBytes,
      columnStep: size,
      end: skipBytes + bands * bandStep,
    };
  }
  const [bandStep, columnStep] = interleaving === 'bip' ? [size, bands * size] : [bandRowBytes, size];
  return {
    start: skipBytes + band * bandStep,
    rowStep: totalRowBytes,
    columnStep,
    end: skipBytes + height * totalRowBytes,
  };
}

/** Headers print the lowest float with too few digits to hit it. */
function voidMark({ cellType, nodata }: BandHeader): number | undefined {
  if (nodata === undefined || !isFloatType(cellType)) return nodata;
  const largest = cellType === 'float32' ? FLOAT32_MAX : Number.MAX_VALUE;
  return Math.abs(nodata) > 0.99999 * largest ? Math.sign(nodata) * largest : nodata;
}
