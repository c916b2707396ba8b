export { eastRow, northRow, setGradient, setRows } from '../../grid/assembly/gradient.kernel';
export { addLight, addLit, addSky } from './light-sums';
export { nearHorizon } from './near-horizon';
export { setPlanes } from './planes';
export { addSeenGround } from './seen-ground';
