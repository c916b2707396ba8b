import { signal } from '@preact/signals';
import type { Point } from '@terrain/grid';
import { shareToMap } from '../geometry.js';
import { geometry } from '../map/camera.js';
import { ARROWS, CLICK_PIXELS, distance, pixelOf, ZOOM_KEYS } from '../map/gestures.js';
import { report } from '../state/notices.js';
import { clickAt } from '../state/pointing.js';
import { lines } from '../state/routes.js';
import { damage, editor, readAt } from '../state/terrain.js';
import { exaggeration } from '../state/view.js';
import type { OrbitScene } from './orbit-scene.js';

const [TEXTURE_PIXELS, TURN_RADIANS] = [1536, 0.12];

export const isModelling = signal(true);

/** Keeps a scene up to date with the work, and gives it the pointer and the keyboard. Returns how to stop. */
export function connectScene(scene: OrbitScene, canvas: HTMLCanvasElement): () => void {
  let [isStale, isAsking, isOpen] = [false, false, true];
  const refresh = (): void => {
    isStale = isAsking;
    if (isAsking || !isOpen) return;
    isModelling.value = isAsking = true;
    void editor
      .call('model', { size: TEXTURE_PIXELS, lines: lines.peek() })
      .then((model) => isOpen && scene.show(model))
      .catch(report)
      .then(() => {
        isAsking = false;
        if (isStale) refresh();
        else isModelling.value = false;
      });
  };
  const resize = (): void => scene.resize(Math.max(1, canvas.clientWidth), Math.max(1, canvas.clientHeight));
  const observer = new ResizeObserver(resize);
  observer.observe(canvas);
  resize();
  listen(scene, canvas);
  const stops = [
    damage.subscribe(refresh),
    lines.subscribe(refresh),
    exaggeration.subscribe((factor) => scene.exaggerate(factor)),
  ];
  // The first model has both.
  isStale = false;
  return () => {
    isOpen = false;
    for (const stop of stops) stop();
    observer.disconnect();
    scene.close();
  };
}

function listen(scene: OrbitScene, canvas: HTMLCanvasElement): void {
  const groundAt = (pixel: Point): Point | undefined => {
    const share = scene.pick(pixel);
    return share && shareToMap(geometry.value, share);
  };
  const click = (pixel: Point): void => {
    const point = groundAt(pixel);
    readAt(point);
    if (point) clickAt(point);
  };
  let pressed: Point | undefined;
  canvas.onpointerdown = (event) => {
    pressed = event.button === 0 && event.isPrimary ? pixelOf(event, canvas) : undefined;
  };
  canvas.onpointerup = (event) => {
    if (pressed && distance(pressed, pixelOf(event, canvas)) <= CLICK_PIXELS) click(pressed);
  };
  canvas.onpointermove = (event) => readAt(groundAt(pixelOf(event, canvas)));
  canvas.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, factor] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    const middle: Point = [canvas.clientWidth / 2, canvas.clientHeight / 2];
    if (arrow) scene.turn(-TURN_RADIANS * arrow[0], TURN_RADIANS * arrow[1]);
    else if (factor) scene.zoom(factor);
    else if (event.key === '0') scene.reset();
    else if (event.key === 'Enter' || event.key === ' ') click(middle);
    else return;
    event.preventDefault();
    readAt(groundAt(middle));
  };
}
