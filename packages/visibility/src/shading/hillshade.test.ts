import { BUNDLED_DEM, gdalRead, gridOf, largestGap, need, run, scratchFolder } from '@terrain/fixtures';
import { createGrid } from '@terrain/grid';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hillshade } from '../index.js';

/** The kernel in plain TypeScript, by the spherical law of cosines. */
function plainShade(east, north, { azimuth, altitude, shading, exaggeration }) {
  const tilt = Math.atan(exaggeration * Math.hypot(east, north));
  const offAspect = (bearing) => (bearing * Math.PI) / 180 - Math.atan2(-east, -north);
  const up = (altitude * Math.PI) / 180;
  const cosine = (bearing) =>
    Math.sin(up) * Math.cos(tilt) + Math.cos(up) * Math.sin(tilt) * Math.cos(offAspect(bearing));
  if (shading === 'cosine') return Math.max(0, cosine(azimuth));
  if (shading === 'wrapped') return (1 + cosine(azimuth)) / 2;
  return [-90, -45, 0, 45].reduce(
    (sum, turn) => sum + (Math.cos(offAspect(azimuth + turn)) ** 2 * Math.max(0, cosine(azimuth + turn))) / 2,
    0,
  );
}

test('any plane under any light is shaded as the formula says, at its edges and round a void too', () => {
  const rise = fc.integer({ min: -20, max: 20 });
  const lights = fc.record({
    azimuth: fc.integer({ min: -360, max: 360 }),
    altitude: fc.integer({ min: 0, max: 90 }),
    shading: fc.constantFrom('cosine', 'wrapped', 'multidirectional'),
    exaggeration: fc.constantFrom(0.5, 1, 3),
  });
  fc.assert(
    fc.property(rise, rise, lights, (east, north, light) => {
      const dem = createGrid({
        width: 7,
        height: 5,
        cellSize: [10, 20],
        data: (column, row) => (column === 3 && row === 2 ? NaN : east * column - north * row),
      });
      const expected = dem.data.map((height) => height * 0 + plainShade(east / 10, north / 20, light));
      expect(largestGap(hillshade(dem, light).data, expected)).toBeLessThan(1e-6);
    }),
    { examples: [[0, 0, { azimuth: 315, altitude: 45, shading: 'multidirectional', exaggeration: 1 }]] },
  );
});

test('impossible lights are refused', () => {
  expect(() => hillshade(gridOf([[0]]), { altitude: 91 })).toThrow(/altitude .* from 0 to 90, but is 91/);
  expect(() => hillshade(gridOf([[0]]), { azimuth: NaN })).toThrow(/azimuth/);
});

test.for([
  [{}, []],
  [{ azimuth: 100, altitude: 15, exaggeration: 2 }, ['-az', 100, '-alt', 15, '-z', 2]],
])('agrees with gdaldem to the rounding of its bytes: %j', ([options, flags], context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  run(
    'gdal_translate',
    '-q',
    '-a_srs',
    'EPSG:32616',
    '-a_ullr',
    0,
    344 * 90,
    403 * 75,
    0,
    BUNDLED_DEM,
    path('dem.tif'),
  );
  run('gdaldem', 'hillshade', '-q', ...flags, path('dem.tif'), path('shade.tif'));
  const theirs = gdalRead(path('shade.tif')).data;
  const inside = (_, index) => !Number.isNaN(theirs[index]);
  const ours = hillshade(createGrid(gdalRead(path('dem.tif'))), options).data.map((light) => 1 + 254 * light);
  expect(theirs.filter(inside)).toHaveLength(401 * 342);
  expect(largestGap(ours.filter(inside), theirs.filter(inside))).toBeLessThan(0.51);
});
