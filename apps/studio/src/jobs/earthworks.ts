import { ErosionSimulation, type ErosionSimulationOptions } from '@terrain/erosion';
import type { Grid } from '@terrain/grid';
import { carve, type CarvedGrid } from '@terrain/paint';
import { dividePath, smoothPath, type Track } from '@terrain/path';
import type { Control } from '../workers/messages.js';

export type ErosionModel = ErosionSimulationOptions['model'];

/** A frame is shown in a time that grows with its cells, and frames must not pile up. */
const [FRAME_MS, FRAME_MS_PER_CELL] = [120, 1.5e-4];

export function erode(
  { dem, model, seed }: { dem: Grid; model: ErosionModel; seed: number },
  { onProgress, onFrame, signal }: Control,
): Grid {
  const simulation = new ErosionSimulation(dem, { model, seed });
  const interval = FRAME_MS + FRAME_MS_PER_CELL * dem.data.length;
  let shownAt = -Infinity;
  while (!signal.aborted && simulation.step()) {
    onProgress(simulation.progress);
    if (performance.now() - shownAt < interval) continue;
    onFrame(simulation.result());
    shownAt = performance.now();
  }
  return simulation.result();
}

/** Points on either side that the road's heights are averaged over, a road's width apart. */
const GRADING = 6;

/** A level bed along a route, whose grade is evened out. */
export function carveRoad(
  { dem, track, width }: { dem: Grid; track: Track; width: number },
  control: Control,
): CarvedGrid {
  const line = dividePath(track, { spacing: width });
  const { value } = smoothPath(line, { neighbours: GRADING });
  return carve(dem, { ...control, path: { ...line, value }, radius: width / 2 });
}
