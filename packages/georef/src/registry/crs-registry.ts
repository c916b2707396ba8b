import type { Crs, GeographicCrs, VerticalCrs } from '@terrain/grid';

/** Where codes and datums are looked up. `@terrain/georef/epsg` has the whole EPSG database as one. */
export interface CrsRegistry {
  /** The system with this EPSG code, or undefined if the registry lacks it. */
  crs(code: number): Crs | undefined;
  /** The vertical system with this EPSG code, or undefined if the registry lacks it. */
  vertical?(code: number): VerticalCrs | undefined;
  /** The geographic systems that a definition's datum may be found among, by its code or its name. */
  geographic?(): readonly GeographicCrs[];
}
