import { readFileSync } from 'node:fs';
import { dataFile, largestGap, need, python, scratchFolder } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { blur, convolve, createGrid, distanceField, focalMax, focalMean, focalMin, pad } from './index.js';

const weights = [
  [1, 2, 0],
  [-1, 5, 3],
  [0, 4, 2],
];

// SciPy mirrors at the edges by default; a filter of zeros beyond them, over the same filter of ones, leaves them out.
const CASES = {
  'clipped(ndimage.uniform_filter, 51)': [(dem) => focalMean(dem, { radiusCells: 25 }), 0.0002],
  'ndimage.minimum_filter(z, 51)': [(dem) => focalMin(dem, { radiusCells: 25 }), 0],
  'ndimage.maximum_filter(z, 51)': [(dem) => focalMax(dem, { radiusCells: 25 }), 0],
  'clipped(ndimage.gaussian_filter, 2)': [(dem) => blur(dem, { radiusCells: 4 }), 0.0002],
  'clipped(ndimage.gaussian_filter, 20)': [(dem) => blur(dem, { radiusCells: 40 }), 0.005],
  [`clipped(ndimage.correlate, ${JSON.stringify(weights)})`]: [(dem) => convolve(dem, { weights }), 0.0002],
  'ndimage.distance_transform_edt(z < numpy.median(z), (45, 30))': [
    (dem, median) => distanceField(dem, { threshold: median }),
    0.001,
  ],
  "numpy.pad(z, 9, 'symmetric')": [(dem) => pad(dem, { cells: 9, mode: 'mirror' }), 0],
};

test.for(['bigtujunga_utm_30m.tif', 'slovenia_lidar_1m.tif'])(
  'filters and distances agree with SciPy on %s',
  (name, context) => {
    need(context, 'scipy', 'data');
    const path = scratchFolder();
    const script = `
from scipy import ndimage
raster = gdal.Open(given['dem'])
z = raster.ReadAsArray(100, 100, 500, 400).astype('f4').astype('f8')
clipped = lambda run, size: run(z, size, mode='constant') / run(numpy.ones_like(z), size, mode='constant')
for index, code in enumerate(['z'] + given['cases']):
    eval(code).astype('<f4').tofile(f"{given['folder']}/{index}")
answer = float(numpy.median(z))`;
    const median = python(script, { dem: dataFile(`dem/${name}`), folder: path(), cases: Object.keys(CASES) });
    const read = (index) => new Float32Array(new Uint8Array(readFileSync(path(String(index)))).buffer);
    const dem = createGrid({ width: 500, height: 400, cellSize: [30, 45], data: read(0) });
    for (const [index, [code, [run, bound]]] of Object.entries(CASES).entries())
      expect(largestGap(run(dem, median).data, read(index + 1)), code).toBeLessThanOrEqual(bound);
  },
);
