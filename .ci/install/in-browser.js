import { join } from 'node:path';
import { writeFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { build, createLogger, preview } from 'vite';
import { chromiumPath } from '../../fixtures/helpers/availability.js';

/** Builds modules of a project with Vite's defaults, and runs them in turn in Chromium. Gives the lines that they log. */
export async function runInBrowser(root, modules) {
  const imports = modules.map((name) => `await import('./${name}');`).join('\n');
  writeFileSync(join(root, 'page.js'), `globalThis.finished = (async () => {\n${imports}\n})();`);
  writeFileSync(
    join(root, 'index.html'),
    '<link rel="icon" href="data:,"><script type="module" src="page.js"></script>',
  );
  // Vite only warns of a module of Node.js, and leaves an empty one in its place.
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const config = { root, configFile: false, customLogger: { ...createLogger('silent'), warn, warnOnce: warn } };
  await build({ ...config, logLevel: 'warn', build: { chunkSizeWarningLimit: Infinity, reportCompressedSize: false } });
  if (warnings.length > 0) throw new Error(warnings.join('\n'));

  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  let browser;
  try {
    browser = await chromium.launch({ executablePath: chromiumPath(), args: ['--disable-quic'] });
    const page = await browser.newPage();
    const lines = [];
    page.on('console', (message) => lines.push(message.text()));
    await page.goto(server.resolvedUrls.local[0]);
    await page.evaluate(() => globalThis.finished ?? Promise.reject(new Error('The page did not start.')));
    return lines;
  } finally {
    await browser?.close();
    await server.close();
  }
}
