import { cutShort, depthLimit, type NestingOptions, lineAt, lineError, type Named, tooDeep } from './text-errors.js';

/** The objects or arrays of a file: one, or several in a row, as in a GeoJSON sequence. Depth is checked before parsing. */
export function parseJsonValues(text: string, file: Named, options: NestingOptions): unknown[] {
  const limit = depthLimit(options);
  const values: unknown[] = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '{' || character === '[') {
      if (depth === 0) start = at;
      if (++depth > limit) throw tooDeep(file, lineAt(text, at), limit);
    } else if (depth === 0) {
      if (character > ' ') throw lineError(file, lineAt(text, at), 'there is text outside the JSON');
    } else if (character === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if ((character === '}' || character === ']') && --depth === 0) {
      values.push(parseSlice(text, start, at + 1, file));
    }
  }
  if (depth > 0) throw cutShort(file, `its JSON is still open at line ${lineAt(text, text.length)}`);
  return values;
}

function parseSlice(text: string, start: number, end: number, file: Named): unknown {
  const slice = text.slice(start, end);
  try {
    // Python writes NaN where a number is missing.
    return JSON.parse(
      slice.includes('NaN')
        ? slice.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\bNaN\b/g, (match) => (match === 'NaN' ? 'null' : match))
        : slice,
    );
  } catch (error) {
    const message = (error as Error).message.replace(/\s+/g, ' ');
    // V8 gives either a position, or an excerpt that starts ten characters before the fault.
    const excerpt = /, \.\.\."([^]*)"(?:\.\.\.)? is not valid/.exec((error as Error).message)?.[1];
    const offset = Number(/at position (\d+)/.exec(message)?.[1] ?? (excerpt ? slice.indexOf(excerpt) + 10 : 0));
    const reason = message.replace(/( in JSON)? at position.*| is not valid JSON/, '');
    throw lineError(file, lineAt(text, start + offset), `the JSON is not valid (${reason})`);
  }
}
