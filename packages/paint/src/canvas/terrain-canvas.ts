import { type AnyGrid, type CellWindow, type Grid, type HeightRange, type Point, TerrainError } from '@terrain/grid';
import { checkNumber, createProgress, invalidArgument, wholeWindow } from '@terrain/grid/internal';
import { Workspace } from '../brush/brush-buffer.js';
import { type Brush, checkBrush, isMask } from '../brush/brush.js';
import { cutsHoles } from '../brush/compose.js';
import { placeBrush } from '../brush/placement.js';
import { Scratch } from '../brush/scratch.js';
import { isRegion } from '../region/check-region.js';
import { cloneRegion } from '../region/copy-region.js';
import { checkWindow } from '../region/create-region.js';
import { checkLayers, layersOf } from '../region/layers.js';
import { clipTo, cornerOnMap } from '../region/overlay.js';
import { asRegion, regionToGrid } from '../region/region-grid.js';
import type { Layer, Region } from '../region/region.js';
import { type CellPosition, DabTrail } from './dab-trail.js';
import { type CanvasChange, Edit } from './edit.js';
import { History } from './history.js';
import { fillVoidsWith, layPaint } from './lay-paint.js';
import { Sheets } from './sheets.js';
import type { DabOptions, DabSettings, Stroke, StrokeOptions, StrokeSettings } from './stroke.js';

export interface TerrainCanvasOptions {
  /** Bytes kept for undo and redo; the oldest steps are forgotten first. Default 256 MiB. */
  readonly undoBudget?: number;
  /** Called after every change, be it paint, undo or a cancelled stroke. */
  readonly onChange?: (change: CanvasChange) => void;
}

export interface ReadCanvasOptions {
  /** Default the whole canvas. */
  readonly window?: CellWindow;
  /** Default all that the canvas has. Without coverage, the ground under holes is kept. */
  readonly layers?: readonly Layer[];
}

export interface PasteOptions {
  /** Where the first sample goes. With neither `column` nor `row`, the samples keep their place on the map. */
  readonly column?: number;
  readonly row?: number;
}

/**
 * A copy of some terrain, to paint on with undo. A dab costs by its own size, whatever the terrain's. Brushes leave
 * voids alone, and an error leaves the canvas as it was. Every change returns the window to draw again, if any.
 *
 * @example
 * const canvas = new TerrainCanvas(dem);
 * const dirty = canvas.stroke(raise, { points: [[100, 100], [400, 250]], radius: 60 });
 */
export class TerrainCanvas {
  /** That of the region that it was made from. */
  readonly verticalRange: HeightRange | undefined;
  readonly #sheets: Sheets;
  readonly #history: History;
  readonly #onChange: TerrainCanvasOptions['onChange'];
  readonly #scratch = new Scratch();
  #open: Edit | undefined;
  #dabCount = 0;

  constructor(terrain: Region | AnyGrid, { undoBudget = 2 ** 28, onChange }: TerrainCanvasOptions = {}) {
    this.#history = new History(
      undoBudget === Infinity ? undoBudget : checkNumber('undoBudget', undoBudget, { min: 0 }),
    );
    this.#sheets = new Sheets(terrain);
    this.#onChange = onChange;
    this.verticalRange = isRegion(terrain) ? terrain.verticalRange : undefined;
  }

  /** The live heights, holes included, for drawing and measuring without a copy. Do not write to them. */
  get heights(): Grid {
    return this.#sheets.heights;
  }

  /** The layers that it has. It gains one when that is first painted. */
  get layers(): Layer[] {
    return layersOf(this.#sheets);
  }

  /** Whether `undo` would change anything, as for enabling a button. A stroke in progress counts. */
  get canUndo(): boolean {
    return this.#history.done.length > 0 || this.#open?.change !== undefined;
  }

  /** Whether `redo` would change anything. A new edit ends that. */
  get canRedo(): boolean {
    return this.#history.undone.length > 0 && this.#open?.change === undefined;
  }

  /** The bytes held for undo and redo. A stroke in progress may take them over the budget. */
  get undoBytes(): number {
    return this.#history.bytes + (this.#open?.bytes ?? 0);
  }

  /** Applies a brush once. */
  dab(brush: Brush, options: DabOptions): CellWindow | undefined {
    const stroke = this.beginStroke(brush, options);
    stroke.dab(options.at);
    return stroke.end();
  }

  /** Applies a brush at even steps along a line, as one step of undo. */
  stroke(brush: Brush, options: StrokeOptions): CellWindow | undefined {
    checkPaintable(brush, options);
    const { points, spacing = options.radius / 4 } = options;
    if (!Array.isArray(points)) throw invalidArgument('points', 'a list of points, [x, y]', points);
    const trail = new DabTrail(this.heights);
    const positions = points.flatMap((point: Point) => trail.moveTo(point, spacing));
    return this.#change((edit) => {
      const progress = createProgress(options, positions.length);
      positions.forEach((position, index) => {
        this.#dab(edit, brush, position, options);
        progress(index + 1);
      });
    });
  }

  /** Starts a stroke that follows a pointer. Any other change of the canvas ends it. */
  beginStroke(brush: Brush, settings: StrokeSettings): Stroke {
    checkPaintable(brush, settings);
    const [edit, trail] = [this.#begin(), new DabTrail(this.heights)];
    const isOpen = (): boolean => this.#open === edit;
    const paint = (
      changes: Partial<StrokeSettings> = {},
      place: (spacing: number) => CellPosition[],
    ): CellWindow | undefined => {
      this.#attempt(edit, () => {
        const { radius = settings.radius, angle = settings.angle, strength = settings.strength } = changes;
        checkPaintable(brush, { radius, angle, strength });
        const positions = place(changes.spacing ?? settings.spacing ?? radius / 4);
        for (const position of positions) this.#dab(edit, brush, position, { radius, angle, strength });
      });
      return this.#report(edit.takeChange());
    };
    return {
      get isOpen() {
        return isOpen();
      },
      moveTo: (point, changes) => paint(changes, (spacing) => trail.moveTo(point, spacing)),
      dab: (point, changes) => paint(changes, () => trail.jumpTo(point)),
      end: () => (isOpen() ? this.#end()?.window : undefined),
      cancel: () => (isOpen() ? this.#cancel() : undefined),
    };
  }

  /**
   * Lays a region or a grid over the canvas, as one step of undo: the way to bring in the result of any grid function.
   * Its voids change nothing, and its heights fill the canvas's voids. A region of coverage alone sets the holes.
   */
  paste(terrain: Region | AnyGrid, { column, row }: PasteOptions = {}): CellWindow | undefined {
    const region = asRegion(terrain, 'terrain');
    const whole = (name: string, value = 0): number => checkNumber(name, value, { integer: true });
    const isPlaced = column !== undefined || row !== undefined;
    const corner = isPlaced
      ? { column: whole('column', column), row: whole('row', row) }
      : cornerOnMap(region, this.heights);
    const clipped = clipTo(this.heights, region, corner);
    if (!clipped) return undefined;
    const [samples, window] = [cloneRegion(clipped.part), clipped.window];
    return this.#change((edit) => {
      fillVoidsWith(this.#sheets, edit, samples, window);
      layPaint(this.#sheets, edit, { samples, window, strength: 1 });
    });
  }

  /** Takes back the last edit, or the stroke in progress. Returns the window to draw again, if there was one. */
  undo(): CellWindow | undefined {
    // A stroke in progress may be too large for the history, but can always be taken back.
    if (this.#open && this.#open.bytes > this.#history.budget) return this.#cancel();
    this.#end();
    return this.#report(this.#history.undo());
  }

  /** Makes the last undone edit again. Returns the window to draw again, if there was one. */
  redo(): CellWindow | undefined {
    this.#end();
    return this.#report(this.#history.redo());
  }

  /** Ends any stroke and forgets all edits, which frees their memory. The terrain stays as it is. */
  clearHistory(): void {
    this.#end();
    this.#history.clear();
  }

  /** A copy of the layers, to save or to draw. It has coverage if there are voids or holes. */
  toRegion({ window = wholeWindow(this.heights), layers = this.layers }: ReadCanvasOptions = {}): Region {
    checkWindow(this.heights, window);
    const { verticalRange } = this;
    return { ...this.#sheets.read(window, checkLayers('layers', layers)), ...(verticalRange && { verticalRange }) };
  }

  /** A copy of the heights, in which whatever is more than half a hole is a void. */
  toGrid({ window = wholeWindow(this.heights) }: Pick<ReadCanvasOptions, 'window'> = {}): Grid {
    checkWindow(this.heights, window);
    const grid = this.#sheets.readHeights(window);
    if (!this.#sheets.layers.coverage) return grid;
    regionToGrid(this.#sheets.read(window, ['coverage']), { layer: 'coverage' }).data.forEach((share, index) => {
      if (share < 0.5) grid.data[index] = NaN;
    });
    return grid;
  }

  #dab(edit: Edit, brush: Brush, position: CellPosition, settings: DabSettings): void {
    const { strength = 1 } = settings;
    const placement = placeBrush(this.heights, position, settings);
    if (!placement || strength === 0) return;
    this.#scratch.release();
    const samples = brush.evaluate(new Workspace(this.#sheets, placement, this.#scratch, this.#dabCount++));
    // The brush's own code may have closed the stroke.
    this.#checkOpen(edit);
    if (brush.outputLayers.length > 0) layPaint(this.#sheets, edit, { samples, window: placement.window, strength });
  }

  #change(job: (edit: Edit) => void): CellWindow | undefined {
    const edit = this.#begin();
    this.#attempt(edit, () => job(edit));
    return this.#report(this.#end());
  }

  #attempt(edit: Edit, job: () => void): void {
    this.#checkOpen(edit);
    try {
      job();
    } catch (error) {
      if (this.#open === edit) this.#cancel();
      throw error;
    }
  }

  #checkOpen(edit: Edit): void {
    if (this.#open === edit) return;
    throw new TerrainError('INVALID_ARGUMENT', 'The stroke has ended.', { remedy: 'Check isOpen, or begin another.' });
  }

  #begin(): Edit {
    this.#end();
    return (this.#open = new Edit(this.#sheets));
  }

  #end(): CanvasChange | undefined {
    const edit = this.#open;
    this.#open = undefined;
    if (edit?.change) this.#history.add(edit);
    return edit?.change;
  }

  #cancel(): CellWindow | undefined {
    const edit = this.#open;
    this.#open = undefined;
    edit?.undo();
    return this.#report(edit?.change);
  }

  #report(change: CanvasChange | undefined): CellWindow | undefined {
    if (change) this.#onChange?.(change);
    return change?.window;
  }
}

function checkPaintable(brush: Brush, settings: StrokeSettings): void {
  checkBrush(brush);
  checkNumber('radius', (settings as Partial<StrokeSettings> | undefined)?.radius, { above: 0 });
  checkNumber('angle', settings.angle ?? 0);
  checkNumber('strength', settings.strength ?? 1, { min: 0, max: 1 });
  if (settings.spacing !== undefined) checkNumber('spacing', settings.spacing, { above: 0 });
  if (!isMask(brush) || cutsHoles(brush)) return;
  throw new TerrainError('INVALID_ARGUMENT', 'A mask alone has nothing to paint.', {
    remedy: "Give it to modulateBrush, with groundBrush({ layers: ['coverage'] }) to cut holes.",
  });
}
