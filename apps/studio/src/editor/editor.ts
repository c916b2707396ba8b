import {
  type AnyGrid,
  type CellWindow,
  cloneGrid,
  containsPoint,
  getCell,
  gradientAt,
  type Grid,
  type GridGeometry,
  heightRange,
  type HeightRange,
  mapToCell,
  type Point,
} from '@terrain/grid';
import { geometryOf } from '@terrain/grid/internal';
import type { Stroke } from '@terrain/paint';
import { sameCells } from '../geometry.js';
import { brushFor, type BrushSettings } from './brushes.js';
import { type Part, TerrainDocument } from './document.js';
import type { Overlay, Scene } from './scene.js';

/** What the page knows of the terrain. */
export interface Status {
  /** Of what is shown, which may be a preview on other cells. */
  readonly geometry: GridGeometry;
  readonly range: HeightRange;
  /** Of the terrain itself. */
  readonly terrain: GridGeometry;
  readonly version: Record<Part, number>;
  readonly unsaved: boolean;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

export interface Change {
  readonly status: Status;
  /** What to draw again. */
  readonly dirty?: CellWindow | 'all';
}

export interface Reading {
  readonly point: Point;
  readonly height: number;
  /** Degrees. */
  readonly slope: number;
  /** Of the layer. */
  readonly value?: number;
}

const rangeOf = (dem: Grid): HeightRange => heightRange(dem) ?? { min: 0, max: 0 };

/** A terrain with what is shown over it or in its place. */
export class Editor {
  readonly document: TerrainDocument;
  opacity = 0.8;
  readonly #seaLevel: number | undefined;
  #range: HeightRange;
  #overlay: Overlay | undefined;
  #preview: Pick<Scene, 'dem' | 'range'> | undefined;
  #stroke: { readonly stroke: Stroke; readonly part: Part } | undefined;

  constructor(dem: Grid, seaLevel?: number) {
    this.document = new TerrainDocument(dem);
    this.#seaLevel = seaLevel;
    this.#range = rangeOf(dem);
  }

  get scene(): Scene {
    const { canvas } = this.document;
    const { dem, range } = this.#preview ?? { dem: canvas.heights, range: this.#range };
    const overlay = this.#overlay && sameCells(this.#overlay.grid, dem) ? this.#overlay : undefined;
    const painted = canvas.layers.includes('texture') && sameCells(canvas.heights, dem) ? canvas : undefined;
    return { dem, range, overlay, painted, seaLevel: this.#seaLevel, opacity: this.opacity };
  }

  change(dirty?: Change['dirty']): Change {
    const { canvas, version, unsaved, canUndo, canRedo } = this.document;
    const { dem, range } = this.scene;
    const terrain = geometryOf(canvas.heights);
    return { dirty, status: { geometry: geometryOf(dem), range, terrain, version, unsaved, canUndo, canRedo } };
  }

  /** Shows an analysis over the terrain, or other heights in its place, or neither. */
  show({ overlay, preview }: { overlay?: Overlay; preview?: Grid }): Change {
    this.#overlay = overlay;
    this.#preview = preview && { dem: preview, range: rangeOf(preview) };
    return this.change('all');
  }

  copyOfLayer(): AnyGrid {
    return cloneGrid(this.#overlay?.grid ?? this.scene.dem);
  }

  /** Makes these heights, or else the preview, the terrain. */
  apply(dem = this.#preview?.dem): Change {
    this.endStroke();
    if (dem) this.document.replaceHeights(dem);
    this.#range = rangeOf(this.document.canvas.heights);
    return this.show({});
  }

  travel(direction: 'undo' | 'redo'): Change {
    this.endStroke();
    const window = this.document.travel(direction);
    const before = this.#range;
    this.#range = rangeOf(this.document.canvas.heights);
    const keepsColors = before.min === this.#range.min && before.max === this.#range.max;
    return this.change(window && keepsColors ? window : 'all');
  }

  beginStroke(settings: BrushSettings): void {
    this.endStroke();
    const stroke = this.document.canvas.beginStroke(brushFor(settings), settings);
    this.#stroke = { stroke, part: settings.name === 'paint' ? 'paint' : 'heights' };
  }

  extendStroke(point: Point): Change {
    return this.change(this.#stroke?.stroke.isOpen ? this.#stroke.stroke.moveTo(point) : undefined);
  }

  endStroke(): Change {
    if (this.#stroke?.stroke.end()) this.document.record(this.#stroke.part);
    this.#stroke = undefined;
    return this.change();
  }

  cancelStroke(): Change {
    return this.change(this.#stroke?.stroke.cancel());
  }

  read(point: Point): Reading | undefined {
    const { dem, overlay } = this.scene;
    if (!containsPoint(dem, point)) return undefined;
    const [column, row] = mapToCell(dem, point);
    const slope = (Math.atan(Math.hypot(...gradientAt(dem, point))) * 180) / Math.PI;
    return { point, height: getCell(dem, column, row), slope, value: overlay && getCell(overlay.grid, column, row) };
  }
}
