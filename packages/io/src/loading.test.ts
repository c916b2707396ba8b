import { writeFileSync } from 'node:fs';
import { BUNDLED_DEM, run, scratchFolder } from '@terrain/fixtures';
import { expect, test } from 'vitest';

test('reading a GeoTIFF loads no library for projections, XML or CSV', () => {
  const path = scratchFolder();
  writeFileSync(
    path('hooks.mjs'),
    `import { writeSync } from 'node:fs';
    export const load = (url, context, next) => (writeSync(1, url + '\\n'), next(url, context));`,
  );
  writeFileSync(
    path('main.mjs'),
    `import { readFileSync } from 'node:fs';
    import { register } from 'node:module';
    register('./hooks.mjs', import.meta.url);
    await (await import(process.argv[2])).readGrid(readFileSync(process.argv[3]));`,
  );
  const loaded = run(process.execPath, path('main.mjs'), new URL('../dist/index.js', import.meta.url), BUNDLED_DEM);
  expect(loaded).toMatch(/node_modules\/fflate\//);
  expect(loaded).not.toMatch(/node_modules\/(proj4|saxes|csv-parse|epsg-index)\//);
});
