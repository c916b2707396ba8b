import { computed, signal } from '@preact/signals';
import { cellSpacing, type Point } from '@terrain/grid';
import type { BrushSettings } from '../editor/brushes.js';
import type { ErosionModel } from '../jobs/earthworks.js';
import { formatNumber } from '../ui/format.js';
import { cancelJobs, jobs, runJob } from './jobs.js';
import { dropPreview, hideLayer, showLayer } from './layer.js';
import { notify, report } from './notices.js';
import type { DrawnRoute } from './routes.js';
import { copyHeights, editor, status, track } from './terrain.js';

/** The radius is in cells, so that it suits whatever terrain is opened. */
export const brush = signal<BrushSettings>({ name: 'raise', radius: 20, strength: 0.5, color: '#c8502e' });
export const cellSize = computed(() => {
  const { x, y } = status.value ? cellSpacing(status.value.terrain) : { x: 1, y: 1 };
  return Math.max(x, y);
});

/** While a job works out new heights, any other edit would be overwritten by them. */
export const isLocked = computed(() => jobs.value.some(({ key }) => key === 'erosion' || key === 'road'));
export const isEroding = computed(() => jobs.value.some(({ key }) => key === 'erosion'));
/** Whether there is erosion on the map that can be kept. */
export const hasFrame = signal(false);
let keepsFrame = false;
let erosionRuns = 0;

export function travel(direction: 'undo' | 'redo'): void {
  if (isLocked.value) return;
  dropPreview();
  track(editor.call('travel', direction)).catch(report);
}

export interface PointerStroke {
  moveTo(point: Point): void;
  end(): void;
  cancel(): void;
}

export function beginStroke(start: Point): PointerStroke | undefined {
  if (isLocked.value) return undefined;
  dropPreview();
  editor.call('beginStroke', { ...brush.value, radius: brush.value.radius * cellSize.value }).catch(report);
  const moveTo = (point: Point): void => void track(editor.call('extendStroke', point)).catch(report);
  moveTo(start);
  const close = (how: 'endStroke' | 'cancelStroke') => (): void => void track(editor.call(how, null)).catch(report);
  return { moveTo, end: close('endStroke'), cancel: close('cancelStroke') };
}

export function erode(model: ErosionModel): void {
  // Each run has a seed of its own, or its drops would deepen the last run's tracks.
  const seed = erosionRuns++;
  dropPreview();
  hideLayer();
  keepsFrame = false;
  runJob({ label: 'Eroding', key: 'erosion' }, async (compute) => {
    const dem = await copyHeights();
    const onFrame = (preview: typeof dem): void => {
      hasFrame.value = true;
      track(editor.call('show', { preview }, { move: preview })).catch(report);
    };
    try {
      const eroded = await compute('erode', { dem, model, seed }, { move: dem, onFrame });
      await track(editor.call('apply', eroded, { move: eroded }));
    } catch (error) {
      await track(keepsFrame ? editor.call('apply', undefined) : editor.call('show', {}));
      throw error;
    } finally {
      hasFrame.value = false;
      showLayer();
    }
  });
}

/** Ends the erosion where it has got to. */
export function stopEroding(): void {
  keepsFrame = true;
  cancelJobs('erosion');
}

export function carveRoad(route: DrawnRoute, width: number): void {
  dropPreview();
  runJob({ label: 'Carving', key: 'road' }, async (compute) => {
    const dem = await copyHeights();
    const carved = await compute('carveRoad', { dem, track: route.track, width }, { move: dem });
    const { cut, fill } = carved.earthworks;
    hideLayer();
    await track(editor.call('apply', carved, { move: carved }));
    showLayer();
    notify('done', `Road carved: ${formatNumber(cut)} m³ cut, ${formatNumber(fill)} m³ filled.`);
  });
}
