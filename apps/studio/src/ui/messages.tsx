import { CircleAlert, CircleCheck, TriangleAlert, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { cancelJobs, jobs, progress } from '../state/jobs.js';
import { operations } from '../state/layer.js';
import { dismiss, notices, type Question } from '../state/notices.js';
import { terrainName } from '../state/terrain.js';
import { Button, IconButton } from './controls.js';

const ICONS = { error: CircleAlert, warning: TriangleAlert, done: CircleCheck };

export function Notices(): JSX.Element {
  return (
    <div class="notices" aria-live="polite">
      {notices.value.map((notice) => {
        const Icon = ICONS[notice.kind];
        return (
          <div
            key={notice.text}
            class={`notice floating ${notice.kind}`}
            role={notice.kind === 'error' ? 'alert' : 'status'}
          >
            <Icon size={18} />
            <p>{notice.text}</p>
            <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
          </div>
        );
      })}
    </div>
  );
}

export function JobCard(): JSX.Element | null {
  const [job] = jobs.value;
  if (!job) return null;
  return (
    <div class="job floating">
      <span role="status">{job.label}…</span>
      {progress.value === undefined ? (
        <progress key="unknown" aria-label="Progress" />
      ) : (
        <progress aria-label="Progress" value={progress.value} />
      )}
      <Button label="Cancel" disabled={operations.value.length === 0} onClick={() => cancelJobs()} />
    </div>
  );
}

export function DiscardDialog({ answer }: Question): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby="discard-title"
      onClose={() => answer(dialog.current?.returnValue === 'discard')}
    >
      <h2 id="discard-title">Discard your edits?</h2>
      <p>The changes to {terrainName} have not been exported. Opening another terrain loses them.</p>
      <div class="row">
        <Button label="Keep editing" onClick={() => dialog.current?.close()} />
        <Button label="Discard edits" primary onClick={() => dialog.current?.close('discard')} />
      </div>
    </dialog>
  );
}
