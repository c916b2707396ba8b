import type { Kysely } from 'kysely';

/** How the colours of a tile hold heights. Terrain-RGB has steps of 0.1 m, and Terrarium of 1/256 m. */
export type TileEncoding = 'terrain-rgb' | 'terrarium';

/** As MapLibre and TileJSON name them. */
export const ENCODING_NAMES: Readonly<Record<TileEncoding, string>> = {
  'terrain-rgb': 'mapbox',
  terrarium: 'terrarium',
};
export const ENCODINGS = Object.keys(ENCODING_NAMES) as TileEncoding[];

/** The encoding that a file's metadata names, in MapLibre's word or in ours. */
export function encodingNamed(name = ''): TileEncoding | undefined {
  return ENCODINGS.find((each) => [each, ENCODING_NAMES[each]].includes(name.toLowerCase()));
}

export const MAX_ZOOM = 30;

/** MBTiles 1.3. In other programs' files, either may be a view. */
export interface MbtilesTables {
  sqlite_master: { name: string };
  metadata: { name: string; value: string | null };
  tiles: { zoom_level: number; tile_column: number; tile_row: number; tile_data: Uint8Array };
}

export type Tileset = Kysely<MbtilesTables>;

/** Between a web tile's `y`, which counts from the north, and its row in the file, which counts from the south. */
export function flipRow(zoom: number, row: number): number {
  return 2 ** zoom - 1 - row;
}
