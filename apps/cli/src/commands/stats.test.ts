import { gridOf, scratchFolder } from '@terrain/fixtures';
import { writeGridFile } from '@terrain/io/node';
import { Command } from 'commander';
import { expect, test, vi } from 'vitest';
import { addStats } from './stats.js';

async function stats(rows, ...flags) {
  const path = scratchFolder()('in.tif');
  await writeGridFile(path, gridOf(rows));
  const program = new Command().exitOverride().configureOutput({ writeErr() {} });
  addStats(program);
  const write = vi.spyOn(process.stdout, 'write').mockImplementation(() => true);
  try {
    await program.parseAsync(['stats', path, ...flags], { from: 'user' });
    return write.mock.calls.map(([text]) => text).join('');
  } finally {
    write.mockRestore();
  }
}

const heights = [[1000, 1000, 1000, 1000, 1200, 1400, 1400, 2600, NaN, NaN]];

test('prints the summary, and bars in proportion to the counts', async () => {
  expect((await stats(heights, '--bins', '4')).split('\n')).toEqual([
    'Valid      8 cells',
    'Voids      2 cells, 20%',
    'Range      1,000 to 2,600',
    'Mean       1,325',
    'Median     1,100',
    'Deviation  509.29',
    '',
    `1,000 to 1,400  ${'█'.repeat(40)}  5   62.5%`,
    `1,400 to 1,800  ${'█'.repeat(16).padEnd(40)}  2   25.0%`,
    `1,800 to 2,200  ${''.padEnd(40)}  0    0.0%`,
    `2,200 to 2,600  ${'█'.repeat(8).padEnd(40)}  1   12.5%`,
    '',
  ]);
});

test('--json gives the same, in bins with round edges', async () => {
  const { histogram, ...summary } = JSON.parse(await stats([[3, 14, 15, 92, NaN]], '--json'));
  expect(summary).toMatchObject({ validCount: 4, voidCount: 1, min: 3, max: 92, mean: 31, median: 14.5 });
  expect(histogram.edges).toEqual(Array.from({ length: 20 }, (_, edge) => 5 * edge));
  expect(histogram.counts.flatMap((count, bin) => Array(count).fill(5 * bin))).toEqual([0, 10, 15, 90]);
});

test('small values keep their digits, and voids or level ground print no nonsense', async () => {
  expect(await stats([[-0.00012, 0.00034]])).toContain('-0.00012 to 0.00034');
  expect(await stats([[5, 105]], '--bins', '2')).toMatch(/\n {2}5 to {2}55 .*\n 55 to 105 /);
  expect(await stats([[NaN, NaN]])).toBe('Valid  0 cells\nVoids  2 cells, 100%\n');
  expect(JSON.parse(await stats([[NaN]], '--json'))).toMatchObject({ mean: null, histogram: { counts: [] } });
  expect(await stats([[7, 7]])).toMatch(/\n7 to 7 +█{40} +2 +100.0%\n$/);
  await expect(stats(heights, '--bins', '2.5')).rejects.toThrow("'2.5' is invalid. It must be a whole number");
});
