import { travel } from './state/edits.js';
import { cancelJobs } from './state/jobs.js';
import { question } from './state/notices.js';
import { openFiles } from './state/open.js';
import { hasTerrain, status } from './state/terrain.js';
import { isDraggingFiles, tool } from './state/view.js';

/** Shortcuts, dropped files, and the warning before leaving. */
export function listenToPage(): void {
  addEventListener('keydown', (event) => {
    const isTyping = event.target instanceof HTMLInputElement && event.target.type === 'text';
    if (question.value || !hasTerrain.value) return;
    if (event.key === 'Escape') cancelJobs();
    const key = event.key.toLowerCase();
    if (isTyping || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    travel(key === 'y' || event.shiftKey ? 'redo' : 'undo');
  });
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    isDraggingFiles.value = true;
  });
  addEventListener('dragleave', ({ relatedTarget }) => {
    if (!relatedTarget) isDraggingFiles.value = false;
  });
  addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) event.preventDefault();
    isDraggingFiles.value = false;
    openFiles(files, { linesAreRoads: tool.value === 'ride' });
  });
  addEventListener('beforeunload', (event) => {
    if (status.value?.unsaved) event.preventDefault();
  });
}
