import type { Affine } from '@terrain/grid';
import { applyAffine, describeValue } from '@terrain/grid/internal';
import { damaged } from '../bytes/data-errors.js';
import type { SideFile } from '../raster/side-files.js';
import { rasterNumber } from '../text/parse-number.js';

/** For `.png`: `.pgw`, `.pngw` and `.wld`. */
export function worldFileExtensions(extension: string): string[] {
  if (extension.length < 3) return ['.pgw', '.pngw', '.tfw', '.tifw', '.blw', '.wld'];
  return [`.${extension[1]}${extension.slice(-1)}w`, `${extension}w`, '.wld'];
}

/** Six lines: the step along a row (x, y), the step down a column (x, y), and the centre of the first cell. */
export function parseWorldFile(file: SideFile): Affine {
  const numbers: number[] = [];
  for (const [index, line] of file.text.split(/\r\n?|\n/).entries()) {
    if (numbers.length >= 6) break;
    // A line may end in a remark, and some programs put all six on one.
    const words = line.trim().split(/\s+/, 6).map(rasterNumber);
    if (words.length === 6 && numbers.length === 0 && !words.includes(undefined)) numbers.push(...(words as number[]));
    else if (words[0] !== undefined && words[1] === undefined) numbers.push(words[0]);
    else if (/[^\s\p{Cc}]/u.test(line) && !line.trim().startsWith('#'))
      throw damaged(file, `line ${index + 1} is ${describeValue(line)}, not a number`);
  }
  if (numbers.length < 6) throw damaged(file, `a world file has six numbers, but it has ${numbers.length}`);
  const [a, d, b, e, x, y] = numbers;
  return checkedTransform(file, [x - a / 2 - b / 2, a, b, y - d / 2 - e / 2, d, e]);
}

export function checkedTransform(file: { readonly name?: string }, numbers: readonly number[]): Affine {
  if (numbers.length === 6 && numbers.every(Number.isFinite) && numbers[1] * numbers[5] !== numbers[2] * numbers[4])
    return numbers as unknown as Affine;
  throw damaged(file, `its transform is ${describeValue(numbers)}`);
}

export function worldFileText(transform: Affine): string {
  const [, a, b, , d, e] = transform;
  return `${[a, d, b, e, ...applyAffine(transform, 0.5, 0.5)].join('\n')}\n`;
}
