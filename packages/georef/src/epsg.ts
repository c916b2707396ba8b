export { epsgRegistry } from './registry/epsg-registry.js';
