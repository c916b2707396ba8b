// Fails unless the studio of the `terrain` command at the given path opens its DEM in a browser.
import { deepEqual, equal } from 'node:assert/strict';
import { Driver } from './driver.js';
import { startBrowser, startStudio } from './host.js';

const browser = await startBrowser();
let studio;
try {
  studio = await startStudio({ command: process.argv[2] });
  const driver = await Driver.open(browser, studio.address);
  equal((await driver.facts('.panel')).Size, '403 × 344 cells');
  deepEqual(driver.problems, []);
} finally {
  studio?.stop();
  await browser.close();
}
