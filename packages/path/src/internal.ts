// What Terrain's packages share among themselves. Not for users: anything here may change in any release.
export { checkPath } from './core/check-path.js';
export { checkSameCrs } from './core/check-same-crs.js';
export { stretches } from './core/stretches.js';
export { checkGradeLimit } from './metrics/grade-limit.js';
export { stretchProfiles, type StretchProfile } from './metrics/distance.js';
export { flatten, planeAt, planeOf } from './core/plane.js';
export { visitCorridor } from './distance/corridor.js';
export { EdgeIndex } from './distance/edge-index.js';
export { edgesOf } from './distance/edges.js';
export { traverseSegment } from './distance/traverse-segment.js';
export { visitEdgesOnGrid } from './distance/edges-on-grid.js';
