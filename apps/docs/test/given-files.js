import { cp, readFile, writeFile } from 'node:fs/promises';
import { BUNDLED_DEM } from '@terrain/fixtures';
import { crop, mapGrid, resample } from '@terrain/grid';
import { leastCostPath } from '@terrain/hikers';
import { writeTracks } from '@terrain/io';
import { readGridFile, writeGridFile } from '@terrain/io/node';
import { openStore } from '@terrain/store-sqlite';

const ROADS = new URL('../../../fixtures/made-up-roads.osm', import.meta.url);
/** The ground of the bundled DEM in a ninth of the cells, to keep the examples quick. */
const dem = resample(await readGridFile(BUNDLED_DEM), { width: 134, height: 114 });
const { track } = leastCostPath(dem, { from: [-84.335, 36.605], to: [-84.31, 36.59] });

const raster = (make) => (path) => writeGridFile(path, make());
const text = (make) => async (path) => writeFile(path, await make());

/** The files that a page finds in its folder if it names them, and how to make each. */
export const GIVEN_FILES = {
  'fixtures/': async (path) => {
    for (const name of ['jacksboro.tif', 'made-up-roads.osm']) await cp(new URL(name, ROADS), `${path}/${name}`);
  },
  'dem.tif': raster(() => dem),
  'west.tif': raster(() => crop(dem, { column: 0, row: 0, width: 50, height: 114 })),
  'middle.tif': raster(() => crop(dem, { column: 50, row: 0, width: 40, height: 114 })),
  'east.tif': raster(() => crop(dem, { column: 90, row: 0, width: 44, height: 114 })),
  'lakes.tif': raster(() => mapGrid(dem, (height) => Number(height < 300))),
  'mask.tif': raster(() => mapGrid(dem, (height) => Number(height > 400))),
  'walk.gpx': text(() => writeTracks(track)),
  'survey.csv': text(() => 'x,y,z\n380000,3800000,812.5\n380040,3800030,815\n'),
  'roads.osm': text(() => readFile(ROADS)),
  'world.gpkg': async (path) => {
    const store = await openStore(path);
    await store.importGrid('hills', dem);
    await store.close();
  },
};
