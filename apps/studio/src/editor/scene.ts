import type { AnyGrid, Grid, HeightRange } from '@terrain/grid';
import type { TerrainCanvas } from '@terrain/paint';
import type { ColorizeOptions } from '@terrain/render';

/** An analysis on the terrain's cells, with the range of its colours fixed. */
export interface Overlay {
  readonly grid: AnyGrid;
  readonly colors: ColorizeOptions;
  /** How to shrink it. Classes and bearings have no mean, but picking cells would lose thin things, such as rivers. */
  readonly shrink: 'average' | 'nearest';
}

/** All that decides how the map looks. */
export interface Scene {
  readonly dem: Grid;
  /** Fixed, so that tiles match and a stroke does not recolour the rest. */
  readonly range: HeightRange;
  readonly seaLevel?: number;
  readonly overlay?: Overlay;
  readonly opacity: number;
  /** A canvas that has colours painted on it. */
  readonly painted?: TerrainCanvas;
}
