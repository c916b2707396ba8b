import type { CellWindow, Grid } from '@terrain/grid';
import { TerrainCanvas } from '@terrain/paint';
import { sameCells } from '../geometry.js';

/** What a file can hold of the work: a DEM its heights, a picture its paint. */
export type Part = 'heights' | 'paint';

/** Each part's number changes whenever that part does. */
interface Version extends Readonly<Record<Part, number>> {
  readonly canvas: TerrainCanvas;
}

/** An edit that moves the cells needs a new canvas, and undo keeps the old one whole. */
const MAX_CANVASES = 4;
let lastNumber = 0;

/** The terrain being worked on, with one history over all its edits. */
export class TerrainDocument {
  #current: Version;
  #past: Version[] = [];
  #future: Version[] = [];
  readonly #saved: Record<Part, number>;

  constructor(dem: Grid) {
    this.#current = { canvas: new TerrainCanvas(dem), heights: ++lastNumber, paint: 0 };
    this.#saved = { heights: lastNumber, paint: 0 };
  }

  get canvas(): TerrainCanvas {
    return this.#current.canvas;
  }

  get version(): Record<Part, number> {
    return { heights: this.#current.heights, paint: this.#current.paint };
  }

  get unsaved(): boolean {
    const { heights, paint } = this.#current;
    return heights !== this.#saved.heights || (paint !== 0 && paint !== this.#saved.paint);
  }

  get canUndo(): boolean {
    const previous = this.#past.at(-1);
    return previous !== undefined && (previous.canvas !== this.canvas || this.canvas.canUndo);
  }

  get canRedo(): boolean {
    const next = this.#future.at(-1);
    return next !== undefined && (next.canvas !== this.canvas || this.canvas.canRedo);
  }

  markSaved(part: Part, number: number): void {
    this.#saved[part] = number;
  }

  /** Notes a step that has been made on the canvas. */
  record(part: Part): void {
    this.#advance({ ...this.#current, [part]: ++lastNumber });
  }

  replaceHeights(dem: Grid): void {
    const { heights } = this.canvas;
    // Pasting cannot make voids.
    if (sameCells(dem, heights) && !addsVoids(heights, dem)) {
      if (this.canvas.paste(dem)) this.record('heights');
      return;
    }
    this.#advance({ canvas: new TerrainCanvas(dem), heights: ++lastNumber, paint: 0 });
    const kept = [...new Set(this.#past.map(({ canvas }) => canvas))].slice(1 - MAX_CANVASES);
    this.#past = this.#past.filter(({ canvas }) => kept.includes(canvas));
  }

  /** Returns the window that changed, unless the whole terrain did. */
  travel(direction: 'undo' | 'redo'): CellWindow | undefined {
    const [from, to] = direction === 'undo' ? [this.#past, this.#future] : [this.#future, this.#past];
    const target = (direction === 'undo' ? this.canUndo : this.canRedo) ? from.pop() : undefined;
    if (!target) return undefined;
    const window = target.canvas === this.canvas ? this.canvas[direction]() : undefined;
    to.push(this.#current);
    this.#current = target;
    return window;
  }

  #advance(version: Version): void {
    this.#past.push(this.#current);
    this.#future = [];
    this.#current = version;
  }
}

function addsVoids({ data: before }: Grid, { data: after }: Grid): boolean {
  for (let index = 0; index < after.length; index++)
    if (Number.isNaN(after[index]) && !Number.isNaN(before[index])) return true;
  return false;
}
