import type { Point } from '@terrain/grid';

const NUMBER = String.raw`\d+(?:\.\d+)?`;
const ANGLE = String.raw`(${NUMBER})(?:[°º:d ] ?(?:(${NUMBER})(?:['′’: ] ?(?:(${NUMBER})(?:["″”]|'')?)?)?)?)?`;
const LETTER_LAST = new RegExp(`^${ANGLE} ?([NSEW])[,; ]*${ANGLE} ?([NSEW])$`, 'i');
const LETTER_FIRST = new RegExp(`^([NSEW]) ?${ANGLE}[,; ]*([NSEW]) ?${ANGLE}$`, 'i');

/** Longitude and latitude from two angles with hemisphere letters, in either order; undefined if it is not that. */
export function parseDegrees(text: string): Point | undefined {
  const groups: (string | undefined)[] | undefined = (LETTER_LAST.exec(text) ?? LETTER_FIRST.exec(text))?.slice(1);
  if (!groups) return undefined;
  const angles = [groups.slice(0, 4), groups.slice(4)].map(signedAngle);
  const longitude = angles.find(({ isLatitude }) => !isLatitude)?.degrees ?? NaN;
  const latitude = angles.find(({ isLatitude }) => isLatitude)?.degrees ?? NaN;
  return Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90 ? [longitude, latitude] : undefined;
}

function signedAngle(parts: (string | undefined)[]): { degrees: number; isLatitude: boolean } {
  const letter = parts.find((part) => /[NSEW]/i.test(part ?? '')) ?? '';
  const [degrees = 0, minutes = 0, seconds = 0] = parts.filter((part) => part && part !== letter).map(Number);
  const size = minutes < 60 && seconds < 60 ? degrees + minutes / 60 + seconds / 3600 : NaN;
  return { degrees: /[SW]/i.test(letter) ? -size : size, isLatitude: /[NS]/i.test(letter) };
}
