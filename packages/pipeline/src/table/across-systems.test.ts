import { BUNDLED_DEM, gdalRead, largestGap, need, run, scratchFolder } from '@terrain/fixtures';
import { createTransform, parseCrs, utm, warp, WEB_MERCATOR, WGS84 } from '@terrain/georef';
import { cellToMap, createGrid, mapGrid, subtract } from '@terrain/grid';
import { slope, summarize } from '@terrain/stats';
import { expect, test } from 'vitest';

test.each([
  ['longitude and latitude', WGS84, [1 / 1800, 1 / 3600]],
  ['Web Mercator', WEB_MERCATOR, [50, 50]],
])('hills at 61°N have the slopes in %s that they have by calculus in UTM', (_, crs, cellSize) => {
  const { forward } = createTransform(crs, utm(32));
  const geometry = createGrid({
    width: 120,
    height: 120,
    crs,
    cellSize,
    northWest: createTransform(WGS84, crs).forward([9.5, 61]),
  });
  const atCells = (valueAt) =>
    mapGrid(geometry, (_, column, row) =>
      valueAt(...forward(cellToMap(geometry, column, row)).map((metres) => metres / 900)),
    );
  const dem = atCells((x, y) => 600 * Math.sin(x) * Math.cos(y));
  const exact = atCells(
    (x, y) =>
      (Math.atan((600 / 900) * Math.hypot(Math.cos(x) * Math.cos(y), Math.sin(x) * Math.sin(y))) * 180) / Math.PI,
  );
  const inside = (_, index) => index > 120 && index < 120 * 119 && index % 120 > 0 && index % 120 < 119;
  // UTM's own scale, 0.9996, accounts for 0.01°.
  expect(largestGap(slope(dem).data.filter(inside), exact.data.filter(inside))).toBeLessThan(0.03);
});

test.for([4326, 3857])('real ground has the slopes in EPSG:%i that GDAL finds for it in UTM', (code, context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  // All are enlarged alike, so that each grid's cells see the same surface.
  const enlarged = (target, size) => {
    run(
      'gdalwarp',
      '-q',
      '-et',
      0,
      '-r',
      'cubicspline',
      '-ot',
      'Float32',
      '-t_srs',
      `EPSG:${target}`,
      '-te_srs',
      'EPSG:4326',
      '-te',
      -84.3,
      36.48,
      -84.2,
      36.56,
      '-ts',
      size,
      size,
      BUNDLED_DEM,
      path(`${target}.tif`),
    );
    return path(`${target}.tif`);
  };
  run('gdaldem', 'slope', '-q', enlarged(32616, 600), path('slope.tif'));
  const read = (name, crs) => createGrid({ ...gdalRead(name), crs });
  const theirs = read(path('slope.tif'), utm(16));
  const ours = warp(slope(read(enlarged(code, 600), parseCrs(code))), { like: theirs });
  const { mean, deviation, validCount } = summarize(subtract(ours, theirs));
  expect(validCount).toBeGreaterThan(300_000);
  expect(Math.abs(mean)).toBeLessThan(0.02);
  expect(deviation).toBeLessThan(0.1);
});
