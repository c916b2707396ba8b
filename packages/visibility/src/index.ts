export { hillshade, type HillshadeOptions, type LightOptions, type Shading } from './shading/hillshade.js';
