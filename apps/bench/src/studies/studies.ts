import { commandStudy } from './command-study.js';
import { geolibreStudy } from './geolibre-study.js';
import { geotiffStudy } from './geotiff-study.js';
import { tableStudy } from './table-study.js';
import { dabStudy } from './dab-study.js';
import { erosionStudy } from './erosion-study.js';
import { noiseStudy } from './noise-study.js';
import { contourStudy } from './contour-study.js';
import { rideStudies } from './ride-studies.js';
import { routeStudy } from './route-study.js';
import { scalingStudy, threadStudy } from './scaling-study.js';
import { storeStudy } from './store-study.js';
import type { Study } from './study.js';

export const STUDIES: readonly Study[] = [
  // One to a line.
  contourStudy,
  commandStudy,
  geotiffStudy,
  geolibreStudy,
  tableStudy,
  routeStudy,
  ...rideStudies,
  noiseStudy,
  dabStudy,
  erosionStudy,
  storeStudy,
  scalingStudy,
  threadStudy,
];
