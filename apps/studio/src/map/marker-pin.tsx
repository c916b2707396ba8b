import type { Point } from '@terrain/grid';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { isOnTerrain, type Marker } from '../state/pointing.js';
import { toMap, toScreen } from './camera.js';
import { ARROWS, zoomByWheel } from './gestures.js';

/** Moved by dragging, or by the arrow keys. */
export function MarkerPin({ label, letter, point, move }: Marker): JSX.Element {
  const [drag, setDrag] = useState<{ readonly start: Point; readonly shift: Point }>();
  const [x, y] = toScreen(point);
  const shiftBy = ([right, down]: Point): void => {
    const target = toMap([x + right, y + down]);
    if ((right !== 0 || down !== 0) && isOnTerrain(target)) move(target);
  };
  const shiftOf = (event: PointerEvent, start: Point): Point => [event.clientX - start[0], event.clientY - start[1]];
  const [right, down] = drag?.shift ?? [0, 0];
  return (
    <button
      class="marker"
      aria-label={`${label} marker`}
      title={`${label}: drag it, or use the arrow keys`}
      style={{ translate: `${x + right}px ${y + down}px` }}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag({ start: [event.clientX, event.clientY], shift: [0, 0] });
      }}
      onPointerMove={(event) => setDrag((now) => now && { ...now, shift: shiftOf(event, now.start) })}
      onPointerUp={(event) => {
        if (drag) shiftBy(shiftOf(event, drag.start));
        setDrag(undefined);
      }}
      onPointerCancel={() => setDrag(undefined)}
      onWheel={(event) => zoomByWheel(event, event.currentTarget.parentElement ?? event.currentTarget)}
      onKeyDown={(event) => {
        const [arrow, step] = [ARROWS[event.key], event.shiftKey ? 2 : 12];
        if (!arrow) return;
        event.preventDefault();
        shiftBy([step * arrow[0], step * arrow[1]]);
      }}
    >
      {letter}
    </button>
  );
}
