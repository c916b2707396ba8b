import { writeFileSync } from 'node:fs';
import { scratchFolder } from '@terrain/fixtures';
import { warp, WGS84 } from '@terrain/georef';
import { cellToMap, getCell, heightRange, mapGrid } from '@terrain/grid';
import { isochrones } from '@terrain/hikers';
import { watershed } from '@terrain/hydro';
import { writeGrid } from '@terrain/io';
import { operations } from '@terrain/pipeline';
import { slope } from '@terrain/stats';
import { viewshed } from '@terrain/visibility';
import { expect, test } from 'vitest';
import { dem, place } from '../hill.js';
import { expectSameCells, heightsOf, layerOf, noticesOf, numberIn, pointIn, positionsOf } from '../readings.js';
import { visit } from '../visit.js';

test('every operation has a control for each option, and shows as a layer with a legend', async (context) => {
  const studio = await visit(context);
  await studio.tool('Layers');
  // In the page, since a round trip for each of them would take seconds.
  const forms = await studio.field('Operation').evaluate(async (select) => {
    const found = {};
    for (const { value } of [...select.options].slice(1)) {
      select.value = value;
      select.dispatchEvent(new Event('change'));
      do await new Promise((resolve) => setTimeout(resolve));
      while (document.querySelector('.job'));
      found[value] = {
        controls: document.querySelectorAll('.section + .section :is(input, select)').length,
        isShown: document.querySelector('.legend') !== null,
      };
    }
    return found;
  });
  const expected = operations.map(({ name, options }) => {
    const specs = Object.values(options);
    return [name, { controls: specs.length, isShown: specs.every((spec) => !spec.required || 'example' in spec) }];
  });
  expect(forms).toEqual(Object.fromEntries(expected));
  expect(await noticesOf(studio, 'error')).toEqual([]);
});

test('a layer follows its controls, of every kind, and a change to the terrain can be applied and undone', async (context) => {
  const studio = await visit(context);
  const { page } = studio;
  await studio.tool('Layers');
  const plain = await studio.view.screenshot();
  // Rivers are coloured by the logarithm of 4097 steps, so the middle of their legend is a 64th of the way up.
  await studio.press('Flow accumulation');
  const [, middle, most] = (await page.locator('.ticks span').allTextContents()).map(numberIn);
  expect(Math.abs(Math.log2(most / middle) - 6)).toBeLessThan(1);
  await studio.press('Remove the layer');
  await studio.press('Slope');
  expect(await page.locator('.legend').innerText()).toMatch(/Slope\s+degrees\s+0\s+22.5\s+45/);
  expect((await studio.view.screenshot()).equals(plain)).toBe(false);
  await studio.select('Unit', 'percent');
  expectSameCells(await layerOf(studio), slope(dem, { unit: 'percent' }));

  await studio.press('Keep as an input');
  await studio.select('Operation', 'add');
  await studio.select('Other', 'kept');
  await studio.select('Weight', 'number');
  await studio.type('Weight, as a number', 'two');
  expect(await page.locator('.invalid').textContent()).toBe('Enter a number, such as 12.5.');
  await studio.type('Weight, as a number', 2);
  const percent = slope(dem, { unit: 'percent' });
  expectSameCells(
    await layerOf(studio),
    mapGrid(dem, (height, column, row) => height + 2 * getCell(percent, column, row)),
  );
  const path = scratchFolder();
  writeFileSync(path('ones.tif'), await writeGrid(mapGrid(dem, () => 1)));
  await studio.pick(() => studio.field('Other').selectOption('file'), path('ones.tif'));
  // A model is of the heights that are shown, as its picture is.
  expect(positionsOf(await studio.download('GLB')).max[1]).toBeCloseTo(heightRange(dem).max + 2, 2);
  await studio.press('Apply to the terrain');
  expectSameCells(
    await heightsOf(studio),
    mapGrid(dem, (height) => height + 2),
  );
  await studio.press('Undo');

  await studio.select('Operation', 'warp');
  await studio.type('CRS', 'EPSG:4326');
  await studio.press('Apply to the terrain');
  expectSameCells(await heightsOf(studio), warp(dem, { crs: WGS84 }));
  await studio.press('Undo');
  expectSameCells(await heightsOf(studio), dem, 0);
});

test('a click gives a viewshed, a watershed or isochrones', async (context) => {
  const studio = await visit(context);
  const legend = () => studio.page.locator('.legend li').allTextContents();
  await studio.tool('Explore');
  await studio.click(place(20, 50));
  const clicked = pointIn(await studio.field('Observer').inputValue());
  const point = cellToMap(dem, 20, 50);
  expect(Math.hypot(clicked[0] - point[0], clicked[1] - point[1])).toBeLessThan(4);
  expect(await legend()).toEqual(['Hidden', 'Visible']);
  await studio.type('Observer', point.join());
  await studio.type('Observer height', 25);
  expectSameCells(await layerOf(studio), viewshed(dem, { observer: point, observerHeight: 25 }), 0);

  await studio.choose('Watershed');
  const snapDistance = Number(await studio.field('Snap distance').inputValue());
  expectSameCells(await layerOf(studio), watershed(dem, { outlet: point, snapDistance }), 0);

  await studio.choose('Isochrones');
  await studio.type('Limits', '300, 600');
  await studio.field('Inward').check();
  await studio.type('Max grade', 15);
  expect(await legend()).toEqual(['Up to 5 min', 'Up to 10 min']);
  expectSameCells(await layerOf(studio), isochrones(dem, { to: point, limits: [300, 600], maxGrade: 0.15 }), 0);
});
