export { egm96 } from './registry/egm96.js';
