import { gridOf, largestGap, UTM_31N } from '@terrain/fixtures';
import { createTransform } from '@terrain/georef';
import { createGrid } from '@terrain/grid';
import { sunExposure } from '@terrain/visibility';
import { expect, test } from 'vitest';
import { runOperation } from '../index.js';

test.for([
  [9, 60],
  [0, -40],
])('sun-exposure finds the latitude and true north of a projected grid at %j', ([longitude, latitude]) => {
  const [x, y] = createTransform(UTM_31N.base, UTM_31N).forward([longitude, latitude]);
  const eastFacing = createGrid({
    width: 4,
    height: 4,
    cellSize: 10,
    crs: UTM_31N,
    northWest: [x - 20, y + 20],
    data: (column) => -8 * column,
  });
  // The convergence of a transverse Mercator grid: tan γ = tan Δλ sin φ.
  const radians = Math.PI / 180;
  const trueNorth = -Math.atan(Math.tan((longitude - 3) * radians) * Math.sin(latitude * radians)) / radians;
  const { data } = runOperation(eastFacing, { operation: 'sun-exposure' });
  expect(largestGap(data, sunExposure(eastFacing, { latitude, trueNorth }).data)).toBeLessThan(1e-5);
  expect(largestGap(data, sunExposure(eastFacing, { latitude }).data)).toBeGreaterThan(1e-3);
});

test('lists of lights must be of one length', () => {
  const options = { azimuths: [0, 90, 180], altitudes: [10, 20] };
  expect(() => runOperation(gridOf([[0]]), { operation: 'illuminate', options })).toThrow(
    /altitudes must be one number or 3/,
  );
});
