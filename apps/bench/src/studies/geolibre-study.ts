import { utm } from '@terrain/georef';
import { type AnyGrid, type Grid, mapGrid } from '@terrain/grid';
import { readGrid, readTracks, writeGrid, writeTracks } from '@terrain/io';
import { trackMetrics } from '@terrain/path';
import { contours } from '@terrain/render';
import { middleHeight } from '../cases/analysis.js';
import { type Case, middleCell } from '../cases/case.js';
import { CASES } from '../cases/cases.js';
import { benchGrids } from '../grids.js';
import { compare } from '../measure.js';
import { type Geolibre, loadGeolibre } from '../peers/geolibre.js';
import { race, secondsUntil } from '../race.js';
import type { Row, Study } from './study.js';

const PEER = 'geolibre-wasm';

/** Its tool for each of our cases that it has one for. */
const COMMANDS: Readonly<Record<string, string>> = {
  slope: 'slope --input=dem.tif --units=degrees',
  aspect: 'aspect --input=dem.tif',
  hillshade: 'hillshade --input=dem.tif --altitude=45 --azimuth=315',
  ruggedness: 'ruggedness_index --input=dem.tif',
  'focal-mean': 'mean_filter --input=dem.tif --filter_size_x=51 --filter_size_y=51',
  'distance-field': 'euclidean_distance --input=high.tif',
  warp: 'reproject_raster --input=dem.tif --epsg=4326 --method=bilinear',
  viewshed: 'viewshed --input=dem.tif --stations=middle.geojson --height=100',
  geomorphons: 'geomorphons --input=dem.tif --search_distance=20 --flatness_threshold=1',
  'sky-view': 'sky_view_factor --dem=dem.tif --az_fraction=22.5 --max_dist=600',
  'water-fill': 'fill_depressions --dem=dem.tif --fix_flats=false',
  'water-breach': 'breach_depressions_least_cost --dem=dem.tif',
  'water-d8': 'flow_accum_full_workflow --dem=dem.tif --out_type=cells',
  'water-multiple': 'fd8_flow_accum --dem=dem.tif --out_type=cells',
  'cost-surface': 'cost_distance --source=middle.tif --cost=dem.tif',
};

/** What turns its results into our units, where they differ. */
const SCALES: Readonly<Partial<Record<string, number>>> = { hillshade: 1 / 32767, ruggedness: Math.sqrt(8) };
const doublings = (ours: number, theirs: number): number => Math.abs(Math.log2(ours / theirs));
/** Where the case's own measure does not suit. */
const MEASURES: Readonly<Partial<Record<string, Pick<Case, 'difference' | 'unit'>>>> = {
  hillshade: { difference: undefined, unit: '' },
  'water-fill': { unit: ' m' },
  'water-breach': { unit: ' m' },
  'water-d8': { difference: doublings, unit: ' doublings' },
  'water-multiple': { difference: doublings, unit: ' doublings' },
};

/** It works only on files, so both sides go from the bytes of a plain GeoTIFF to those of a deflated, cloud-optimized one. */
export const geolibreStudy: Study = {
  name: 'geolibre',
  async run({ size = 1024 }) {
    const geolibre = await loadGeolibre();
    if (!geolibre) return [{ peer: 'geolibre-wasm skipped: run npm install --prefix apps/bench/rivals' }];
    const rows = [];
    for (const { name, grid } of await benchGrids(size)) {
      const others = await otherFiles(grid);
      for (const [operation, command] of Object.entries(COMMANDS)) {
        const each = CASES.find((one) => one.name === operation);
        if (!each) throw new Error(`There is no case ${operation}.`);
        const dem = await tiffOf(each.input?.(grid) ?? grid);
        let [ourFile, theirFile]: [Uint8Array, Uint8Array] = [dem, dem];
        const ours = async (): Promise<unknown> =>
          (ourFile = await writeGrid(each.run(await readGrid(dem), {}), { format: 'cog' }));
        const theirs = (): Promise<number> =>
          secondsUntil(
            async () => (theirFile = await geolibre(`${command} --output=result.tif`, { ...others, 'dem.tif': dem })),
          );
        await ours();
        const times = await race({ ours, peer: PEER, theirs, rounds: 1 });
        rows.push({ grid: name, operation, ...times, 'mean difference': await gapOf(each, ourFile, theirFile) });
      }
      rows.push({ grid: name, operation: 'contours', ...(await raceContours(await tiffOf(grid), geolibre)) });
    }
    return rows;
  },
};

async function gapOf(each: Case, ourFile: Uint8Array, theirFile: Uint8Array): Promise<string> {
  const [ours, theirs] = [await readGrid(ourFile), await readGrid(theirFile)];
  if (ours.width !== theirs.width || ours.height !== theirs.height) return 'on other cells';
  const [measure, scale] = [{ ...each, ...MEASURES[each.name] }, SCALES[each.name] ?? 1];
  const { meanDifference } = compare(
    measure,
    ours,
    theirs.data.map((value) => scale * value),
  );
  return `${meanDifference?.toPrecision(2) ?? '-'}${measure.unit}`;
}

/** To GeoJSON in longitude and latitude. The difference is in the length of all the lines. */
async function raceContours(dem: Uint8Array, geolibre: Geolibre): Promise<Row> {
  const files: [string, Uint8Array] = ['', dem];
  const command = 'contours_from_raster --input=dem.tif --interval=100 --output=result.geojson';
  const ours = async (): Promise<unknown> =>
    (files[0] = await writeTracks(contours(await readGrid(dem), { interval: 100 }), { format: 'geojson' }));
  const theirs = (): Promise<number> =>
    secondsUntil(async () => (files[1] = await geolibre(command, { 'dem.tif': dem })));
  await ours();
  const times = await race({ ours, peer: PEER, theirs, rounds: 1 });
  const lengthOf = async (file: string | Uint8Array): Promise<number> =>
    (await readTracks(Buffer.from(file))).reduce((sum, line) => sum + trackMetrics(line).distance, 0);
  const gap = Math.abs((await lengthOf(files[0])) / (await lengthOf(files[1])) - 1);
  return { ...times, 'mean difference': `${(100 * gap).toPrecision(2)}% of length` };
}

function tiffOf(grid: AnyGrid): Promise<Uint8Array> {
  return writeGrid({ ...grid, crs: utm(11) }, { compression: 'none' });
}

/** What it takes as a file where we take an option. */
async function otherFiles(dem: Grid): Promise<Record<string, Uint8Array>> {
  const threshold = middleHeight(dem);
  const station = { type: 'Feature', properties: {}, geometry: { type: 'Point', coordinates: middleCell(dem) } };
  const crs = { type: 'name', properties: { name: 'EPSG:32611' } };
  return {
    'high.tif': await tiffOf(mapGrid(dem, (height) => Number(height >= threshold))),
    'middle.tif': await tiffOf(mapGrid(dem, (_, column, row) => Number(column === dem.width >> 1 && row === column))),
    'middle.geojson': Buffer.from(JSON.stringify({ type: 'FeatureCollection', crs, features: [station] })),
  };
}
