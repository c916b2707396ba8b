import type { WarningOptions } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { subjectOf } from '../bytes/data-errors.js';
import { isMissing, parseNumber } from '../text/parse-number.js';
import { type DateOrder, parseTime } from '../text/parse-time.js';
import { lineError, type Named } from '../text/text-errors.js';

/** The number in an element or attribute of XML. NaN if it says that there is none. */
export function numberField(text: string, what: string, file: Named, line: number): number {
  const value = parseNumber(text);
  if (!Number.isNaN(value) || isMissing(text.trim())) return value;
  throw lineError(file, line, `the ${what} ${describeValue(text)} is not a number`);
}

/** Reads times. One that cannot be read does not cost the track: it becomes NaN, and the first gives a warning. */
export function timeReader(
  file: Named,
  { onWarning }: WarningOptions,
  order?: DateOrder,
): (text: string, line?: number) => number {
  let hasWarned = false;
  return (text, line) => {
    const time = parseTime(text, order);
    if (Number.isNaN(time) && !hasWarned && !isMissing(text.trim())) {
      hasWarned = true;
      const place = `${subjectOf(file)}${line === undefined ? '' : `, line ${line}`}`;
      const message = `${place}: ${describeValue(text)} is not a date and time such as 2024-05-31T14:30:00Z. Such times were left out.`;
      onWarning?.({ code: 'SKIPPED_DATA', message });
    }
    return time;
  };
}

/** Tracks and points hold only a name, a position, a height and a time, so a conversion would lose the rest. */
export function warnOfUnread(names: readonly string[], noun: string, file: Named, { onWarning }: WarningOptions): void {
  if (names.length === 0) return;
  onWarning?.({
    code: 'SKIPPED_DATA',
    message: `${subjectOf(file)} has ${noun} that were not read: ${describeValue(names)}.`,
  });
}
