// What Terrain's packages share among themselves. Not for users: anything here may change in any release.
export { horizonMargin } from './horizon/find-horizon.js';
