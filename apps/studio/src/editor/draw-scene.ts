import { type AnyGrid, type CellWindow, crop, type Grid, resample, type RgbaImage } from '@terrain/grid';
import type { TerrainCanvas } from '@terrain/paint';
import { shadedRelief } from '@terrain/render';
import type { Scene } from './scene.js';

export interface View {
  readonly window: CellWindow;
  /** In pixels. */
  readonly width: number;
  readonly height: number;
}

/** Samples round the window, which shading and interpolation reach into, so that tiles have no seams. */
const MARGIN = 3;

/** A window of the scene as a picture. It is shaded at no more samples than it has pixels. */
export function drawScene(scene: Scene, { window, width, height }: View): OffscreenCanvasRenderingContext2D {
  const { range, seaLevel, overlay, painted } = scene;
  const cellsPerPixel = Math.max(window.width / width, window.height / height);
  const wide = widen(window, MARGIN * Math.ceil(cellsPerPixel), scene.dem);
  const pixels = {
    width: Math.max(1, Math.round((wide.width * width) / window.width)),
    height: Math.max(1, Math.round((wide.height * height) / window.height)),
  };
  const shrinks = cellsPerPixel > 1;
  const part = (grid: AnyGrid, method: 'average' | 'nearest'): AnyGrid =>
    shrinks ? resample(crop(grid, wide), { ...pixels, method }) : crop(grid, wide);
  const dem = part(scene.dem, 'average');
  const size = cellsPerPixel < 1 ? Math.max(pixels.width, pixels.height) : undefined;

  const page = blankPage(width, height);
  const lay = (picture: OffscreenCanvas, alpha = 1): void => {
    const [across, down] = [width / window.width, height / window.height];
    page.globalAlpha = alpha;
    const [left, top] = [(wide.column - window.column) * across, (wide.row - window.row) * down];
    page.drawImage(picture, left, top, wide.width * across, wide.height * down);
  };
  const sea = seaLevel === undefined ? {} : { seaLevel, seaFloor: range.min };
  const low = Math.max(range.min, seaLevel ?? -Infinity);
  lay(pageOf(shadedRelief(dem, { size, range: { min: low, max: Math.max(low, range.max) }, ...sea })).canvas);
  if (painted) lay(shadedPaint(painted, wide, shadedRelief(dem, { size, ramp: { colors: ['#ffffff'] } })));
  if (overlay) {
    const colored = shadedRelief(dem, {
      ...overlay.colors,
      size,
      strength: 0.55,
      overlay: part(overlay.grid, overlay.shrink),
    });
    lay(pageOf(colored).canvas, scene.opacity);
  }
  return page;
}

function widen({ column, row, width, height }: CellWindow, cells: number, dem: Grid): CellWindow {
  const [left, top] = [Math.max(0, column - cells), Math.max(0, row - cells)];
  const [right, bottom] = [Math.min(dem.width, column + width + cells), Math.min(dem.height, row + height + cells)];
  return { column: left, row: top, width: right - left, height: bottom - top };
}

function shadedPaint(canvas: TerrainCanvas, window: CellWindow, light: RgbaImage): OffscreenCanvas {
  const { texture = [] } = canvas.toRegion({ window, layers: ['texture'] }).layers;
  // The layer is multiplied by its alpha, and a canvas takes plain colours.
  const data = new Uint8ClampedArray(texture);
  for (let index = 0; index < data.length; index += 4) {
    const alpha = data[index + 3] ?? 0;
    if (alpha > 0) for (let at = index; at < index + 3; at++) data[at] = (255 * (data[at] ?? 0)) / alpha;
  }
  const [paint, page] = [pageOf({ ...window, data }).canvas, pageOf(light)];
  for (const operation of ['multiply', 'destination-in'] as const) {
    page.globalCompositeOperation = operation;
    page.drawImage(paint, 0, 0, light.width, light.height);
  }
  return page.canvas;
}

function pageOf({
  width,
  height,
  data,
}: Pick<RgbaImage, 'width' | 'height' | 'data'>): OffscreenCanvasRenderingContext2D {
  const page = blankPage(width, height);
  page.putImageData(new ImageData(data, width, height), 0, 0);
  return page;
}

function blankPage(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const page = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!page) throw new Error('This browser cannot draw a picture of that size.');
  return page;
}
