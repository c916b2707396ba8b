export { profileChart, type ProfileChartOptions } from './charts/profile-chart.js';
export { colorRamps, type ColorRamp, type ColorRampName } from './color/color-ramps.js';
export type { Color } from './color/color.js';
export { colorize, colorRange, type ColorizeOptions } from './color/colorize.js';
export { drawPath, type DrawPathOptions } from './maps/draw-path.js';
export { shadedRelief, type ShadedReliefOptions } from './maps/shaded-relief.js';
