import { signal } from '@preact/signals';
import type { Point } from '@terrain/grid';
import { beginStroke, type PointerStroke } from '../state/edits.js';
import { clickAt } from '../state/pointing.js';
import { readAt } from '../state/terrain.js';
import { tool } from '../state/view.js';
import { fitAll, panBy, toMap, viewCentre, zoomBy } from './camera.js';

/** The pixel under the pointer, or the middle when the keyboard is in use. */
export const cursor = signal<Point | undefined>(undefined);

/** A press that moves less than this is a click. */
export const CLICK_PIXELS = 5;
export const ARROWS: Readonly<Partial<Record<string, Point>>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
export const ZOOM_KEYS: Readonly<Partial<Record<string, number>>> = { '+': 1.5, '=': 1.5, '-': 1 / 1.5 };

export function pixelOf({ clientX, clientY }: MouseEvent, element: Element): Point {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

function pointAt(pixel: Point | undefined): void {
  cursor.value = pixel;
  readAt(pixel && toMap(pixel));
}

/** Zooms about the pointer. `view` is any element that covers the map. */
export function zoomByWheel(event: WheelEvent, view: Element): void {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
  // A pinch on a touchpad comes as a slow wheel with Ctrl.
  zoomBy(2 ** (-Math.max(-300, Math.min(300, pixels * (event.ctrlKey ? 4 : 1))) / 300), pixelOf(event, view));
}

/** Pans, zooms, clicks and paints, by mouse, touch and keyboard. */
export function listenToGestures(map: HTMLElement): void {
  const presses = new Map<number, Point>();
  let clickStart: Point | undefined;
  let stroke: PointerStroke | undefined;
  const endStroke = (): void => {
    stroke?.end();
    stroke = undefined;
  };

  map.onpointerdown = (event) => {
    const pixel = pixelOf(event, map);
    map.setPointerCapture(event.pointerId);
    presses.set(event.pointerId, pixel);
    // A second finger shows that the first was the start of a pinch.
    stroke?.cancel();
    stroke = undefined;
    clickStart = presses.size === 1 && event.button === 0 ? pixel : undefined;
    if (clickStart && tool.value === 'sculpt' && !event.shiftKey) stroke = beginStroke(toMap(pixel));
    pointAt(pixel);
  };
  map.onpointermove = (event) => {
    const [pixel, last] = [pixelOf(event, map), presses.get(event.pointerId)];
    if (clickStart && distance(pixel, clickStart) > CLICK_PIXELS) clickStart = undefined;
    if (stroke) stroke.moveTo(toMap(pixel));
    else if (last && !clickStart) {
      const other = [...presses].find(([id]) => id !== event.pointerId)?.[1];
      panBy((pixel[0] - last[0]) / presses.size, (pixel[1] - last[1]) / presses.size);
      const middle: Point | undefined = other && [(pixel[0] + other[0]) / 2, (pixel[1] + other[1]) / 2];
      if (other) zoomBy(Math.max(1, distance(pixel, other)) / Math.max(1, distance(last, other)), middle);
      presses.set(event.pointerId, pixel);
    }
    pointAt(pixel);
  };
  map.onpointerup = map.onpointercancel = (event) => {
    presses.delete(event.pointerId);
    if (clickStart && event.type === 'pointerup') clickAt(toMap(clickStart));
    clickStart = undefined;
    endStroke();
  };
  map.onpointerleave = ({ pointerType }) => {
    if (pointerType !== 'touch') pointAt(undefined);
  };
  map.oncontextmenu = (event) => event.preventDefault();
  map.onwheel = (event) => zoomByWheel(event, map);
  map.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, factor, step] = [ARROWS[event.key], ZOOM_KEYS[event.key], event.shiftKey ? 4 : 40];
    if (arrow) panBy(-step * arrow[0], -step * arrow[1]);
    else if (factor) zoomBy(factor);
    else if (event.key === '0') fitAll();
    else if (event.key !== 'Enter' && event.key !== ' ') return;
    else if (tool.value === 'sculpt') beginStroke(toMap(viewCentre.value))?.end();
    else clickAt(toMap(viewCentre.value));
    event.preventDefault();
    pointAt(viewCentre.value);
  };
}
