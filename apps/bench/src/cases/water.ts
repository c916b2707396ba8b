import { breachDepressions, fillDepressions, flowAccumulation } from '@terrain/hydro';
import type { Case } from './case.js';

const SAGA = 'saga_cmd -f=s -c=1';
const BESIDE_SAGA = { peer: 'SAGA', rounds: 3, isPeerSlow: true, targets: {} } as const;

const d8: Case['run'] = (dem) => flowAccumulation(dem);
const multiple: Case['run'] = (dem) => flowAccumulation(dem, { method: 'multiple' });

/** The fastest hydrology library, RichDEM, is not packaged, so the target is a multiple of the time of GDAL's slope. */
function within(multiple: number): Omit<Case, 'name' | 'run'> {
  return {
    peer: 'GDAL',
    job: () => "gdal.DEMProcessing('', source, 'slope', format='MEM')",
    isYardstick: true,
    rounds: 5,
    targets: { fresh: 1 / multiple },
    bytesPerCell: 16,
    unit: '',
  };
}

/** SAGA cannot route over flats, so its accumulation starts from its own sloping fill, and differs from ours. */
function sagaFlow(method: number): Omit<Case, 'name' | 'run'> {
  const job = `${SAGA} ta_preprocessor 5 -ELEV dem.tif -FILLED sloped.tif -MINSLOPE 0.01 && ${SAGA} ta_hydrology 0 -ELEVATION sloped.tif -FLOW result.tif -METHOD ${method} -FLOW_UNIT 0`;
  return {
    ...BESIDE_SAGA,
    job: () => job,
    difference: (ours, theirs) => Math.abs(Math.log2(ours / theirs)),
    unit: ' doublings',
  };
}

export const WATER: readonly Case[] = [
  { name: 'water-fill', run: fillDepressions, ...within(1) },
  { name: 'water-breach', run: breachDepressions, ...within(4) },
  { name: 'water-d8', run: d8, ...within(1.5) },
  { name: 'water-multiple', run: multiple, ...within(4) },
  {
    name: 'saga-fill',
    run: fillDepressions,
    ...BESIDE_SAGA,
    job: () => `${SAGA} ta_preprocessor 5 -ELEV dem.tif -FILLED result.tif -MINSLOPE 0`,
    unit: ' m',
  },
  { name: 'saga-d8', run: d8, ...sagaFlow(0) },
  { name: 'saga-multiple', run: multiple, ...sagaFlow(4) },
];
