import type { Crs } from '@terrain/grid';

export function formatNumber(value: number, decimals = 0): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: decimals });
}

export function formatDistance(metres: number): string {
  return metres < 1000 ? `${formatNumber(metres)} m` : `${formatNumber(metres / 1000, 2)} km`;
}

export function formatDuration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 60) return `${Math.round(seconds)} s`;
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, '0')} min`;
}

export function formatGrade(grade: number): string {
  return `${formatNumber(100 * grade, 1)}%`;
}

export function formatCrs(crs: Crs | undefined): string {
  if (!crs) return 'none';
  return `${crs.name}${crs.epsg === undefined ? '' : ` (EPSG:${crs.epsg})`}${crs.vertical ? ` + ${crs.vertical.name}` : ''}`;
}

/** The EPSG code or else the WKT: either can be given back to a command. */
export async function crsText(crs: Crs | undefined): Promise<string | null> {
  if (!crs) return null;
  return crs.epsg === undefined ? (await import('@terrain/georef')).toWkt(crs) : `EPSG:${crs.epsg}`;
}
