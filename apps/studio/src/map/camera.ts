import { computed, effect, signal, untracked } from '@preact/signals';
import { containsPoint, type GridGeometry, type Point } from '@terrain/grid';
import { groundSize, mapToShare, sameCells, shareToMap } from '../geometry.js';
import { status } from '../state/terrain.js';
import { focus } from '../state/view.js';

/** Where the grid lies in the view, in CSS pixels. It is in proportion on the ground. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const [FIT_SHARE, MAX_PIXELS_PER_CELL, MIN_ZOOM] = [0.94, 48, 0.4];
const [FOCUS_SHARE, MIN_FOCUS_CELLS] = [0.85, 64];
const NO_GRID: GridGeometry = { width: 1, height: 1, transform: [0, 1, 0, 0, 0, -1] };

let cells = NO_GRID;
/** The cells that are shown. It is the same object until they change. */
export const geometry = computed(() => {
  const next = status.value?.geometry ?? NO_GRID;
  return sameCells(next, cells) ? cells : (cells = next);
});
export const viewSize = signal<Point>([1, 1]);

/** The share of the grid at the middle of the view, and the size as a multiple of that which fits. */
const WHOLE = { centre: [0.5, 0.5] as Point, zoom: 1 };
const camera = signal(WHOLE);

const fittedSize = computed((): Point => {
  const [[across, down], [width, height]] = [groundSize(geometry.value), viewSize.value];
  const scale = FIT_SHARE * Math.min(width / across, height / down);
  return [scale * across, scale * down];
});

export const frame = computed((): Frame => {
  const { centre, zoom } = camera.value;
  const [width, height] = [zoom * fittedSize.value[0], zoom * fittedSize.value[1]];
  return {
    left: viewSize.value[0] / 2 - centre[0] * width,
    top: viewSize.value[1] / 2 - centre[1] * height,
    width,
    height,
  };
});
export const pixelsPerMetre = computed(() => frame.value.width / groundSize(geometry.value)[0]);
export const viewCentre = computed((): Point => [viewSize.value[0] / 2, viewSize.value[1] / 2]);

export function toScreen(point: Point): Point {
  const [{ left, top, width, height }, [across, down]] = [frame.value, mapToShare(geometry.value, point)];
  return [left + across * width, top + down * height];
}

export function toMap([x, y]: Point): Point {
  const { left, top, width, height } = frame.value;
  return shareToMap(geometry.value, [(x - left) / width, (y - top) / height]);
}

export function panBy(right: number, down: number): void {
  const { centre, zoom } = camera.value;
  const within = (share: number): number => Math.max(0, Math.min(1, share));
  camera.value = {
    zoom,
    centre: [within(centre[0] - right / frame.value.width), within(centre[1] - down / frame.value.height)],
  };
}

/** Keeps the ground at a pixel where it is. */
export function zoomBy(factor: number, [x, y]: Point = viewCentre.value): void {
  const { centre, zoom } = camera.value;
  const closest = Math.max(1, (MAX_PIXELS_PER_CELL * geometry.value.width) / fittedSize.value[0]);
  const next = Math.max(MIN_ZOOM, Math.min(closest, zoom * factor));
  camera.value = { centre, zoom: next };
  panBy((x - viewCentre.value[0]) * (1 - next / zoom), (y - viewCentre.value[1]) * (1 - next / zoom));
}

export function fitAll(): void {
  camera.value = WHOLE;
}

effect(() => {
  if (geometry.value !== NO_GRID) untracked(fitAll);
});

/** Comes close enough for some lines to fill most of the view. With none, it shows the whole terrain. */
function showLines(lines: typeof focus.value): void {
  const [low, high] = [
    [1, 1],
    [0, 0],
  ] as [[number, number], [number, number]];
  for (const { x, y } of lines) {
    x.forEach((east, index) => {
      const point: Point = [east, y[index] ?? NaN];
      if (!Number.isFinite(east + point[1]) || !containsPoint(geometry.value, point)) return;
      const share = mapToShare(geometry.value, point);
      for (const axis of [0, 1] as const)
        [low[axis], high[axis]] = [Math.min(low[axis], share[axis]), Math.max(high[axis], share[axis])];
    });
  }
  const zoom =
    high[0] < low[0]
      ? 1
      : Math.min(geometry.value.width / MIN_FOCUS_CELLS, FOCUS_SHARE / Math.max(high[0] - low[0], high[1] - low[1]));
  camera.value = zoom > 1 ? { zoom, centre: [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2] } : WHOLE;
}

focus.subscribe(showLines);
