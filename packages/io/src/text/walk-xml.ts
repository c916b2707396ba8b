import { SaxesParser } from 'saxes';
import { cutShort, depthLimit, type NestingOptions, lineAt, lineError, type Named, tooDeep } from './text-errors.js';

/** Names are in lower case, without their prefix. */
export interface XmlElement {
  readonly name: string;
  readonly parent: XmlElement | undefined;
  readonly line: number;
  /** Whether its content starts on a new line, so that the space round it is a formatter's. */
  readonly isIndented: boolean;
  readonly attributes: Readonly<Record<string, string>>;
}

export interface XmlVisitor {
  open(element: XmlElement): void;
  /** `text` is the content of an element that has no children. */
  close(element: XmlElement, text: string): void;
}

/** What hand-edited files get wrong, outside CDATA and comments: an ampersand that starts no reference. */
const BARE_AMPERSAND = /<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)|&(?!#?\w{1,32};)/g;

/** Streams through XML without building a tree. Declared entities are refused, so nothing is expanded or fetched. */
export function walkXml(text: string, file: Named, visitor: XmlVisitor, options: NestingOptions): void {
  const walker = createWalker(file, visitor, options);
  walker.write(text);
  walker.end();
}

/** `walkXml` on text that comes in pieces. */
export async function streamXml(
  pieces: AsyncIterable<string>,
  file: Named,
  visitor: XmlVisitor,
  options: NestingOptions,
): Promise<void> {
  const walker = createWalker(file, visitor, options);
  let rest = '';
  for await (const piece of pieces) {
    // Cutting before a tag keeps each reference whole.
    const cut = piece.lastIndexOf('<');
    if (cut > 0) walker.write(rest + piece.slice(0, cut));
    rest = cut > 0 ? piece.slice(cut) : rest + piece;
  }
  walker.write(rest);
  walker.end();
}

function createWalker(
  file: Named,
  visitor: XmlVisitor,
  options: NestingOptions,
): { write(text: string): void; end(): void } {
  const limit = depthLimit(options);
  let skippedLines = 0;
  /** The piece being parsed, and how many characters came before it. */
  let [body, offset] = ['', 0];
  const parser = new SaxesParser();
  parser.ENTITIES.nbsp = '\u00a0';
  const line = (): number => parser.line + skippedLines;
  let current: XmlElement | undefined;
  let depth = 0;
  let content = '';

  parser.on('error', ({ message }) => {
    const reason = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 200);
    throw lineError(file, line(), `the XML is not well formed (${reason})`);
  });
  parser.on('doctype', (doctype) => {
    if (!/<!ENTITY/i.test(doctype)) return;
    const remedy = 'Write them out, and remove the DOCTYPE.';
    throw lineError(file, line(), 'it declares XML entities, which Terrain does not expand', remedy, 'UNSUPPORTED');
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > limit) throw tooDeep(file, line(), limit);
    const next = body[parser.position - offset];
    const isIndented = next === '\n' || next === '\r';
    current = { name: localName(name), parent: current, line: line(), isIndented, attributes };
    content = '';
    visitor.open(current);
  });
  parser.on('text', (part) => (content += part));
  parser.on('cdata', (part) => (content += part));
  parser.on('closetag', () => {
    if (current) visitor.close(current, content);
    current = current?.parent;
    content = '';
    depth--;
  });

  return {
    write(text) {
      offset += body.length;
      const start = offset > 0 ? 0 : text.search(/<|$/);
      skippedLines += lineAt(text, start) - 1;
      body = text.slice(start).replace(BARE_AMPERSAND, (match) => (match === '&' ? '&amp;' : match));
      parser.write(body);
    },
    end() {
      if (current) throw cutShort(file, `it ends at line ${line()}, inside <${current.name.slice(0, 40)}>`);
      parser.close();
    },
  };
}

/** Whatever the case of its name. */
export function attributeOf({ attributes }: XmlElement, name: string): string | undefined {
  return name in attributes
    ? attributes[name]
    : Object.entries(attributes).find(([key]) => localName(key) === name)?.[1];
}

export function unindented({ isIndented }: XmlElement, text: string): string {
  return isIndented ? text.trim() : text;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1).toLowerCase();
}
