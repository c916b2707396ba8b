import type { Span } from '../raster/height-levels.js';

/** The game engines that `exportHeightmap` writes for. `godot` is with the Terrain3D add-on. */
export type Engine = 'unity' | 'unreal' | 'godot';

/** What to type into an engine, by the name of its field and in its own units. */
export type EngineSettings = Readonly<Record<string, string | number | readonly number[]>>;

/** Samples along the sides of a tile, or the metres between them: eastward, then southward. */
export type Pair = readonly [x: number, y: number];

/** Height = level x step + offset. */
export interface HeightScale {
  readonly step: number;
  readonly offset: number;
}

export interface TileLayout {
  readonly samples: Pair;
  readonly spacing: Pair;
}

/** One engine's conventions. `docs/engines.md` gives their sources. */
export interface EngineRules {
  readonly title: string;
  /** The first is the default. */
  readonly formats: readonly ('raw' | 'png')[];
  readonly firstRow: 'north' | 'south';
  /** The numbers of samples that it takes along a tile's longer side, if not any. */
  readonly sizes?: readonly number[];
  /** The least and the most metres between samples, where they must be the same both ways. */
  readonly evenSpacing?: readonly [least: number, most: number];
  /** The samples of the shorter side, which is `share` of the longer. */
  shorterSide(size: number, share: number): number;
  /** Its numbers are short enough to type exactly. `isChosen` tells a user's range from that of the data. */
  heightScale(range: Span, isChosen: boolean): HeightScale;
  settings(layout: TileLayout, scale: HeightScale): EngineSettings;
  /** Where a tile goes, from the metres between the map's west, north and south edges and the tile's own. */
  placement(from: { west: number; north: number; south: number }, scale: HeightScale): EngineSettings;
}

const up = (value: number): number => Math.ceil(1000 * value) / 1000;
const down = (value: number): number => Math.floor(1000 * value) / 1000;
const short = (value: number): number => Number(value.toPrecision(10));

const unity: EngineRules = {
  title: 'Unity',
  formats: ['raw'],
  firstRow: 'south',
  sizes: [33, 65, 129, 257, 513, 1025, 2049, 4097],
  shorterSide: (size) => size,
  // The importer divides by 65536, so the highest level is one step short of the terrain's height.
  heightScale: ([low, high]) => ({ offset: down(low), step: up(((high - down(low)) * 65536) / 65535) / 65536 }),
  settings: ({ samples, spacing }, { step }) => ({
    Depth: 'Bit 16',
    Resolution: samples[0],
    'Byte Order': 'Windows',
    'Flip Vertically': 'off',
    'Terrain Size': [(samples[0] - 1) * spacing[0], 65536 * step, (samples[1] - 1) * spacing[1]].map(short),
  }),
  placement: ({ west, south }, { offset }) => ({ Position: [west, offset, south].map(short) }),
};

/** A level is 1/128 of the Z scale, in centimetres. */
const Z_SCALE_PER_STEP = 128 * 100;
const sectionQuads = (size: number): number => (size > 4033 ? 127 : 63);

const unreal: EngineRules = {
  title: 'Unreal',
  formats: ['png', 'raw'],
  firstRow: 'north',
  sizes: [127, 253, 505, 1009, 2017, 4033, 8129],
  shorterSide(size, share) {
    const component = 2 * sectionQuads(size);
    return Math.min(size, 1 + component * Math.max(1, Math.ceil((share * (size - 1)) / component - 1e-6)));
  },
  heightScale([low, high], isChosen) {
    const middle = isChosen ? down((low + high) / 2) : 0;
    const step = up((Z_SCALE_PER_STEP * Math.max(high - middle, middle - low)) / 32767) / Z_SCALE_PER_STEP;
    return { step, offset: middle - 32768 * step };
  },
  settings({ samples, spacing }, { step }) {
    const quads = sectionQuads(Math.max(...samples));
    return {
      'Section Size': `${quads}x${quads} Quads`,
      'Sections Per Component': '2x2 Sections',
      'Number of Components': samples.map((count) => Math.ceil((count - 1) / (2 * quads))),
      'Overall Resolution': samples,
      Scale: [100 * spacing[0], 100 * spacing[1], Z_SCALE_PER_STEP * step].map(short),
    };
  },
  placement: ({ west, north }, { step, offset }) => ({
    Location: [west, north, Math.round(1000 * (offset + 32768 * step)) / 1000].map((metres) => short(100 * metres)),
  }),
};

/** Godot has no terrain node of its own, so these are the fields of the Terrain3D add-on. */
const godot: EngineRules = {
  title: 'Godot',
  formats: ['raw'],
  firstRow: 'north',
  evenSpacing: [0.25, 100],
  shorterSide: (size, share) => Math.max(2, 1 + Math.round(share * (size - 1))),
  heightScale: ([low, high]) => ({ offset: down(low), step: (up(high) - down(low)) / 65535 }),
  settings: ({ samples, spacing }, { step, offset }) => ({
    'R16 Range': [offset, offset + 65535 * step].map((metres) => Math.round(1000 * metres) / 1000),
    'R16 Size': samples,
    'Vertex Spacing': short(spacing[0]),
  }),
  placement: ({ west, north }) => ({ 'Import Position': [west, north].map(short) }),
};

export const ENGINE_RULES: Readonly<Record<Engine, EngineRules>> = { unity, unreal, godot };

/** The names that `exportHeightmap` takes as `engine`. */
export const ENGINES: readonly Engine[] = ['unity', 'unreal', 'godot'];
