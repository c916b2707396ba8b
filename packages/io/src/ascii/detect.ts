const NUMBER = /^[+\-−\xe2\x88\x92]*[.,]?\d[\d.,]*(?:e[+-]?\d+)?$/i;

export function looksLikeAsc({ start }: { readonly start: string }): boolean {
  const text = narrowed(start);
  return ['ncols', 'nrows'].every((key) => new RegExp(`^[ \t"]*${key}[\\s"=:;,]`, 'im').test(text));
}

/** Most of the first lines hold three numbers or more. */
export function looksLikeXyz({ start, extension }: { readonly start: string; readonly extension: string }): boolean {
  const text = narrowed(start);
  if (/^\s*[<{[]/.test(text)) return false;
  if (extension === '.xyz') return true;
  const lines = text.split(/[\r\n]+/).filter((line) => /[^\s,;]/.test(line));
  const isRow = (line: string): boolean =>
    [/[\s;|"]+/, /[\s,"]+/].some((gap) => {
      const { length } = line.split(gap).filter((cell) => NUMBER.test(cell));
      return length >= 3 && length <= 12;
    });
  return lines.length > 1 && lines.filter(isRow).length > lines.length / 2;
}

/** Without a byte-order mark, or the zeros of UTF-16. */
function narrowed(start: string): string {
  return start.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '').replaceAll('\0', '');
}
