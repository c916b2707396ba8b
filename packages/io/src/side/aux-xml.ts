import { toWkt } from '@terrain/georef/internal';
import type { Affine, Crs } from '@terrain/grid';
import { describeValue, escapeMarkup } from '@terrain/grid/internal';
import { damaged } from '../bytes/data-errors.js';
import type { SideFile } from '../raster/side-files.js';
import { rasterNumber } from '../text/parse-number.js';
import { checkedTransform } from './world-file.js';

/** What GDAL keeps in `NAME.aux.xml` when a format has no room for it. For a PNG, GDAL seeks the system nowhere else. */
export interface AuxXml {
  readonly wkt?: string;
  readonly transform?: Affine;
  readonly nodata?: number;
  readonly scale?: number;
  readonly offset?: number;
  readonly heightUnit?: string;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Picks out a few elements that hold only text. Declared entities are never expanded. */
export function parseAuxXml(file: SideFile, band: number): AuxXml {
  const ofBand =
    file.text
      .split('<PAMRasterBand')
      .slice(1)
      .find((part) => new RegExp(`^[^>]{0,200}band=["']${band}["']`).test(part)) ?? '';
  const number = (name: string): number | undefined => {
    const text = elementText(ofBand, name);
    if (text === undefined) return undefined;
    const value = rasterNumber(text);
    if (value === undefined || (name !== 'NoDataValue' && !Number.isFinite(value)))
      throw damaged(file, `its ${name} is ${describeValue(text)}, not a number`);
    return value;
  };
  const transform = elementText(file.text, 'GeoTransform')
    ?.split(',', 7)
    .map((item) => rasterNumber(item) ?? NaN);
  return {
    wkt: elementText(file.text, 'SRS') ?? elementText(file.text, 'WKT'),
    transform: transform && checkedTransform(file, transform),
    nodata: number('NoDataValue'),
    scale: number('Scale'),
    offset: number('Offset'),
    heightUnit: elementText(ofBand, 'UnitType'),
  };
}

function elementText(xml: string, name: string): string | undefined {
  return new RegExp(`<${name}(?:\\s[^<>]*)?>([^<]+)</`)
    .exec(xml)?.[1]
    .replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,5}));/g, (_, entity: string | undefined, code: string) =>
      entity ? ENTITIES[entity] : String.fromCharCode(Number(code)),
    );
}

/** Undefined if there is nothing to say. */
export function auxXmlText({
  crs,
  transform,
  scale,
  offset,
}: { crs?: Crs } & Pick<AuxXml, 'transform' | 'scale' | 'offset'>): string | undefined {
  const lines = [
    crs && `<SRS>${escapeMarkup(toWkt(crs))}</SRS>`,
    transform && `<GeoTransform>${transform.join(', ')}</GeoTransform>`,
    scale !== undefined &&
      `<PAMRasterBand band="1"><Offset>${offset ?? 0}</Offset><Scale>${scale}</Scale></PAMRasterBand>`,
  ].filter((line) => typeof line === 'string');
  return lines.length === 0 ? undefined : `<PAMDataset>\n${lines.map((line) => `  ${line}\n`).join('')}</PAMDataset>\n`;
}
