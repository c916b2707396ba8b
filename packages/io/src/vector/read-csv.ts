import { WGS84 } from '@terrain/georef/internal';
import { checkChoice, describeValue } from '@terrain/grid/internal';
import { subjectOf } from '../bytes/data-errors.js';
import { headingKey, isInFeet } from '../table/column-names.js';
import { findLayout, type Layout } from '../table/find-layout.js';
import { FOOT, isRemark, rowReader } from '../table/row-reader.js';
import { type Row, splitRows } from '../table/split-rows.js';
import { unguard } from '../text/csv-text.js';
import { type DateOrder, parseTime } from '../text/parse-time.js';
import { cutShort, lineError, type Named } from '../text/text-errors.js';
import { timeReader, warnOfUnread } from './field-reader.js';
import { degreesFault, PointList, toTracks } from './point-list.js';
import type { Parsed, ParseOptions } from './vectors.js';

/** A table with a point in each row. */
export function readCsv(text: string, file: Named, options: ParseOptions): Parsed {
  const layout = findLayout(text, file, options, options.crs !== undefined && options.crs.kind !== 'geographic');
  const { columns, headings, isDegrees } = layout;
  const rows = splitRows(text, layout.delimiter, file).filter(
    (row) => row.line >= layout.firstLine && !isRemark(row, layout),
  );
  checkLastRow(text, rows, layout, file);
  const crs = isDegrees && options.crs?.kind !== 'geographic' ? WGS84 : options.crs;
  const numbers = rowReader(rows, layout, file, options);
  const inFeet = isInFeet(headings.at(columns.value ?? Infinity) ?? '');
  const cellOf = ({ cells }: Row, index = Infinity): string => cells.at(index) ?? '';
  const timeText = (row: Row): string => {
    const time = cellOf(row, columns.time);
    return /^$|^\d\d?:/.test(time) ? `${cellOf(row, columns.date)} ${time}`.trim() : time;
  };
  const readTime = timeReader(file, options, dateOrderOf(rows, timeText, file, options));

  // In the logs of GPS receivers, a column of numbers called "track" is the heading of travel.
  const isCourse =
    headingKey(headings.at(columns.trackName ?? Infinity) ?? '') === 'track' &&
    columns.segment === undefined &&
    rows.some((row) => /^\d+[.,]\d+$/.test(cellOf(row, columns.trackName)));
  const trackName = isCourse ? undefined : columns.trackName;
  const hasTracks = (columns.track ?? trackName ?? columns.segment) !== undefined;
  const hasTimes = (columns.time ?? columns.date) !== undefined;
  const kind = options.rows ?? (hasTracks || (hasTimes && columns.name === undefined) ? 'tracks' : 'points');
  const closed = kind === 'tracks' ? columns.closed : undefined;

  const lists = new Map<string, PointList>();
  const lastSegments = new Map<PointList, string>();
  const closedMarks = new Map<PointList, string>();
  const unplaced: number[] = [];
  for (const row of rows) {
    const position = numbers.read(row);
    if (!position) {
      unplaced.push(row.line);
      continue;
    }
    const [x, y, value] = position;
    const fault = crs?.kind === 'geographic' && degreesFault(x, y);
    if (fault) throw lineError(file, row.line, fault, 'Check the headings, or set columns.');
    const key = kind === 'tracks' ? cellOf(row, columns.track ?? trackName) : '';
    const list = lists.get(key) ?? new PointList();
    lists.set(key, list);
    list.name ??= unguard(cellOf(row, trackName)) || undefined;
    if (lastSegments.get(list) !== cellOf(row, columns.segment)) list.endSegment();
    lastSegments.set(list, cellOf(row, columns.segment));
    if (closed !== undefined) closedMarks.set(list, cellOf(row, closed));
    const isConverted = /ft$/i.test(cellOf(row, columns.value));
    const time = hasTimes ? readTime(timeText(row), row.line) : NaN;
    list.add(x, y, inFeet && !isConverted ? value * FOOT : value, time, unguard(cellOf(row, columns.name)));
  }
  for (const [list, mark] of closedMarks) list.closeIfMarked(mark);
  if (unplaced.length > 0) {
    const message = `${subjectOf(file)} has rows without a position, which were left out: ${unplaced.length}, from line ${unplaced[0]}.`;
    options.onWarning?.({ code: 'SKIPPED_DATA', message });
  }
  const used: unknown[] = Object.values({ ...columns, closed });
  warnOfUnread(
    headings.filter((heading, index) => heading !== '' && !used.includes(index)),
    'columns',
    file,
    options,
  );
  const points = (kind === 'points' && lists.get('')) || new PointList();
  return { tracks: kind === 'tracks' ? toTracks([...lists.values()], crs) : [], points: points.toPoints(crs) };
}

/** A table has no end mark. A last row that is short and has no line end is all that shows a cut. */
function checkLastRow(text: string, rows: readonly Row[], { headings }: Layout, file: Named): void {
  const last = rows.at(-1);
  if (!last || /[\r\n]/.test(text.slice(text.trimEnd().length))) return;
  const usual = rows
    .slice(0, -1)
    .reduce((least, { cells }) => Math.min(least, cells.length), headings.length || Infinity);
  if (usual < Infinity && last.cells.length < usual)
    throw cutShort(file, `line ${last.line} ends after ${last.cells.length} of ${usual} cells`);
}

/** A date that reads only one way settles the others. */
function dateOrderOf(
  rows: readonly Row[],
  timeText: (row: Row) => string,
  file: Named,
  { dateOrder }: ParseOptions,
): DateOrder | undefined {
  if (dateOrder !== undefined) return checkChoice<DateOrder>('dateOrder', dateOrder, ['day-first', 'month-first']);
  let doubtful: Row | undefined;
  for (const row of rows) {
    const text = timeText(row);
    if (!/^\d\d?[-/ ]/.test(text)) continue;
    const [dayFirst, monthFirst] = [parseTime(text, 'day-first'), parseTime(text, 'month-first')];
    if (Number.isNaN(dayFirst) !== Number.isNaN(monthFirst))
      return Number.isNaN(dayFirst) ? 'month-first' : 'day-first';
    if (!Object.is(dayFirst, monthFirst)) doubtful ??= row;
  }
  if (!doubtful) return undefined;
  const problem = `${describeValue(timeText(doubtful))} may start with the day or the month, and no other date shows which`;
  throw lineError(file, doubtful.line, problem, 'To say which, set dateOrder.');
}
