import { Maximize, Minus, Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { brush, cellSize } from '../state/edits.js';
import { action, markers } from '../state/pointing.js';
import { tool } from '../state/view.js';
import { IconButton } from '../ui/controls.js';
import { formatDistance } from '../ui/format.js';
import { fitAll, pixelsPerMetre, viewSize, zoomBy } from './camera.js';
import { cursor, listenToGestures } from './gestures.js';
import { MarkerPin } from './marker-pin.js';
import { paintMap } from './paint-map.js';
import { isDrawing } from './tiles.js';

export function MapView(): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const element = canvas.current;
    if (!element) return undefined;
    const measure = (): void => {
      viewSize.value = [Math.max(1, element.clientWidth), Math.max(1, element.clientHeight)];
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    listenToGestures(element);
    const stopPainting = paintMap(element);
    return () => {
      observer.disconnect();
      stopPainting();
    };
  }, []);
  return (
    <>
      <canvas
        ref={canvas}
        class={action.value?.click || tool.value === 'sculpt' ? 'view aiming' : 'view'}
        tabIndex={0}
        role="application"
        aria-busy={isDrawing}
        aria-label="Map. Arrow keys pan, plus and minus zoom, and Enter clicks the middle."
      />
      <div class="crosshair" />
      {tool.value === 'sculpt' && <BrushRing />}
      {markers.value.map((marker) => (
        <MarkerPin key={marker.label} {...marker} />
      ))}
      <div class="zoom floating">
        <IconButton icon={Plus} label="Zoom in" onClick={() => zoomBy(2)} />
        <IconButton icon={Minus} label="Zoom out" onClick={() => zoomBy(0.5)} />
        <IconButton icon={Maximize} label="Show the whole terrain" onClick={fitAll} />
      </div>
      <ScaleBar />
    </>
  );
}

function BrushRing(): JSX.Element | null {
  if (!cursor.value) return null;
  const [x, y] = cursor.value;
  const radius = brush.value.radius * cellSize.value * pixelsPerMetre.value;
  const side = `${2 * radius}px`;
  return <div class="brush-ring" style={{ width: side, height: side, translate: `${x - radius}px ${y - radius}px` }} />;
}

const MAX_BAR_PIXELS = 110;

function ScaleBar(): JSX.Element {
  const longest = MAX_BAR_PIXELS / pixelsPerMetre.value;
  const power = 10 ** Math.floor(Math.log10(longest));
  const metres = power * ([5, 2].find((step) => step * power <= longest) ?? 1);
  return (
    <div class="scale-bar" style={{ width: `${metres * pixelsPerMetre.value}px` }}>
      {formatDistance(metres)}
    </div>
  );
}
