import { TerrainError } from './terrain-error.js';

/** A value as it should appear in a one-line message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 200 ? `${value.slice(0, 200)}…` : value);
  if (Array.isArray(value)) {
    const items = value.slice(0, 8).map((item) => (Array.isArray(item) ? '[…]' : describeValue(item)));
    return `[${items.join(', ')}${value.length > 8 ? ', …' : ''}]`;
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return describeObject(value);
  return String(value);
}

function describeObject(value: object): string {
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (kind !== 'Object') return `${/^[AEIO]/.test(kind) ? 'an' : 'a'} ${kind}`;
  const { width, height, data } = value as Record<string, unknown>;
  if (typeof width === 'number' && typeof height === 'number' && ArrayBuffer.isView(data))
    return `a grid of ${width} x ${height} cells`;
  const keys = Object.keys(value).map((key) => key.slice(0, 40));
  return keys.length > 0 ? `{ ${keys.slice(0, 8).join(', ')}${keys.length > 8 ? ', …' : ''} }` : '{}';
}

export function invalidArgument(name: string, expected: string, received: unknown, remedy?: string): TerrainError {
  return new TerrainError('INVALID_ARGUMENT', `${name} must be ${expected}, but is ${describeValue(received)}.`, {
    received,
    remedy,
  });
}

export interface NumberRange {
  readonly min?: number;
  readonly max?: number;
  /** An exclusive lower bound. */
  readonly above?: number;
  readonly integer?: boolean;
}

/** Returns the value if it is a finite number within the range. */
export function checkNumber(name: string, value: unknown, { min, max, above, integer }: NumberRange = {}): number {
  if (
    typeof value === 'number' &&
    (integer ? Number.isInteger(value) : Number.isFinite(value)) &&
    value >= (min ?? -Infinity) &&
    value <= (max ?? Infinity) &&
    value > (above ?? -Infinity)
  ) {
    return value;
  }
  let expected = integer ? 'a whole number' : 'a finite number';
  if (min !== undefined) expected += max === undefined ? ` of at least ${min}` : ` from ${min} to ${max}`;
  else if (max !== undefined) expected += ` of at most ${max}`;
  if (above !== undefined) expected += ` above ${above}`;
  throw invalidArgument(name, expected, value);
}

export function checkChoice<Choice>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw invalidArgument(name, `one of ${choices.map(describeValue).join(', ')}`, value);
}

/** For a function whose options cannot all be left out. */
export function checkOptions(options: unknown): void {
  checkObject('The options', 'an object of named values', options);
}

export function checkObject(name: string, expected: string, value: unknown): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw invalidArgument(name, expected, value);
}

export function checkFilledList(name: string, expected: string, value: unknown): void {
  if (!Array.isArray(value) || value.length === 0) throw invalidArgument(name, expected, value);
}

/** For functions that need only where a grid's cells lie. Cheap enough for each point. */
export function checkGeometry(grid: unknown): void {
  if (!(grid as { transform?: unknown } | null | undefined)?.transform)
    throw invalidArgument('grid', 'a grid or a source', grid, grid instanceof Promise ? 'Await it first.' : undefined);
}

export function checkPoint(name: string, value: unknown): void {
  if (!Array.isArray(value) || !Number.isFinite(value[0]) || !Number.isFinite(value[1])) {
    throw invalidArgument(name, 'a point, [x, y]', value);
  }
}

/** The ends of a range, of which either may be left open. */
export function checkLimits({ min = -Infinity, max = Infinity }: NumberRange): [min: number, max: number] {
  if (min !== -Infinity) checkNumber('min', min);
  if (max !== Infinity) checkNumber('max', max, min === -Infinity ? {} : { min });
  return [min, max];
}
