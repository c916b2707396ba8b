import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { need } from '@terrain/fixtures';
import { writeGrid } from '@terrain/io';
import { afterAll, expect, onTestFinished } from 'vitest';
import { Driver } from './driver.js';
import { startBrowser, startStudio } from './host.js';
import { dem } from './hill.js';

let shared;
const handedOn = [];
const folder = mkdtempSync(join(tmpdir(), 'terrain-test-'));
afterAll(async () => {
  const [browser, studio] = (await shared) ?? [];
  studio?.stop();
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/**
 * A page of `terrain studio hill.tif`, or of another address. The test fails on any console error. Opening a page costs
 * more than most tests do, so one without options is handed on, with the hill opened afresh.
 */
export async function visit(context, { address, ...options } = {}) {
  need(context, 'chromium');
  shared ??= writeGrid(dem).then((bytes) => {
    writeFileSync(join(folder, 'hill.tif'), bytes);
    return Promise.all([startBrowser(), startStudio({ file: join(folder, 'hill.tif') })]);
  });
  const [browser, studio] = await shared;
  const isUsual = !address && !options.viewport;
  const used = isUsual && handedOn.pop();
  const driver = used || (await Driver.open(browser, address ?? studio.address, options));
  onTestFinished(async ({ task }) => {
    const problems = driver.problems.splice(0);
    if (isUsual && task.result.state === 'pass') handedOn.push(driver);
    else await driver.page.context().close();
    expect(problems).toEqual([]);
  });
  if (used) await used.startOver({ 'hill.tif': await writeGrid(dem) });
  return driver;
}
