import { type Point, type ProjectedCrs, TerrainError } from '@terrain/grid';
import { checkPoint } from '@terrain/grid/internal';
import { type Hemisphere, utm } from '../model/well-known.js';

/** Bands of 8° of latitude from 80°S. The last is 12° high. */
export const BANDS = 'CDEFGHJKLMNPQRSTUVWX';

/** Where a place falls in the UTM grid, and the system to project it to. */
export interface UtmZone {
  /** From 1 to 60, eastward from 180°W. */
  readonly zone: number;
  /** The letter of the latitude band. */
  readonly band: string;
  readonly hemisphere: Hemisphere;
  /** The zone on WGS 84. */
  readonly crs: ProjectedCrs;
}

/** The UTM zone of a longitude and latitude, with the wider zones of Norway and Svalbard. */
export function utmZone(point: Point): UtmZone {
  checkPoint('point', point);
  const [longitude, latitude] = [point[0] - 360 * Math.floor((point[0] + 180) / 360), point[1]];
  if (latitude < -80 || latitude > 84) {
    throw new TerrainError('OUT_OF_BOUNDS', `Latitude ${latitude} is outside UTM, which spans 80°S to 84°N.`, {
      received: point,
      remedy: 'Near a pole, use topocentric or a polar stereographic system.',
    });
  }
  const band = BANDS.charAt(Math.min(BANDS.length - 1, Math.floor((latitude + 80) / 8)));
  let zone = Math.floor((longitude + 180) / 6) + 1;
  if (band === 'V' && zone === 31 && longitude >= 3) zone = 32;
  if (band === 'X' && longitude >= 0 && longitude < 42) zone = 31 + 2 * Math.floor((longitude + 3) / 12);
  const hemisphere = latitude < 0 ? 'south' : 'north';
  return { zone, band, hemisphere, crs: utm(zone, hemisphere) };
}
