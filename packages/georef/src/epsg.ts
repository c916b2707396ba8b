export { epsgRegistry, epsgVertical } from './registry/epsg-registry.js';
