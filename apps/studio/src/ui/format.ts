import type { Crs, Point } from '@terrain/grid';

const SIGNIFICANT = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const NONE = '–';

/** Three figures, or all those before the point. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return NONE;
  if (value !== 0 && Math.abs(value) < 1e-4) return value.toExponential(1);
  return (Math.abs(value) >= 100 ? WHOLE : SIGNIFICANT).format(value + 0);
}

export function formatHeight(metres: number): string {
  return Number.isFinite(metres) ? `${WHOLE.format(Math.round(metres) + 0)} m` : NONE;
}

export function formatDistance(metres: number): string {
  return metres >= 1000 ? `${formatNumber(metres / 1000)} km` : `${formatNumber(metres)} m`;
}

export function formatGrade(grade: number): string {
  return Number.isFinite(grade) ? `${Math.round(100 * grade)}%` : NONE;
}

export function formatDuration(seconds = NaN): string {
  if (!Number.isFinite(seconds)) return NONE;
  const minutes = Math.round(seconds / 60);
  return minutes < 60
    ? `${minutes} min`
    : `${formatNumber(Math.floor(minutes / 60))} h ${String(minutes % 60).padStart(2, '0')}`;
}

/** As `parsePoint` reads it. */
export function formatPoint([x, y]: Point, crs?: Crs): string {
  if (crs?.kind !== 'geographic' || crs.unit.degrees !== 1) return `${x.toFixed(1)}, ${y.toFixed(1)}`;
  return `${Math.abs(y).toFixed(5)}°${y < 0 ? 'S' : 'N'} ${Math.abs(x).toFixed(5)}°${x < 0 ? 'W' : 'E'}`;
}

/** `maxGrade` and `max-grade` both give `Max grade`. */
export function labelOf(name: string): string {
  if (name === 'crs') return 'CRS';
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('-', ' ')
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
