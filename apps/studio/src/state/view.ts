import { signal } from '@preact/signals';
import type { Path } from '@terrain/path';

export type ToolName = 'terrain' | 'layers' | 'explore' | 'hike' | 'ride' | 'sculpt' | 'export';

export const tool = signal<ToolName>('terrain');
export const isOrbiting = signal(false);
export const exaggeration = signal(1.5);
export const isDraggingFiles = signal(false);
/** Lines that the map is asked to show. With none, it shows everything. */
export const focus = signal<readonly Pick<Path, 'x' | 'y'>[]>([]);
