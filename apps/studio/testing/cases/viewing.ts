import { cellToMap, getCell } from '@terrain/grid';
import { readImage } from '@terrain/io';
import { slope } from '@terrain/stats';
import { expect, test } from 'vitest';
import { CELL, dem, place, SIZE } from '../hill.js';
import { eventually, expectSameCells, heightsOf, metresIn, numberIn, pointIn, readout } from '../readings.js';
import { visit } from '../visit.js';

test('it reads the ground under the pointer as the map pans and zooms, and as the 3D view orbits', async (context) => {
  const studio = await visit(context);
  const { page } = studio;
  const position = async () => pointIn((await readout(studio)).Position ?? 'NaN,NaN');
  const expectAt = (point, metres = 4) =>
    eventually(async () => Math.hypot(...(await position()).map((value, axis) => value - point[axis]))).toBeLessThan(
      metres,
    );
  const expectCell = async (column, row) => {
    await expectAt(cellToMap(dem, column, row));
    const { Height, Slope } = await readout(studio);
    expect(Height).toBe(`${getCell(dem, column, row).toFixed(1)} m`);
    expect(Math.abs(numberIn(Slope) - getCell(slope(dem), column, row))).toBeLessThan(0.5);
  };
  expect(await page.locator('.file-name').textContent()).toBe('hill.tif');
  await studio.hover(place(44, 24));
  await expectCell(44, 24);

  await studio.drag(place(44, 24), place(34, 30));
  await studio.hover(place(30, 30));
  await expectCell(40, 24);
  // Twice as large, about the pointer.
  await page.mouse.wheel(0, -300);
  await studio.idle();
  await studio.hover(place(38, 30));
  await expectCell(44, 24);
  await studio.press('Show the whole terrain');
  await studio.hover(place(10, 50));
  await expectCell(10, 50);

  await studio.tool('Hike');
  await studio.click(place(38, 30));
  // The pointer is now on the marker, which must not swallow the wheel.
  await page.mouse.wheel(0, -300);
  await studio.idle();
  await studio.hover(place(46, 30));
  await expectCell(42, 30);
  await studio.choose('3D');
  const markerPixel = async () => {
    const { x, y, width, height } = await page.locator('.marker').boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const [before, picture] = [await markerPixel(), await studio.view.screenshot()];
  const { data } = await readImage(picture);
  const isGreen = (_, at) => at % 4 === 0 && data[at + 1] > data[at] + 10 && data[at + 1] > data[at + 2] + 20;
  expect(data.filter(isGreen).length).toBeGreaterThan(5000);
  await studio.drag([0.3, 0.5], [0.55, 0.6]);
  const after = await markerPixel();
  expect(Math.hypot(after[0] - before[0], after[1] - before[1])).toBeGreaterThan(10);
  await page.mouse.move(...after);
  await expectAt(cellToMap(dem, 38, 30), CELL);
  expect(Math.abs(numberIn((await readout(studio)).Height) - getCell(dem, 38, 30))).toBeLessThan(8);
});

test('on a narrow screen, a hike is planned by keyboard alone, nothing overflows, and a pinch does not sculpt', async (context) => {
  const studio = await visit(context, { viewport: { width: 360, height: 700 }, hasTouch: true });
  const { page } = studio;
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
    await studio.idle();
  };
  const tabTo = async (locator) => {
    for (
      let presses = 0;
      presses < 30 && !(await locator.evaluate((each) => each === document.activeElement));
      presses++
    )
      await page.keyboard.press('Tab');
  };
  await tabTo(page.getByRole('tab', { selected: true }));
  await keys('ArrowRight', 'ArrowRight', 'ArrowRight');
  await tabTo(studio.view);
  await keys('Enter', 'ArrowDown', 'ArrowDown', 'Enter');
  const metresPerPixel = (SIZE * CELL) / (0.94 * Math.min(360, (await studio.view.boundingBox()).height));
  const length = async () => metresIn((await studio.routes())[0][1]) / metresPerPixel;
  expect((await length()) / 80).toBeCloseTo(1.1, 0.5);
  const before = await length();
  await tabTo(studio.button('End marker'));
  await keys('ArrowDown');
  expect((await length()) - before).toBeCloseTo(12, -1);

  for (const tab of await page.getByRole('tab').all()) {
    await tab.click();
    const tooWide = await page
      .locator('html, header, .tabs, .sheet, .figures')
      .evaluateAll((boxes) =>
        boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.className || box.tagName),
      );
    expect(tooWide).toEqual([]);
  }

  await studio.tool('Sculpt');
  const metresOfBar = async () => metresIn(await page.locator('.scale-bar').textContent());
  const [wholeBar, screen] = [await metresOfBar(), await page.context().newCDPSession(page)];
  for (const [type, columns] of [
    ['touchStart', [160]],
    ['touchStart', [160, 200]],
    ['touchMove', [100, 260]],
    ['touchEnd', []],
  ])
    await screen.send('Input.dispatchTouchEvent', { type, touchPoints: columns.map((x, id) => ({ x, y: 200, id })) });
  await eventually(metresOfBar).toBeLessThan(wholeBar / 2);
  expectSameCells(await heightsOf(studio), dem, 0);
});
