import type { Geoid } from '@terrain/georef';
import type { GridGeometry } from '@terrain/grid';

/** The geoid is 3 MB, and only heights on a known surface can be moved with it. */
export async function geoidFor({ crs }: GridGeometry): Promise<Geoid | undefined> {
  return crs?.vertical && (await import('@terrain/georef/egm96')).egm96;
}
