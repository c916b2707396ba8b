import type { Grid, Point, RgbaImage } from '@terrain/grid';
import type { Html } from './html.js';

/** What a chapter works with. */
export interface Tour {
  /** The bundled DEM, as read back from the store. */
  readonly dem: Grid;
  /** Where to write a file, which the page then lists with its description. */
  readonly file: (name: string, description: string) => string;
  /** Saves a map, and returns the markup that shows it. */
  readonly picture: (name: string, description: string, image: RgbaImage) => Promise<Html>;
}

/** A section of the demo's page. */
export interface Chapter {
  readonly title: string;
  readonly write: (tour: Tour) => Promise<Html>;
}

/** The highest cell of the bundled DEM. */
export const SUMMIT: Point = [-84.2308, 36.485];

/** Pixels along the longer side of a map that fills the page, and of one in a gallery. */
export const LARGE_MAP = 1200;
export const SMALL_MAP = 688;
