import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { filesUnder } from '../workspace.js';

/**
 * The links and pictures of a finished site that lead to no file or no anchor. TypeDoc checks only those that it rewrites,
 * which leaves out anchors within a page. Other sites are not visited.
 */
export function brokenLinks(site: string): string[] {
  const pages = filesUnder(site, '.', '.html').map((name) => {
    const html = readFileSync(join(site, name), 'utf8');
    return {
      name,
      ids: valuesIn(html, /<[^<>]* id="([^"]*)"/g),
      links: valuesIn(html, /<(?:a|img)\b[^<>]* (?:href|src)="([^"]*)"/g),
    };
  });
  const anchors = new Map(pages.map(({ name, ids }) => [join(site, name), ids]));
  return pages.flatMap(({ name, links }) =>
    [...links].flatMap((link) => {
      const url = new URL(link, pathToFileURL(join(site, name)));
      if (url.protocol !== 'file:') return [];
      const path = fileURLToPath(url).replace(/[/\\]$/, '$&index.html');
      const ids = anchors.get(path);
      const works = ids ? !url.hash || ids.has(decodeURIComponent(url.hash.slice(1))) : existsSync(path);
      return works ? [] : `${name} has a broken link: ${link}`;
    }),
  );
}

function valuesIn(html: string, pattern: RegExp): Set<string> {
  return new Set(Array.from(html.matchAll(pattern), ([, value = '']) => value));
}
