import { describeValue } from '@terrain/grid/internal';
import { invalidCrs } from '../model/invalid-crs.js';

/** `KEYWORD["text", 1.5, WORD, CHILD[...]]`. Bare words are kept with the texts. */
export interface WktNode {
  /** In upper case. */
  readonly keyword: string;
  readonly texts: string[];
  readonly numbers: number[];
  readonly children: WktNode[];
}

const MAX_DEPTH = 64;

/** The outermost nodes. ESRI writes a vertical system as a second one. */
export function parseWktTrees(wkt: string): WktNode[] {
  const token = /\s*(?:"([^"]*(?:""[^"]*)*)"|([A-Za-z_]\w*)\s*[[(]|([\])])|([^\s,"[\]()]+))[\s,]*/y;
  const root: WktNode = { keyword: '', texts: [], numbers: [], children: [] };
  const parents: WktNode[] = [];
  let node = root;
  do {
    const position = token.lastIndex;
    const [match, text, keyword, closing, word] = token.exec(wkt) ?? [];
    if (match === undefined || (node === root && keyword === undefined)) {
      const rest = wkt.slice(position, position + 30).trim();
      throw invalidCrs(rest ? `The WKT cannot be read from ${describeValue(rest)}.` : 'The WKT is cut short.', wkt);
    }
    if (keyword !== undefined) {
      if (parents.push(node) > MAX_DEPTH) throw invalidCrs(`The WKT is nested more than ${MAX_DEPTH} levels deep.`);
      const child: WktNode = { keyword: keyword.toUpperCase(), texts: [], numbers: [], children: [] };
      node.children.push(child);
      node = child;
    } else if (closing !== undefined) node = parents.pop() ?? root;
    else if (Number.isFinite(Number(word))) node.numbers.push(Number(word));
    else node.texts.push(word ?? text?.replaceAll('""', '"') ?? '');
  } while (node !== root || /^\w+\s*[[(]/.test(wkt.slice(token.lastIndex, token.lastIndex + 40)));
  return root.children;
}

export function childOf(node: WktNode | undefined, ...keywords: string[]): WktNode | undefined {
  return node?.children.find(({ keyword }) => keywords.includes(keyword));
}

export function childrenOf(node: WktNode, ...keywords: string[]): WktNode[] {
  return node.children.filter(({ keyword }) => keywords.includes(keyword));
}

export function requireChild(node: WktNode, ...keywords: string[]): WktNode {
  const child = childOf(node, ...keywords);
  if (child) return child;
  throw invalidCrs(`${node.keyword} ${describeValue(nameOf(node))} has no ${keywords.join(' or ')}.`);
}

export function nameOf(node: WktNode): string {
  return node.texts[0] ?? 'unknown';
}

export function numberOf(node: WktNode, index = 0): number {
  const value = node.numbers[index];
  if (value !== undefined) return value;
  throw invalidCrs(`${node.keyword} ${describeValue(nameOf(node))} lacks a number.`);
}
