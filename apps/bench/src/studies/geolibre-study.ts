import { utm } from '@terrain/georef';
import { type AnyGrid, type Grid, mapGrid } from '@terrain/grid';
import { readGrid, writeGrid } from '@terrain/io';
import { middleHeight } from '../cases/analysis.js';
import { middleCell } from '../cases/case.js';
import { CASES } from '../cases/cases.js';
import { benchGrids } from '../grids.js';
import { loadGeolibre } from '../peers/geolibre.js';
import { race, secondsUntil } from '../race.js';
import type { Study } from './study.js';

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
        const ours = async (): Promise<unknown> => writeGrid(each.run(await readGrid(dem), {}), { format: 'cog' });
        const theirs = (): Promise<number> =>
          secondsUntil(() => geolibre(`${command} --output=result.tif`, { ...others, 'dem.tif': dem }));
        await ours();
        rows.push({ grid: name, operation, ...(await race({ ours, peer: 'geolibre-wasm', theirs, rounds: 1 })) });
      }
    }
    return rows;
  },
};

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
