import { signal } from '@preact/signals';
import type { CellWindow, GridGeometry, Point } from '@terrain/grid';
import type { View } from '../editor/draw-scene.js';
import { report } from '../state/notices.js';
import { editor } from '../state/terrain.js';
import type { Frame } from './camera.js';

interface Tile extends View {
  /** A pixel is 2^level cells. */
  readonly level: number;
  bitmap?: ImageBitmap;
  isStale: boolean;
  askedAt: number;
}

const [TILE_PIXELS, FINEST_LEVEL, MAX_TILES] = [256, -3, 400];

/** Whether some of the map is still to be drawn. */
export const isDrawing = signal(true);

/** The map as a pyramid of pictures, which the editor draws one at a time. Old ones stand in until new ones come. */
export class Tiles {
  readonly #grid: GridGeometry;
  readonly #onArrival: () => void;
  readonly #tiles = new Map<string, Tile>();
  #wanted: Tile[] = [];
  #isAsking = false;
  #isClosed = false;

  constructor(grid: GridGeometry, onArrival: () => void) {
    this.#grid = grid;
    this.#onArrival = onArrival;
  }

  invalidate(dirty: CellWindow | 'all'): void {
    isDrawing.value = true;
    for (const [key, tile] of this.#tiles) {
      if (dirty !== 'all' && !touches(tile.window, dirty, 3 * 2 ** Math.max(0, tile.level))) continue;
      if (this.#wanted.includes(tile)) tile.isStale = true;
      else this.#forget(key);
    }
  }

  /** The frame and the size are in the page's own pixels. */
  draw(page: CanvasRenderingContext2D, frame: Frame, size: Point): void {
    const wanted = (this.#wanted = this.#visible(frame, size));
    const others = [...this.#tiles].filter(([, tile]) => !wanted.includes(tile));
    for (const [key] of others.slice(0, Math.max(0, this.#tiles.size - MAX_TILES))) this.#forget(key);
    const standIns = wanted.every(({ bitmap }) => bitmap) ? [] : others.map(([, tile]) => tile);
    // Whole pixels, or the edges of tiles would show.
    const x = (column: number): number => Math.round(frame.left + (column * frame.width) / this.#grid.width);
    const y = (row: number): number => Math.round(frame.top + (row * frame.height) / this.#grid.height);
    for (const { bitmap, window } of [...standIns.sort((a, b) => b.level - a.level), ...wanted]) {
      const [left, top] = [x(window.column), y(window.row)];
      const [right, bottom] = [x(window.column + window.width), y(window.row + window.height)];
      if (!bitmap || right < 0 || bottom < 0 || left > size[0] || top > size[1]) continue;
      page.clearRect(left, top, right - left, bottom - top);
      page.drawImage(bitmap, left, top, right - left, bottom - top);
    }
    if (!this.#isAsking) isDrawing.value = wanted.some(({ isStale }) => isStale);
    void this.#ask();
  }

  close(): void {
    this.#isClosed = true;
    for (const key of this.#tiles.keys()) this.#forget(key);
  }

  #visible(frame: Frame, size: Point): Tile[] {
    const { width, height } = this.#grid;
    const cellsPerPixel = Math.min(width / frame.width, height / frame.height);
    const level = Math.max(FINEST_LEVEL, Math.floor(Math.log2(cellsPerPixel) + 0.3));
    const span = TILE_PIXELS * 2 ** level;
    const starts = (offset: number, pixels: number, view: number, cells: number): number[] => {
      const first = Math.max(0, Math.floor((-offset * cells) / pixels / span));
      const end = Math.ceil(Math.min(cells, ((view - offset) * cells) / pixels) / span);
      return Array.from({ length: Math.max(0, end - first) }, (_, step) => (first + step) * span);
    };
    return starts(frame.top, frame.height, size[1], height).flatMap((row) =>
      starts(frame.left, frame.width, size[0], width).map((column) => {
        const key = [level, column, row].join();
        const window = { column, row, width: Math.min(span, width - column), height: Math.min(span, height - row) };
        const pixels = { width: Math.ceil(window.width / 2 ** level), height: Math.ceil(window.height / 2 ** level) };
        const tile = this.#tiles.get(key) ?? { level, window, ...pixels, isStale: true, askedAt: 0 };
        this.#tiles.set(key, tile);
        return tile;
      }),
    );
  }

  async #ask(): Promise<void> {
    const [tile] = this.#wanted.filter(({ isStale }) => isStale).sort((a, b) => a.askedAt - b.askedAt);
    if (!tile || this.#isAsking || this.#isClosed) return;
    this.#isAsking = true;
    tile.isStale = false;
    tile.askedAt = performance.now();
    try {
      const bitmap = await editor.call('tile', { window: tile.window, width: tile.width, height: tile.height });
      tile.bitmap?.close();
      tile.bitmap = bitmap;
    } catch (error) {
      this.#report(error);
    }
    this.#isAsking = false;
    this.#onArrival();
    void this.#ask();
  }

  /** A tile of a terrain that has since been replaced may well fail. */
  #report(error: unknown): void {
    if (!this.#isClosed) report(error);
  }

  #forget(key: string): void {
    this.#tiles.get(key)?.bitmap?.close();
    this.#tiles.delete(key);
  }
}

function touches(a: CellWindow, b: CellWindow, gap: number): boolean {
  const near = (start: number, length: number, other: number, otherLength: number): boolean =>
    start - gap < other + otherLength && other < start + length + gap;
  return near(a.column, a.width, b.column, b.width) && near(a.row, a.height, b.row, b.height);
}
