import proj4 from 'proj4';

/** For browsers and bundlers. Node.js gets `on-demand.cts`, through the manifest's `imports`. */
export default (): typeof proj4 => proj4;
