export { aspect } from './gradient/aspect.js';
export { slope, type SlopeOptions, type SlopeUnit } from './gradient/slope.js';
export { summarize, type Summary } from './summary/summarize.js';
