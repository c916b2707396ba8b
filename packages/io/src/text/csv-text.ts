/** What a spreadsheet would run as a formula, or turn into another number, a date or a truth value. */
const NOT_TEXT =
  /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠]|(?![1-9]\d{0,10}$|0$)[.$(]?\d[\d\s.,:/%e+)-]*$|(?:true|false)$|(?:\d+[-/ ])?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}(?:[-/ ]?\d+)$|\d+[-/ ](?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)$)/i;
/** A spreadsheet that expects semicolons or tabs starts a new cell after one, quoted or not. */
const INNER_FORMULA = /([;\t\r\n])(?='*[ "]*[=+\-@])/g;
const GUARDED_INNER_FORMULA = /([;\t\r\n])'(?='*[ "]*[=+\-@])/g;

/** Text as a CSV cell, with an apostrophe where a spreadsheet would take it for something else. */
export function textCell(text: string): string {
  const inner = text.replace(INNER_FORMULA, "$1'");
  const guarded = NOT_TEXT.test(inner) ? `'${inner}` : inner;
  return /^$|[",;\t\r\n|]|^\s|\s$/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** Takes off the apostrophes of `textCell`. */
export function unguard(cell: string): string {
  const inner = cell.startsWith("'") && NOT_TEXT.test(cell) ? cell.slice(1) : cell;
  return inner.replace(GUARDED_INNER_FORMULA, '$1');
}

/** Excel reads UTF-8 only after a byte-order mark, so a file that is not ASCII gets one. */
export function csvText(rows: readonly (readonly string[])[]): string {
  const text = rows.map((cells) => `${cells.join(',')}\n`).join('');
  return /[\x80-\uffff]/.test(text) ? `\ufeff${text}` : text;
}
