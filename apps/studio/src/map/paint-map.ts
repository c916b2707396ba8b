import { computed, effect, untracked } from '@preact/signals';
import { groundSize, mapToShare } from '../geometry.js';
import { roads } from '../state/ride.js';
import { isInPlace, lines } from '../state/routes.js';
import { damage } from '../state/terrain.js';
import { frame, geometry, pixelsPerMetre, viewSize } from './camera.js';
import { Tiles } from './tiles.js';

/** Lines in metres from the grid's first corner. Each of `starts` begins a new one. */
function outlineOf(x: Float64Array, y: Float64Array, starts: Iterable<number> = []): Path2D {
  const [grid, outline, breaks] = [geometry.value, new Path2D(), new Set(starts)];
  const [width, height] = groundSize(grid);
  x.forEach((east, index) => {
    const north = y[index] ?? NaN;
    if (!Number.isFinite(east + north)) return;
    const [across, down] = mapToShare(grid, [east, north]);
    outline[breaks.has(index) ? 'moveTo' : 'lineTo'](across * width, down * height);
  });
  return outline;
}

const roadOutline = computed(
  () => roads.value && isInPlace.value && outlineOf(roads.value.x, roads.value.y, roads.value.graph.roads.firstPoint),
);
const routeOutlines = computed(() =>
  lines.value.map(({ track, color }) => ({ color, outline: outlineOf(track.x, track.y, track.segments) })),
);

/** Keeps a canvas showing the map, until the function that it returns is called. */
export function paintMap(canvas: HTMLCanvasElement): () => void {
  const page = canvas.getContext('2d');
  let tiles: Tiles | undefined;
  let request: number | undefined;

  const draw = (): void => {
    request = undefined;
    if (!page) return;
    const { left, top, width, height } = frame.value;
    const ratio = devicePixelRatio;
    const size = [Math.round(viewSize.value[0] * ratio), Math.round(viewSize.value[1] * ratio)] as const;
    if (canvas.width !== size[0] || canvas.height !== size[1]) [canvas.width, canvas.height] = size;
    page.reset();
    tiles?.draw(page, { left: left * ratio, top: top * ratio, width: width * ratio, height: height * ratio }, size);

    page.setTransform(ratio * pixelsPerMetre.value, 0, 0, ratio * pixelsPerMetre.value, ratio * left, ratio * top);
    const stroke = (outline: Path2D, color: string, pixels: number): void => {
      page.strokeStyle = color;
      page.lineWidth = pixels / pixelsPerMetre.value;
      page.stroke(outline);
    };
    if (roadOutline.value) stroke(roadOutline.value, '#2b3038', 1 / ratio);
    page.lineJoin = page.lineCap = 'round';
    for (const { outline } of routeOutlines.value) stroke(outline, '#ffffff', 5.5);
    for (const { outline, color } of routeOutlines.value) stroke(outline, color, 3);
  };
  const schedule = (): void => {
    request ??= requestAnimationFrame(draw);
  };

  const stops = [
    effect(() => {
      const fresh = (tiles = new Tiles(geometry.value, schedule));
      return () => fresh.close();
    }),
    effect(() => {
      const { dirty } = damage.value;
      untracked(() => tiles?.invalidate(dirty));
      schedule();
    }),
    ...[frame, roadOutline, routeOutlines].map((source) => source.subscribe(schedule)),
  ];
  return () => {
    for (const stop of stops) stop();
    if (request !== undefined) cancelAnimationFrame(request);
  };
}
