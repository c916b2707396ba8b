/** Plain digits, never an exponent, which XML Schema's decimals forbid. Trailing zeros are dropped. */
export function decimal(value: number, places: number): string {
  if (Math.abs(value) >= 1e21) return BigInt(value).toString();
  return value
    .toFixed(places)
    .replace(/\.?0+$/, '')
    .replace(/^-0$/, '0');
}

/** Nine places of a degree are a tenth of a millimetre. */
export const DEGREE_PLACES = 9;
export const METRE_PLACES = 3;

/** A longitude from -180 up to but not including 180, as GPX demands. */
export function wrapDegrees(longitude: number): number {
  const rounded = Number(longitude.toFixed(DEGREE_PLACES));
  return rounded - 360 * Math.floor((rounded + 180) / 360);
}

/** ISO 8601, or undefined for NaN. */
export function timeText(time = NaN): string | undefined {
  return Number.isNaN(new Date(time).getTime()) ? undefined : new Date(time).toISOString();
}
