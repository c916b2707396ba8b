import { writeFileSync } from 'node:fs';
import { dataFile, gdalRead, gdalReadAll, LON_LAT, need, REAL_DEMS, run, scratchFolder } from '@terrain/fixtures';
import { cellSpacing, cellToMap, createGrid, createRandom } from '@terrain/grid';
import { expect, test } from 'vitest';
import { shadows, skyView, viewshed } from './index.js';

function overlap(ours, theirs) {
  let [both, either] = [0, 0];
  ours.forEach((seen, at) => {
    both += seen > 0 && theirs[at] > 0;
    either += seen > 0 || theirs[at] > 0;
  });
  expect(either).toBeGreaterThan(100);
  return both / either;
}

/** Walks one sight line over the rows and the columns, from the target back. */
function isSeen({ width, data }, [fromX, fromY], [toX, toY], eyeHeight, spacing) {
  const drop = (((toX - fromX) * spacing.x) ** 2 + ((toY - fromY) * spacing.y) ** 2) * (6 / 7 / 2 / 6378137);
  const [eye, target] = [data[fromY * width + fromX] + eyeHeight, data[toY * width + toX]];
  for (const count of [Math.abs(toX - fromX), Math.abs(toY - fromY)]) {
    for (let step = count - 1; step > 0; step--) {
      const x = fromX + ((toX - fromX) * step) / count;
      const y = fromY + ((toY - fromY) * step) / count;
      const low = data[Math.floor(y) * width + Math.floor(x)];
      const ground = low + (data[Math.ceil(y) * width + Math.ceil(x)] - low) * ((x % 1) + (y % 1));
      const share = step / count;
      if (ground + drop * share * (1 - share) > eye + share * (target - eye) + 1e-7) return false;
    }
  }
  return !Number.isNaN(target);
}

test('viewsheds of real DEMs are those of brute force', (context) => {
  need(context, 'gdal', 'data');
  const random = createRandom(1);
  gdalReadAll(REAL_DEMS.map(dataFile)).forEach((raster, index) => {
    const dem = createGrid({ ...raster, crs: REAL_DEMS[index].includes('srtm') ? LON_LAT : undefined });
    const middleRow = dem.data.subarray((dem.height >> 1) * dem.width).subarray(0, dem.width);
    const cell = [middleRow.indexOf(Math.max(...middleRow.filter(Number.isFinite))), dem.height >> 1];
    const spacing = cellSpacing(dem);
    for (const observerHeight of [2, 5 * spacing.y]) {
      const { data } = viewshed(dem, { observer: cellToMap(dem, ...cell), observerHeight });
      const targets = Array.from({ length: 20000 }, () => Math.floor(random.between(0, data.length)));
      const marched = targets.map((at) =>
        isSeen(dem, cell, [at % dem.width, Math.floor(at / dem.width)], observerHeight, spacing),
      );
      expect(
        overlap(
          targets.map((at) => data[at]),
          marched,
        ),
      ).toBeGreaterThan(0.999);
    }
  });
});

/** A corner of a real DEM as dem.tif, and the same as a grid. */
function corner() {
  const path = scratchFolder();
  run('gdal_translate', '-q', '-ot', 'Float32', '-srcwin', 300, 100, 256, 256, dataFile(REAL_DEMS[0]), path('dem.tif'));
  return { path, dem: createGrid(gdalRead(path('dem.tif'))) };
}

test("the viewshed overlaps GRASS's and GDAL's", (context) => {
  need(context, 'gdal', 'grass', 'data');
  const { path, dem } = corner();
  const observer = cellToMap(dem, 100, 140);
  const job = `r.in.gdal input=${path('dem.tif')} output=dem; g.region raster=dem
    r.viewshed -c -r -b input=dem output=seen coordinates=${observer} observer_elevation=30
    r.out.gdal -c input=seen output=${path('grass.tif')}`;
  writeFileSync(path('job.sh'), job);
  run('grass', '--tmp-location', path('dem.tif'), '--exec', 'bash', '-e', path('job.sh'));
  run('gdal_viewshed', '-q', '-ox', observer[0], '-oy', observer[1], '-oz', 30, path('dem.tif'), path('gdal.tif'));
  const [grass, gdal] = gdalReadAll([path('grass.tif'), path('gdal.tif')]);
  const { data } = viewshed(dem, { observer, observerHeight: 30 });
  expect(overlap(data, grass.data)).toBeGreaterThan(0.97);
  expect(overlap(data, gdal.data)).toBeGreaterThan(0.97);
});

test("the sky-view factor and shadows are close to SAGA's, which takes the nearest cell along each ray", (context) => {
  need(context, 'gdal', 'saga', 'data');
  const { path, dem } = corner();
  const lighting = (...args) => run('saga_cmd', '-f=s', '-c=1', 'ta_lighting', ...args);
  lighting(3, '-DEM', path('dem.tif'), '-SVF', path('sky.tif'), '-RADIUS', 1500, '-NDIRS', 16, '-METHOD', 0);
  lighting(
    0,
    '-ELEVATION',
    path('dem.tif'),
    '-SHADE',
    path('shade.tif'),
    '-METHOD',
    3,
    '-AZIMUTH',
    225,
    '-DECLINATION',
    15,
    '-SHADOW',
    0,
  );
  const [sky, shade] = gdalReadAll([path('sky.tif'), path('shade.tif')]);
  const gaps = skyView(dem, { radius: 1500, weighting: 'cosine' }).data.map((ours, at) =>
    Math.abs(ours - sky.data[at]),
  );
  expect(gaps.reduce((sum, gap) => sum + gap) / gaps.length).toBeLessThan(0.01);
  // On a diagonal the ray passes through centres, so both see the same ground.
  const dark = shadows(dem, { azimuth: 225, altitude: 15 }).data.map((lit) => 1 - lit);
  expect(overlap(dark, shade.data.map(Number.isFinite))).toBeGreaterThan(0.99);
});
