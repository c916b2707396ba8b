// Real DEMs, against the programs that compute the same things.
import { writeFileSync } from 'node:fs';
import { dataFile, gdalReadAll, need, python, REAL_DEMS, run, scratchFolder } from '@terrain/fixtures';
import { createGrid, crop, heightRange } from '@terrain/grid';
import { expect, test } from 'vitest';
import * as stats from './index.js';

const SIDE = 200;

/** Cuts the middle from each projected DEM as N.tif, and has the script save its own results as N-NAME.tif. */
function prepare(path, script, names) {
  const files = REAL_DEMS.filter((name) => !name.includes('fuji')).map(dataFile);
  python(
    `
for number, file in enumerate(given['files']):
    whole, side, stem = gdal.Open(file), given['side'], given['folder'] + '/' + str(number)
    window = [(whole.RasterXSize - side) // 2, (whole.RasterYSize - side) // 2, side, side]
    dem = gdal.Translate(stem + '.tif', whole, srcWin=window, outputType=gdal.GDT_Float32)
    dem.FlushCache()
    z, place = dem.ReadAsArray().astype('f8'), dem.GetGeoTransform()
    z[dem.GetRasterBand(1).GetMaskBand().ReadAsArray() == 0] = numpy.nan
    def save(name, cells):
        raster = gdal.GetDriverByName('GTiff').Create(f'{stem}-{name}.tif', side, side, 1, gdal.GDT_Float64)
        raster.GetRasterBand(1).WriteArray(cells)
${script}`,
    { files, side: SIDE, folder: path() },
  );
  return () => {
    const rasters = gdalReadAll(
      files.flatMap((_, number) => ['', ...names.map((name) => `-${name}`)].map((end) => path(`${number}${end}.tif`))),
    );
    return files.map(() => {
      const [{ width, height, transform, data }, ...results] = rasters.splice(0, names.length + 1);
      return [
        createGrid({ width, height, transform, data: Float32Array.from(data) }),
        ...results.map((each) => each.data),
      ];
    });
  };
}

/** The gaps at the cells away from the edge for which the peer has a value. */
function gaps({ data }, theirs, border, gapOf = (a, b) => Math.abs(a - b)) {
  const isInside = (at) => Math.min(at, SIDE - 1 - at) >= border;
  const found = [];
  theirs.forEach((value, index) => {
    if (!Number.isNaN(value) && isInside(index % SIDE) && isInside(Math.floor(index / SIDE)))
      found.push(gapOf(data[index], value, index));
  });
  expect(found.length).toBeGreaterThan(SIDE ** 2 / 10);
  return found;
}

const largest = (values) => values.reduce((a, b) => Math.max(a, b));

test("GDAL's TRI and TPI, and SciPy's Laplacian and windows", (context) => {
  need(context, 'data', 'gdal', 'scipy');
  const script = `
    from scipy import ndimage
    gdal.DEMProcessing(stem + '-riley.tif', dem, 'TRI', alg='Riley')
    gdal.DEMProcessing(stem + '-wilson.tif', dem, 'TRI', alg='Wilson')
    gdal.DEMProcessing(stem + '-tpi.tif', dem, 'TPI')
    save('laplace', -sum(ndimage.correlate1d(z, [1, -2, 1], axis) / place[step] ** 2 for axis, step in ((0, 5), (1, 1))))
    windows = numpy.lib.stride_tricks.sliding_window_view(numpy.pad(z, 3), (7, 7))
    save('deviation', windows.std(axis=(2, 3), ddof=1))`;
  const read = prepare(scratchFolder(), script, ['riley', 'wilson', 'tpi', 'laplace', 'deviation']);
  for (const [dem, riley, wilson, tpi, laplace, deviation] of read()) {
    expect(largest(gaps(stats.ruggedness(dem), riley, 1))).toBeLessThan(1e-4);
    expect(largest(gaps(stats.ruggedness(dem, { method: 'absolute' }), wilson, 1))).toBeLessThan(1e-4);
    // GDAL leaves the centre out of the mean, and sums heights in Float32.
    expect(largest(gaps(stats.topographicPosition(dem), tpi, 1, (a, b) => Math.abs((a * 9) / 8 - b)))).toBeLessThan(
      1e-3,
    );
    expect(largest(gaps(stats.curvature(dem), laplace, 1))).toBeLessThan(1e-6);
    expect(largest(gaps(stats.localDeviation(dem, { radiusCells: 3 }), deviation, 3))).toBeLessThan(1e-4);
  }
});

test("GRASS's geomorphons", (context) => {
  need(context, 'data', 'gdal', 'grass');
  const path = scratchFolder();
  const read = prepare(path, '', ['forms']);
  writeFileSync(
    path('job.sh'),
    `set -e; cd "$1"
    for number in 0 1 2 3 4; do
      r.in.gdal --q --o -o input=$number.tif output=dem; g.region raster=dem
      r.geomorphon --q --o elevation=dem forms=forms search=20
      r.out.gdal --q -c -f input=forms output=$number-forms.tif type=Float32 nodata=-9999
    done`,
  );
  run('grass', '--tmp-location', path('0.tif'), '--exec', 'bash', path('job.sh'), path());
  const names = ['', 'flat', 'peak', 'ridge', 'shoulder', 'spur', 'slope', 'hollow', 'footslope', 'valley', 'pit'];
  for (const [dem, forms] of read()) {
    // GRASS stops short of its search distance, and its threshold is 1°.
    const ours = stats.geomorphons(dem, { radiusCells: 19.99, flatGrade: Math.tan(Math.PI / 180) });
    const misses = gaps(ours, forms, 20, (a, b) => stats.GEOMORPHON_CLASSES[a] !== names[b]);
    expect(misses.filter(Boolean).length / misses.length).toBeLessThan(0.01);
  }
});

test('relief from blocks is close to relief from every cell', (context) => {
  need(context, 'data', 'gdal');
  for (const [whole] of prepare(scratchFolder(), '', [])()) {
    const dem = crop(whole, { column: 60, row: 60, width: 80, height: 80 });
    const radius = 70 * dem.transform[1];
    const [quick, exact] = [false, true].map((exact) => stats.reliefSteepness(dem, { radius, exact }));
    const gap = largest(quick.data.map((value, index) => Math.abs(value - exact.data[index]) || 0));
    expect(gap).toBeGreaterThan(0);
    expect(gap / heightRange(exact).max).toBeLessThan(0.02);
  }
});
