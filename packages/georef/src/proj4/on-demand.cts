declare const require: (name: string) => unknown;

/** For Node.js, where loading proj4 takes as long as starting up, and most programs never project anything. */
export = (): unknown => require('proj4');
