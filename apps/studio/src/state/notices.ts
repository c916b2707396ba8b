import { signal } from '@preact/signals';
import { messageOf } from '../workers/messages.js';

export interface Notice {
  readonly kind: 'error' | 'warning' | 'done';
  readonly text: string;
}

const [MAX_NOTICES, DONE_MS] = [3, 6000];

export const notices = signal<readonly Notice[]>([]);

/** Errors and warnings stay until they are dismissed. */
export function notify(kind: Notice['kind'], text: string): void {
  const notice = { kind, text };
  const others = notices.peek().filter((each) => each.text !== text && each.kind !== 'done');
  notices.value = [...others, notice].slice(-MAX_NOTICES);
  if (kind === 'done') setTimeout(() => dismiss(notice), DONE_MS);
}

export function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((each) => each !== notice);
}

export function report(error: unknown): void {
  notify('error', messageOf(error));
}

export interface Question {
  readonly answer: (discard: boolean) => void;
}

/** Set while the page asks whether unsaved edits may go. */
export const question = signal<Question | undefined>(undefined);

export function askToDiscard(): Promise<boolean> {
  return new Promise((resolve) => {
    question.value = {
      answer(discard) {
        question.value = undefined;
        resolve(discard);
      },
    };
  });
}
