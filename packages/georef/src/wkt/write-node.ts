/** `KEYWORD["name",part,part]`, leaving out the parts that are undefined. */
export function node(keyword: string, name: string, ...parts: (string | number | undefined)[]): string {
  // The grammar has only a capital E for exponents.
  const written = parts
    .filter((part) => part !== undefined)
    .map((part) => (typeof part === 'number' ? String(part).toUpperCase() : part));
  return `${keyword}[${[quote(name), ...written].join(',')}]`;
}

export function quote(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
