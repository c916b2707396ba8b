import { type AnyGrid, type GridSource, toFloat32, type WarningOptions } from '@terrain/grid';
import { cellValue, checkChoice, isNorthUp } from '@terrain/grid/internal';
import type { ByteSink } from '../bytes/byte-sink.js';
import { toLevels } from '../raster/height-levels.js';
import type { SideTexts, WriteGridOptions } from '../raster/write-options.js';
import { auxXmlText } from '../side/aux-xml.js';
import { prjText } from '../side/prj.js';
import { esriHeaderText } from './esri-header.js';

/** Little-endian cells, north row first. The side files make it a BIL that GIS programs can place. */
export async function writeRaw(sink: ByteSink, source: GridSource, options: WriteGridOptions): Promise<SideTexts> {
  const sampleType = checkChoice('sampleType', options.sampleType ?? 'uint16', ['uint8', 'uint16', 'float32'] as const);
  const grid = await source.read(undefined, options);
  if (sampleType === 'float32') return writeFloats(sink, grid, 0, options);
  const { data, range, step, hasVoids } = toLevels(grid, sampleType, true, options);
  await sink(new Uint8Array(data.buffer), 0);
  const header = esriHeaderText(grid, sampleType, { skipBytes: 0, nodata: hasVoids ? 0 : undefined });
  return sideTexts(grid, header, { scale: step, offset: range[0] });
}

export async function writeFloatBinary(
  sink: ByteSink,
  source: GridSource,
  options: WriteGridOptions,
): Promise<SideTexts> {
  const grid = await source.read(undefined, options);
  await sink(new Uint8Array(Uint32Array.of(grid.width, grid.height).buffer), 0);
  return writeFloats(sink, grid, 8, options);
}

async function writeFloats(
  sink: ByteSink,
  grid: AnyGrid,
  start: number,
  { onWarning }: WarningOptions,
): Promise<SideTexts> {
  const { data } = toFloat32(grid);
  let largestLoss = 0;
  for (let index = 0; index < data.length; index++) {
    const loss = Math.abs(cellValue(grid, index) - data[index]);
    if (loss > largestLoss) largestLoss = loss;
  }
  if (largestLoss > 0)
    onWarning?.({
      code: 'LOSSY_FORMAT',
      message: `The file holds 32-bit floats, which round the heights by up to ${largestLoss.toPrecision(3)}.`,
    });
  await sink(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), start);
  return sideTexts(grid, esriHeaderText(grid, 'float32', { skipBytes: start, nodata: NaN }), {});
}

function sideTexts(grid: AnyGrid, header: string, scaling: { scale?: number; offset?: number }): SideTexts {
  const { crs, transform } = grid;
  return {
    '.hdr': header,
    '.prj': prjText(crs),
    '.aux.xml': auxXmlText({ crs, transform: isNorthUp(grid) ? undefined : transform, ...scaling }),
  };
}
