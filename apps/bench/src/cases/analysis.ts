import { createTransform, utm, warp, WGS84 } from '@terrain/georef';
import { type Bounds, gridBounds, cellSpacing, distanceField, focalMean, type Grid } from '@terrain/grid';
import { aspect, geomorphons, ruggedness, slope } from '@terrain/stats';
import { hillshade, skyView, viewshed } from '@terrain/visibility';
import { type Case, middleCell } from './case.js';

function gdaldem(operation: string): Pick<Case, 'peer' | 'job'> {
  return { peer: 'GDAL', job: () => `gdal.DEMProcessing('', source, '${operation}', format='MEM')` };
}

/** About the median, from a hundred cells. */
export function middleHeight({ data }: Grid): number {
  const heights = Float32Array.from(
    { length: 101 },
    (_, index) => data[Math.floor((index * data.length) / 101)] ?? NaN,
  );
  return heights.sort()[50] ?? NaN;
}

/** The grid, taken to be in UTM, onto as many cells of longitude and latitude. */
function degreeBounds(dem: Grid): Bounds {
  const [west, south, east, north] = gridBounds(dem);
  const { forward } = createTransform(utm(11), WGS84);
  return [...forward([west, south]), ...forward([east, north])];
}

const viewFromTower: Case['run'] = (dem, options) =>
  viewshed(dem, { ...options, observer: middleCell(dem), observerHeight: 100 });

export const ANALYSIS: readonly Case[] = [
  { name: 'slope', run: slope, ...gdaldem('slope'), targets: { fresh: 2.5, out: 12 }, unit: '°' },
  {
    name: 'aspect',
    run: aspect,
    ...gdaldem('aspect'),
    targets: { fresh: 2.5, out: 12 },
    difference: (ours, theirs) => 180 - Math.abs(180 - Math.abs(ours - theirs)),
    unit: '°',
  },
  {
    name: 'hillshade',
    run: hillshade,
    ...gdaldem('hillshade'),
    targets: { fresh: 1.3, out: 8 },
    // GDAL writes bytes from 1 to 255.
    difference: (ours, theirs) => Math.abs(1 + 254 * ours - theirs),
    unit: ' of 255',
  },
  {
    name: 'viewshed',
    run: viewFromTower,
    peer: 'GRASS',
    job: (dem) =>
      `r.viewshed --q --o -c -r -b input=dem output=result coordinates=${middleCell(dem).join()} observer_elevation=100 memory=4000`,
    rounds: 5,
    isPeerSlow: true,
    targets: { fresh: 40 },
    unit: '',
  },
  {
    // GDAL's method is approximate, and ours is exact, so there is no target.
    name: 'viewshed',
    run: viewFromTower,
    peer: 'GDAL',
    job: (dem) => `viewshed(source, ${middleCell(dem).join()}, 100)`,
    rounds: 3,
    targets: {},
    unit: '',
  },
  {
    name: 'sky-view',
    run: (dem, options) => skyView(dem, { ...options, radius: 600, directions: 16, weighting: 'cosine' }),
    peer: 'SAGA',
    job: () => 'saga_cmd -f=s -c=1 ta_lighting 3 -DEM dem.tif -SVF result.tif -RADIUS 600 -NDIRS 16 -METHOD 0',
    size: 1024,
    rounds: 5,
    isPeerSlow: true,
    targets: { fresh: 12 },
    unit: '',
  },
  { name: 'ruggedness', run: ruggedness, ...gdaldem('TRI'), targets: { fresh: 1.3, out: 8 }, unit: ' m' },
  {
    name: 'geomorphons',
    // GRASS stops short of its search distance, and its threshold is 1°.
    run: (dem, options) => geomorphons(dem, { ...options, radiusCells: 19.99, flatGrade: Math.tan(Math.PI / 180) }),
    peer: 'GRASS',
    job: () => 'r.geomorphon --q --o elevation=dem forms=result search=20',
    size: 1024,
    rounds: 5,
    isPeerSlow: true,
    targets: { fresh: 12 },
    // GRASS counts from 1, and has spur and hollow the other way round.
    difference: (ours, theirs) => Number([1, 2, 3, 4, 7, 6, 5, 8, 9, 10][ours] !== theirs),
    unit: ' (1 is another class)',
    border: 20,
  },
  {
    name: 'focal-mean',
    run: (dem, options) => focalMean(dem, { ...options, radiusCells: 25 }),
    peer: 'SciPy',
    job: () => 'ndimage.uniform_filter(z, 51)',
    targets: { fresh: 1.5 },
    unit: ' m',
    border: 25,
  },
  {
    name: 'distance-field',
    run: (dem, options) => distanceField(dem, { ...options, threshold: middleHeight(dem) }),
    peer: 'SciPy',
    job: (dem) => `ndimage.distance_transform_edt(z < ${middleHeight(dem)}, sampling=${cellSpacing(dem).x})`,
    targets: { fresh: 4 },
    unit: ' m',
  },
  {
    name: 'warp',
    run: (dem, options) =>
      warp(
        { ...dem, crs: utm(11) },
        { ...options, crs: WGS84, bounds: degreeBounds(dem), width: dem.width, height: dem.height },
      ),
    peer: 'GDAL',
    job: (dem) =>
      `gdal.Warp('', source, format='MEM', srcSRS='EPSG:32611', dstSRS='EPSG:4326', resampleAlg='bilinear', dstNodata=numpy.nan, outputBounds=[${degreeBounds(dem).join()}], width=${dem.width}, height=${dem.height})`,
    rounds: 3,
    targets: { fresh: 3 },
    unit: ' m',
  },
];
