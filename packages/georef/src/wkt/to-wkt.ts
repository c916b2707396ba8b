import type { Crs } from '@terrain/grid';
import { checkChoice } from '@terrain/grid/internal';
import { checkCrs } from '../model/create-crs.js';
import type { WktDialect } from './parameter-names.js';
import { writeWkt1 } from './write-wkt1.js';
import { writeWkt2 } from './write-wkt2.js';

export interface ToWktOptions {
  /** `wkt1`, the default, is what GDAL and GeoPackage use; `esri` is for `.prj` files; `wkt2` is ISO 19162:2019. */
  readonly dialect?: WktDialect;
}

/** The system as well-known text. */
export function toWkt(crs: Crs, { dialect = 'wkt1' }: ToWktOptions = {}): string {
  checkCrs(crs);
  return checkChoice('dialect', dialect, ['wkt1', 'esri', 'wkt2']) === 'wkt2'
    ? writeWkt2(crs)
    : writeWkt1(crs, dialect === 'esri');
}
