/** Plain digits, never an exponent, which XML Schema's decimals forbid. Trailing zeros are dropped. */
export function decimal(value: number, places: number): string {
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
