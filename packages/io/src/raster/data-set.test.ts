import { readFileSync } from 'node:fs';
import { dataFile, gdalCrsPairsEqual, gdalReadAll, largestGap, need } from '@terrain/fixtures';
import { toWkt } from '@terrain/georef';
import { cellToMap, toFloat32 } from '@terrain/grid';
import { expect, test } from 'vitest';
import { readGridFile } from '../node.js';

const FORMULAS = {
  mapbox: (colour) => Math.fround(-10_000 + colour / 10),
  terrarium: (colour) => colour / 256 - 32_768,
};

/** GDAL's cells as heights, north row first. */
function heightsOf({ width, height, transform, data }, name, expected) {
  // GDAL reports the scale of the vertical keys only on request.
  const [scale, offset] = name.includes('vertcs') ? [2, 10] : [expected.scale ?? 1, expected.offset ?? 0];
  const toHeight =
    FORMULAS[expected.encoding] ?? (scale === 1 ? undefined : (cell) => Math.fround(cell * scale + offset));
  const heights = toHeight ? data.map(toHeight) : data.slice();
  if (expected.geotransform && transform[5] > 0)
    for (let row = 0; row < height; row++)
      heights.set(data.subarray(row * width, (row + 1) * width), (height - 1 - row) * width);
  return heights;
}

test('every raster of the data set reads as GDAL reads it', async (context) => {
  need(context, 'data', 'gdal');
  const rasters = Object.entries(JSON.parse(readFileSync(dataFile('expected.json'), 'utf8')).rasters).filter(
    ([name]) => !/\.(gpkg|mbtiles)$/.test(name),
  );
  expect(rasters.length).toBeGreaterThan(50);
  const peers = gdalReadAll(
    rasters.map(([name]) => dataFile(name)),
    { packColours: true },
  );
  const systems = [];
  for (const [index, [name, expected]] of rasters.entries()) {
    const theirs = peers[index];
    const grid = await readGridFile(dataFile(name), { cellType: 'stored', tile: expected.tile });
    expect.soft([grid.width, grid.height], name).toEqual([expected.width, expected.height]);

    // GDAL narrows the doubles of a text file to floats.
    const cells = theirs.type === 'Float64' ? grid.data : toFloat32(grid).data;
    const gap = largestGap(cells, heightsOf(theirs, name, expected));
    // It also multiplies by a USGS DEM's height step in single precision.
    expect.soft(gap, name).toBeLessThanOrEqual(name.includes('39109h1') ? 2 ** -13 : 0);
    expect
      .soft(
        cells.reduce((count, cell) => count + !Number.isNaN(cell), 0),
        name,
      )
      .toBe(expected.validCount);
    if (grid.nodata !== undefined) expect.soft(grid.nodata, name).toBe(expected.nodata);

    const transform = expected.tile?.geotransform3857 ?? expected.geotransform;
    for (const [column, row] of transform
      ? [
          [0, 0],
          [grid.width - 1, grid.height + 1],
        ]
      : []) {
      const rowThere = transform[5] > 0 ? grid.height - 1 - row : row;
      const wanted = cellToMap({ ...theirs, transform }, column, rowThere);
      expect.soft(largestGap(cellToMap(grid, column, row), wanted) / Math.abs(transform[1]), name).toBeLessThan(1e-8);
    }
    const wkt = expected.tile ? 'EPSG:3857' : /PROJCS|GEOGCS/.test(theirs.wkt) && theirs.wkt;
    expect.soft(grid.crs !== undefined && grid.crs.kind !== 'local', name).toBe(Boolean(wkt));
    if (wkt && grid.crs) systems.push([name, toWkt({ ...grid.crs, vertical: undefined }), wkt]);
  }
  const agreed = gdalCrsPairsEqual(systems.map(([, ...pair]) => pair));
  expect(systems.filter((_, index) => !agreed[index])).toEqual([]);
});
