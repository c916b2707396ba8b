import { computed, signal } from '@preact/signals';
import type { CellWindow, Grid, Point } from '@terrain/grid';
import type { Change, Reading, Status } from '../editor/editor.js';
import type { EditorApi } from '../editor/worker.js';
import { Remote } from '../workers/remote.js';
import { report } from './notices.js';

export const editor = new Remote<EditorApi>(
  () => new Worker(new URL('../editor/worker.ts', import.meta.url), { type: 'module' }),
);

export const status = signal<Status | undefined>(undefined);
export const hasTerrain = computed(() => status.value !== undefined);
export const terrainName = signal('');
/** Changes with every edit of the heights. */
export const heightsVersion = computed(() => status.value?.version.heights);
/** What last changed on the map. */
export const damage = signal<{ readonly dirty: CellWindow | 'all' }>({ dirty: 'all' });
export const reading = signal<Reading | undefined>(undefined);

/** Brings the page up to date with a call to the editor. */
export async function track(call: Promise<Change>): Promise<void> {
  const change = await call;
  status.value = change.status;
  if (change.dirty) damage.value = { dirty: change.dirty };
  if (change.dirty) readAt(wanted);
}

/** A copy, to give away. */
export function copyHeights(): Promise<Grid> {
  return editor.call('heights', null);
}

let wanted: Point | undefined;
let isReading = false;

/** Reads the ground at a point. While the editor is busy, only the latest point waits. */
export function readAt(point: Point | undefined): void {
  wanted = point;
  if (!point) reading.value = undefined;
  if (!point || isReading) return;
  isReading = true;
  void editor
    .call('read', point)
    .then((result) => (reading.value = wanted && result), report)
    .then(() => {
      isReading = false;
      if (wanted !== point) readAt(wanted);
    });
}
