import { need, python } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { epsgRegistry } from '../epsg.js';
import { createTransform, loadCrs, WGS84 } from '../index.js';

/** Katanga 1955, Palestine 1923 and Monte Mario (Rome), which PROJ does not shift in the middle of their areas. */
const UNSHIFTED = [4695, 4281, 4806];

test('every datum whose shift has rotations is placed as PROJ places it', async (context) => {
  need(context, 'gdal');
  const rotated = epsgRegistry
    .geographic()
    .filter(({ epsg, datum }) => datum.toWgs84?.slice(3, 6).some(Boolean) && !UNSHIFTED.includes(epsg));
  expect(rotated.length).toBeGreaterThan(70);
  const systems = [...rotated, ...(await Promise.all([28992, 7415, 31370, 2393, 2169].map((code) => loadCrs(code))))];
  const script = `
def system(code):
    each = osr.SpatialReference()
    each.ImportFromEPSG(code)
    each.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return each
answer = []
for own in map(system, given):
    area = own.GetAreaOfUse()
    west, east = area.west_lon_degree, area.east_lon_degree
    place = [(west + east) / 2 if west < east else west + 1, (area.south_lat_degree + area.north_lat_degree) / 2]
    answer.append([place, osr.CoordinateTransformation(system(4326), own).TransformPoint(*place)[:2]])`;
  const answers = python(
    script,
    systems.map(({ epsg }) => epsg),
  );
  const misplaced = systems.flatMap((crs, index) => {
    const [[longitude, latitude], theirs] = answers[index];
    const [x, y] = createTransform(crs, WGS84).forward(theirs);
    const metres = 111_000 * Math.hypot((x - longitude) * Math.cos((latitude * Math.PI) / 180), y - latitude);
    // PROJ picks among regional shifts, which differ by a few metres.
    return metres < 6 ? [] : [`${crs.name}: ${metres} m`];
  });
  expect(misplaced).toEqual([]);
});
