import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { need, scratchFolder } from '@terrain/fixtures';
import { expect, test } from 'vitest';

test('both sides compute the same thing, and a missing data set is named', (context) => {
  need(context, 'gdal');
  const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));
  const env = { ...process.env, TERRAIN_DATA: scratchFolder()() };
  const { results } = JSON.parse(
    execFileSync(process.execPath, [main, 'slope', 'hillshade', '--size', '500', '--rounds', '1', '--json'], { env }),
  );
  expect(results.map(({ operation }) => operation)).toEqual(['slope', 'hillshade', 'slope', 'hillshade']);
  for (const { grid, operation, meanDifference, maxDifference } of results) {
    expect(grid).toContain('The bundled DEM');
    expect(meanDifference).toBeGreaterThan(0);
    expect(maxDifference).toBeLessThan(operation === 'slope' ? 0.01 : 0.51);
  }
});
