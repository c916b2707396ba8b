import { type Point, TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import * as mgrsModule from 'mgrs';
import { WGS84 } from '../model/datums.js';
import { type Hemisphere, utm } from '../model/well-known.js';
import { createTransform } from '../transform/create-transform.js';
import { BANDS } from './utm-zone.js';

/**
 * The longitudes and latitudes that a UTM reference such as `11S 380000 3800000` can mean. After the zone, N and S are
 * written both for the hemispheres and for latitude bands, and band S is in the north, so S may give two.
 */
export function parseUtm(text: string): Point[] {
  const match =
    /^(?:UTM ?)?(\d{1,2}) ?([A-Z]|north|south)[ ,]+(\d{5,6}(?:\.\d+)?) ?(?:m?E)?[ ,]+(\d{1,8}(?:\.\d+)?) ?(?:m?N)?$/i.exec(
      text,
    );
  if (!match) return [];
  const [, zone, written = '', easting, northing] = match;
  const letter = written.toUpperCase();
  const read = (hemisphere: Hemisphere): Point =>
    createTransform(utm(Number(zone), hemisphere), WGS84).forward([Number(easting), Number(northing)]);
  if (letter === 'N' || letter === 'NORTH') return [read('north')];
  if (letter === 'SOUTH') return [read('south')];

  const band = BANDS.indexOf(letter);
  const point = read(letter < 'N' ? 'south' : 'north');
  // Half a degree of slack, for references written near a band's edge.
  const above = point[1] - (8 * band - 80);
  const isInBand = band >= 0 && above > -0.5 && above < (letter === 'X' ? 12.5 : 8.5);
  if (letter === 'S') return isInBand ? [point, read('south')] : [read('south')];
  if (isInBand) return [point];
  throw new TerrainError(
    'INVALID_ARGUMENT',
    `The northing of ${describeValue(text)} is not in latitude band ${letter}.`,
    { received: text, remedy: 'Check the letter, or write "north" or "south" after the zone.' },
  );
}

/** The centre of the square that an MGRS reference names, or undefined if the text is not one. */
export function parseMgrs(text: string): Point | undefined {
  const compact = text.replaceAll(' ', '').toUpperCase();
  if (!/^(0?[1-9]|[1-5]\d|60)[C-HJ-NP-X][A-HJ-NP-Z][A-HJ-NP-V](\d\d){0,5}$/.test(compact)) return undefined;
  // Node.js loads a build of mgrs that has only a default export, and bundlers one that has none.
  const mgrs = (Reflect.get(mgrsModule, 'default') as typeof mgrsModule | undefined) ?? mgrsModule;
  return mgrs.toPoint(compact);
}
