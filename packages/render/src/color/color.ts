import { invalidArgument } from '@terrain/grid/internal';

/** `#rgb`, `#rrggbb` or `#rrggbbaa`, or channels from 0 to 255. */
export type Color = string | readonly [red: number, green: number, blue: number, alpha?: number];

export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

export function parseColor(color: Color, name = 'color'): Rgba {
  if (typeof color === 'string' && /^#([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.test(color)) {
    const digits = color.length === 4 ? color.slice(1).replace(/./g, '$&$&') : color.slice(1);
    const channel = (at: number): number => Number.parseInt(`${digits}ff`.slice(at, at + 2), 16);
    return [channel(0), channel(2), channel(4), channel(6)];
  }
  if (Array.isArray(color)) {
    const [red, green, blue, alpha = 255] = color as (number | undefined)[];
    const channels = [red, green, blue, alpha];
    if (channels.every((each) => each !== undefined && each >= 0 && each <= 255)) return channels as unknown as Rgba;
  }
  throw invalidArgument(name, 'a colour such as "#d9480f" or [217, 72, 15]', color);
}

export function toHex(color: Rgba): string {
  const channels = color[3] === 255 ? color.slice(0, 3) : color;
  return `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;
}
