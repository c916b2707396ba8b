import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { largestGap, scratchFolder } from '@terrain/fixtures';
import { blur, createGrid, getCell } from '@terrain/grid';
import { addFbm, getSample, TerrainCanvas } from '@terrain/paint';
import { expect, test } from 'vitest';

// The recipes of docs/painting.md run here because this app depends on every package.
const MANUAL = readFileSync(new URL('../../../docs/painting.md', import.meta.url), 'utf8');
const [, RECIPES] = Array.from(MANUAL.matchAll(/```ts\n(.*?)```/gs), ([, code]) => code);

function save(code) {
  const path = scratchFolder();
  symlinkSync(new URL('../node_modules', import.meta.url), path('node_modules'), 'junction');
  writeFileSync(path('example.mjs'), code);
  return path('example.mjs');
}

test('each recipe does what its name says, inside its circle only, and leaves a void alone', async () => {
  const recipes = await import(pathToFileURL(save(RECIPES)).href);
  const dem = addFbm(createGrid({ width: 101, height: 101, cellSize: 5, data: 300 }), {
    wavelength: 200,
    amplitude: 40,
  });
  dem.data[50 * 101 + 70] = NaN;
  const dab = { at: [252.5, 252.5], radius: 160 };
  const centre = (grid) => getCell(grid, 50, 50);
  const distance = (index) => 5 * Math.hypot((index % 101) - 50, Math.floor(index / 101) - 50);
  const within = (radius, { data }) => data.filter((_, index) => distance(index) < radius);
  const outside = ({ data }) => data.filter((_, index) => distance(index) >= dab.radius);

  const painted = {};
  for (const [name, brush] of Object.entries(recipes)) {
    const canvas = (painted[name] = new TerrainCanvas(dem));
    canvas.dab(brush, dab);
    expect(largestGap(outside(canvas.toGrid()), outside(dem)), name).toBe(0);
    expect(getSample(canvas.toRegion(), 70, 50).coverage, name).toBe(0);
  }
  const { raise, lower, smooth, flatten, level, noise, stamp, material, cliffs, hole, erode } = painted;
  expect(centre(raise.heights) - centre(dem)).toBeCloseTo(2, 3);
  expect(centre(lower.heights) - centre(dem)).toBeCloseTo(-2, 3);
  expect(largestGap(within(30, smooth.heights), within(30, blur(dem, { radius: 30 })))).toBeLessThan(1e-3);
  expect(new Set(within(30, flatten.heights)).size).toBe(1);
  expect(Math.abs(centre(flatten.heights) - 300)).toBeLessThan(20);
  expect([...new Set(within(30, level.heights))]).toEqual([120]);
  const hills = addFbm(dem, { wavelength: 150, amplitude: 3, seed: 1 });
  expect(largestGap(within(30, noise.heights), within(30, hills))).toBeLessThan(1e-3);
  expect(getCell(stamp.heights, 50, 34) - getCell(dem, 50, 34)).toBeCloseTo(25, 3);
  expect(getSample(material.toRegion(), 50, 50).material).toEqual([[2, 255]]);
  const rock = (canvas) => canvas.toRegion().layers.material.filter((byte, at) => at % 8 === 4 && byte > 0).length;
  expect(rock(cliffs)).toBeGreaterThan(0);
  expect(rock(cliffs)).toBeLessThan(rock(material));
  expect(within(160, hole.toGrid()).every(Number.isNaN)).toBe(true);
  hole.dab(recipes.fillHole, dab);
  expect(hole.toGrid()).toEqual(dem);
  expect(largestGap(erode.heights.data, dem.data)).toBeGreaterThan(0.1);
});
