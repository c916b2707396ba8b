import type { CellWindow, Point, ProgressOptions } from '@terrain/grid';
import type { BrushShape } from '../brush/placement.js';

/** The shape and strength of one touch of a brush. */
export interface DabSettings extends BrushShape {
  /** The share of the brush's effect, from 0 to 1, the default: a pen's pressure. */
  readonly strength?: number;
}

export interface DabOptions extends DabSettings {
  /** The centre, in map coordinates. It may lie off the terrain. */
  readonly at: Point;
}

/** Those of each dab, and how far apart the dabs fall. */
export interface StrokeSettings extends DabSettings {
  /** Ground metres between dabs. Default a quarter of the radius. */
  readonly spacing?: number;
}

export interface StrokeOptions extends StrokeSettings, ProgressOptions {
  /** The line to follow, in map coordinates. */
  readonly points: readonly Point[];
}

/**
 * A stroke in progress, which is one step of undo. Each method returns the window that it changed, if any. `settings`
 * hold for that call alone. An error cancels the whole stroke.
 */
export interface Stroke {
  /** False once it has ended, been cancelled, or given way to another change of the canvas. */
  readonly isOpen: boolean;
  /** Paints on to a point. The first call puts a dab there. */
  moveTo(point: Point, settings?: Partial<StrokeSettings>): CellWindow | undefined;
  /** Puts one dab at a point, whatever the spacing: for a pointer that is held still. */
  dab(point: Point, settings?: Partial<DabSettings>): CellWindow | undefined;
  /** Keeps the stroke, and returns the window of all of it. Once closed, it does nothing. */
  end(): CellWindow | undefined;
  /** Puts the canvas back as it was before the stroke. Once closed, it does nothing. */
  cancel(): CellWindow | undefined;
}
