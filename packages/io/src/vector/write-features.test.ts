import { writeFileSync } from 'node:fs';
import { need, python, scratchFolder } from '@terrain/fixtures';
import { utm, WGS84 } from '@terrain/georef';
import { createPath } from '@terrain/path';
import { expect, test } from 'vitest';
import { writeFeatures } from '../index.js';

const at = (...offsets) => offsets.map(([east, north]) => [380_000 + east, 3_800_000 + north]);
const outline = at([0, 0], [0, 100], [100, 100], [100, 0]);
const hole = at([10, 10], [20, 10], [20, 20], [10, 20]);
const features = [
  { type: 'Polygon', coordinates: [outline, hole] },
  { type: 'MultiPolygon', coordinates: [[hole], [at([50, 50], [60, 50], [50, 60])]] },
  { type: 'LineString', coordinates: at([0, 0], [30, 40]) },
  { type: 'MultiLineString', coordinates: [at([0, 0], [3, 4]), at([0, 0], [6, 8])] },
  createPath(hole, { closed: true }),
  { type: 'Point', coordinates: at([7, 0])[0] },
  { type: 'MultiPoint', coordinates: at([1, 0], [2, 0]) },
].map((geometry, index) => ({ geometry, properties: { name: `<${index}> & "é", so`, level: index - 1.5 } }));

test('GDAL reads the shapes, places and properties in every format', async (context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  const files = ['geojson', 'kml', 'csv'].map((format) => [path(`shapes.${format}`), { format }]);
  files.push([path('kept.geojson'), { keepCrs: true }]);
  for (const [file, options] of files) writeFileSync(file, await writeFeatures(features, { crs: utm(11), ...options }));
  const read = python(
    `
def system(code):
    crs = osr.SpatialReference(); crs.ImportFromEPSG(code); crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs
def describe(feature):
    shape = feature.GetGeometryRef()
    if not shape.GetSpatialReference(): shape.AssignSpatialReference(system(4326))
    shape.TransformTo(system(32611))
    size = [lambda: shape.GetEnvelope()[1] - 380000, shape.Length, shape.GetArea][shape.GetDimension()]()
    return [shape.GetGeometryName(), round(size, 1), feature['name'], float(feature['level'])]
sources = [ogr.Open(path) for path in given]
answer = [[describe(feature) for feature in source.GetLayer()] for source in sources]`,
    files.map(([file]) => file),
  );
  const sizes = {
    POLYGON: [9900],
    MULTIPOLYGON: [150],
    LINESTRING: [50, 40],
    MULTILINESTRING: [15],
    POINT: [7],
    MULTIPOINT: [2],
  };
  const expected = features.map(({ geometry, properties }) => {
    const type = (geometry.type ?? 'LineString').toUpperCase();
    return [type, sizes[type].shift(), properties.name, properties.level];
  });
  expect(read).toEqual(files.map(() => expected));
});

test('rings are closed, with the outline anticlockwise and holes clockwise', async () => {
  const { crs, features: written } = JSON.parse(await writeFeatures(features.slice(0, 1), { keepCrs: true }));
  expect(crs).toBeNull();
  expect(written[0].geometry.coordinates).toEqual([[...outline, outline[0]].reverse(), [...hole, hole[0]].reverse()]);
});

test.for([
  [{ type: 'Circle', coordinates: [1, 2] }, /type must be one of/],
  [{ type: 'LineString', coordinates: [[1, 2]] }, /2 or more for a LineString/],
  [{ type: 'Point', coordinates: [1, NaN] }, /finite numbers/],
  [null, /features\[0\].geometry must be/],
])('%j is refused', async ([geometry, message]) => {
  await expect(writeFeatures([{ geometry }], { crs: WGS84 })).rejects.toThrow(message);
});
