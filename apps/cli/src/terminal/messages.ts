import type { TerrainWarning } from '@terrain/grid';

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** Names in files are not ours, and a control character among them could drive the terminal. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ').trim();
}

/** The libraries advise "set heightUnit"; here that is "pass --height-unit". */
export function inFlagTerms(advice: string): string {
  return advice.replace(
    /\b([Ss]et|raise) (overwrite|allow|append|band|crs|nodata|layer|encoding|[a-z]+(?:[A-Z][a-z]+)+)\b/g,
    (_, verb: string, name: string) => `${verb} --${name === 'crs' ? 'input-crs' : kebabCase(name)}`,
  );
}

export function printError(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}terrain: ${oneLine(message)}\n`);
}

const warned = new Set<string>();

export function onWarning({ message }: TerrainWarning): void {
  if (!warned.has(message)) printError(`warning: ${inFlagTerms(message)}`);
  warned.add(message);
}

export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

/** Rows in aligned columns. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  for (const row of rows) {
    process.stdout.write(
      `${row
        .map((cell, column) => oneLine(cell).padEnd(widthOf(column)))
        .join('  ')
        .trimEnd()}\n`,
    );
  }
}
