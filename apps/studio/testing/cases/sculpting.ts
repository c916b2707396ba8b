import { writeFileSync } from 'node:fs';
import { ErosionSimulation, hydraulicErosion } from '@terrain/erosion';
import { largestGap, scratchFolder } from '@terrain/fixtures';
import { createGrid, getCell, heightRange } from '@terrain/grid';
import { exportHeightmap, readImage, writeGrid } from '@terrain/io';
import { slope } from '@terrain/stats';
import { expect, test } from 'vitest';
import { CELL, dem, place, SIZE } from '../hill.js';
import { expectSameCells, heightsOf, positionsOf, sceneOf } from '../readings.js';
import { visit } from '../visit.js';

test('brushes sculpt and paint, undo and redo are exact, and the work is exported', async (context) => {
  const studio = await visit(context);
  const { page } = studio;
  await studio.tool('Sculpt');
  await page.getByRole('slider', { name: 'Radius' }).fill('6');
  await page.getByRole('slider', { name: 'Strength' }).fill('1');
  const dab = async (brush, column, row) => {
    await studio.choose(brush);
    await studio.click(place(column, row));
  };
  await studio.drag(place(8, 8), place(20, 8));
  const raised = await heightsOf(studio);
  const dabs = { Lower: [8, 54], Flatten: [46, 30], Smooth: [20, 42], Roughen: [54, 54], Erode: [31, 24] };
  for (const [brush, cell] of Object.entries(dabs)) await dab(brush, ...cell);
  await studio.field('Colour').fill('#0000ff');
  await studio.click(place(54, 8));

  const sculpted = await heightsOf(studio);
  const change = (column, row) => getCell(sculpted, column, row) - getCell(dem, column, row);
  const changeRound = ([column, row]) =>
    [-2, -1, 0, 1, 2].reduce((sum, step) => sum + Math.abs(change(column + step, row)), 0);
  expect(change(14, 8)).toBeGreaterThan(18);
  // A dab at full strength moves its middle by a tenth of its radius.
  expect(change(...dabs.Lower)).toBeCloseTo(-18, 1);
  expect(getCell(slope(sculpted), ...dabs.Flatten)).toBeLessThan(getCell(slope(dem), ...dabs.Flatten) / 4);
  expect(change(...dabs.Smooth)).toBeGreaterThan(0.1);
  expect(changeRound(dabs.Roughen)).toBeGreaterThan(0.5);
  expect(changeRound(dabs.Erode)).toBeGreaterThan(0.05);
  expect([change(14, 16), change(54, 8)]).toEqual([0, 0]);

  const png = await readImage(await studio.download('PNG'));
  const colorAt = ([across, down]) => {
    const at = 4 * (Math.floor(down * png.height) * png.width + Math.floor(across * png.width));
    return [...png.data.subarray(at, at + 3)];
  };
  expect([png.width, png.height]).toEqual([1600, 1600]);
  expect(largestGap(colorAt(place(54, 8)), [0, 0, 235])).toBeLessThan(30);
  expect(colorAt(place(36, 58))[1]).toBeGreaterThan(100);

  const glb = await studio.download('GLB');
  const { min, max } = positionsOf(glb);
  expect([glb.fileName, glb.toString('latin1', 0, 4), sceneOf(glb).images.length]).toEqual(['hill.glb', 'glTF', 1]);
  expect(max[0] - min[0]).toBeCloseTo((SIZE - 1) * CELL, 0);
  expect(Math.abs(max[1] - heightRange(sculpted).max)).toBeLessThan(1);

  await studio.tool('Export');
  await studio.choose('Godot');
  const heightmap = await exportHeightmap(sculpted, { engine: 'godot' });
  expect((await studio.download('Heightmap')).equals(heightmap.tiles[0].bytes)).toBe(true);
  expect(Object.keys(await studio.facts('.panel'))).toEqual(expect.arrayContaining(Object.keys(heightmap.settings)));

  for (let step = 0; step < 6; step++) await page.keyboard.press('Control+z');
  expectSameCells(await heightsOf(studio), raised, 0);
  await studio.press('Undo');
  expectSameCells(await heightsOf(studio), dem, 0);
  expect(await studio.button('Undo').isDisabled()).toBe(true);
  await studio.press('Redo');
  for (let step = 0; step < 6; step++) await page.keyboard.press('Control+Shift+z');
  expectSameCells(await heightsOf(studio), sculpted, 0);
});

test('erosion runs to its end, or is watched and stopped', async (context) => {
  const studio = await visit(context);
  await studio.tool('Sculpt');
  await studio.select('Model', 'hydraulic');
  await studio.press('Run erosion');
  const eroded = hydraulicErosion(dem, { seed: 0 });
  expect(largestGap(eroded.data, dem.data)).toBeGreaterThan(0.1);
  expectSameCells(await heightsOf(studio), eroded);

  // Large enough to take seconds.
  const wide = createGrid({
    width: 480,
    height: 480,
    cellSize: 10,
    data: (column, row) => 200 * Math.sin(column / 40) * Math.cos(row / 55),
  });
  const path = scratchFolder();
  writeFileSync(path('wide.tif'), await writeGrid(wide));
  await studio.pick(() => studio.button('Open').click(), path('wide.tif'));
  await studio.select('Model', 'stream-power');
  await studio.view.evaluate(async (map) => {
    const press = (name) =>
      [...document.querySelectorAll('button')].find(({ textContent }) => textContent === name).click();
    const middle = () =>
      map
        .getContext('2d')
        .getImageData(map.width / 2, map.height / 2, 60, 60)
        .data.join();
    const before = middle();
    press('Run erosion');
    while (middle() === before) await new Promise(requestAnimationFrame);
    press('Stop and keep');
  });
  await studio.idle();
  const kept = await heightsOf(studio);
  const simulation = new ErosionSimulation(wide, { model: 'stream-power', seed: 1 });
  while (simulation.step() && largestGap(simulation.result().data, kept.data) > 0.01);
  expect(simulation.progress).toBeLessThan(1);
  await studio.press('Undo');
  expectSameCells(await heightsOf(studio), wide, 0);
});
