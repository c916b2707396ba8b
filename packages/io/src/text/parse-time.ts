/** How to read `01/02/2024`. */
export type DateOrder = 'day-first' | 'month-first';

const CLOCK = String.raw`(?:[T\s,_]+(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s?(?:([AP])M)?\s?(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?)?`;
const TIME = new RegExp(String.raw`^(\d{1,4})([-/. ]) ?(\d\d?|[a-z]{3,9})\2 ?(\d{1,4})${CLOCK}$`, 'i');
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

/**
 * Milliseconds since 1970, or NaN. It reads ISO 8601, the dates that spreadsheets write, and Unix time in seconds or
 * milliseconds. A time without a zone is UTC, so that the result does not depend on the machine.
 */
export function parseTime(text: string, order: DateOrder = 'day-first'): number {
  const plain = text
    .trim()
    .replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/, '$1-$2-$3T$4:$5:$6')
    .replace(/^([a-z]{3,9})\.? (\d\d?),? /i, '$2 $1 ');
  if (/^\d{9,10}([.,]\d+)?$/.test(plain)) return Math.round(1000 * Number(plain.replace(',', '.')));
  if (/^\d{12,13}$/.test(plain)) return Number(plain);
  const parts = TIME.exec(plain) as (string | undefined)[] | null;
  if (!parts) return NaN;
  const [, first = '', mark, middle = '', last = '', hours, minutes, seconds, half, sign, zoneHours, zoneMinutes] =
    parts;
  const isNamed = middle > '9';
  const second = isNamed ? MONTHS.indexOf(middle.slice(0, 3).toLowerCase()) + 1 : Number(middle);
  const lastYear = Number(last) + (last.length > 2 ? 0 : Number(last) < 70 ? 2000 : 1900);
  let [year, month, day] = [lastYear, second, Number(first)];
  if (first.length === 4) [year, day] = [Number(first), Number(last)];
  else if (order === 'month-first' && mark !== '.' && !isNamed) [month, day] = [day, month];
  const date = new Date(Date.UTC(year, month - 1, day));
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours ?? 0);
  const [minute, secondOfMinute] = [Number(minutes ?? 0), Number(seconds?.replace(',', '.') ?? 0)];
  if (date.getUTCMonth() !== month - 1 || hour > 24 || minute > 59 || secondOfMinute >= 61) return NaN;
  const zone = (sign === '-' ? -1 : 1) * (60 * Number(zoneHours ?? 0) + Number(zoneMinutes ?? 0));
  return date.getTime() + 60_000 * (60 * hour + minute - zone) + Math.round(1000 * secondOfMinute);
}
