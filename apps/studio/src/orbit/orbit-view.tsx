import { Maximize, Minus, Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { mapToShare } from '../geometry.js';
import { geometry } from '../map/camera.js';
import { notify } from '../state/notices.js';
import { markers } from '../state/pointing.js';
import { exaggeration, isOrbiting } from '../state/view.js';
import { IconButton, Slider } from '../ui/controls.js';
import { messageOf } from '../workers/messages.js';
import { connectScene, isModelling } from './connect-scene.js';
import type { OrbitScene } from './orbit-scene.js';

export function OrbitView(): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  // Set again after each drawing, so that the markers follow the camera.
  const [{ scene }, setDrawn] = useState<{ scene?: OrbitScene }>({});
  useEffect(() => {
    let stop: (() => void) | undefined;
    // three is large, and many visits never need it.
    import('./orbit-scene.js')
      .then(({ OrbitScene }) => {
        if (!canvas.current) return;
        const made: OrbitScene = new OrbitScene(canvas.current, () => setDrawn({ scene: made }));
        stop = connectScene(made, canvas.current);
      })
      .catch((error: unknown) => {
        notify('error', `The 3D view needs WebGL. ${messageOf(error)}`);
        isOrbiting.value = false;
      });
    return () => stop?.();
  }, []);
  return (
    <>
      <canvas
        ref={canvas}
        class="view sky"
        tabIndex={0}
        role="application"
        aria-busy={!scene || isModelling.value}
        aria-label="3D view. Arrow keys orbit, plus and minus zoom, and Enter clicks the middle."
      />
      <div class="crosshair" />
      {markers.value.map(({ label, letter, point }) => {
        const pixel = scene?.project(mapToShare(geometry.value, point));
        return (
          pixel && (
            <span key={label} class="marker fixed" style={{ translate: `${pixel[0]}px ${pixel[1]}px` }}>
              {letter}
            </span>
          )
        );
      })}
      <div class="zoom floating">
        <IconButton icon={Plus} label="Zoom in" onClick={() => scene?.zoom(1.5)} />
        <IconButton icon={Minus} label="Zoom out" onClick={() => scene?.zoom(1 / 1.5)} />
        <IconButton icon={Maximize} label="Show the whole terrain" onClick={() => scene?.reset()} />
      </div>
      <div class="exaggeration floating">
        <Slider
          label="Heights"
          {...{ min: 1, max: 6, step: 0.5, value: exaggeration.value, text: `× ${exaggeration.value}` }}
          onChange={(factor) => (exaggeration.value = factor)}
        />
      </div>
    </>
  );
}
