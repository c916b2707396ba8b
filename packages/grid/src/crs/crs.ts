/**
 * A coordinate reference system, as plain data. `@terrain/georef` makes, reads and writes these; this package only
 * needs them to turn map steps into ground metres. Coordinates are always x first: longitude, or easting.
 */
export type Crs = GeographicCrs | ProjectedCrs | LocalCrs;

/** What every kind of coordinate system has. */
export interface CrsIdentity {
  readonly name: string;
  /** The EPSG code of the horizontal system, where it has one. */
  readonly epsg?: number;
  /** What heights are measured from, where that is known. */
  readonly vertical?: VerticalCrs;
}

/** Longitude and latitude. */
export interface GeographicCrs extends CrsIdentity {
  readonly kind: 'geographic';
  readonly datum: Datum;
  readonly unit: AngularUnit;
}

/** Eastings and northings on a map projection, such as a UTM zone. */
export interface ProjectedCrs extends CrsIdentity {
  readonly kind: 'projected';
  /** The longitudes and latitudes that are projected. */
  readonly base: GeographicCrs;
  readonly projection: Projection;
  readonly unit: LinearUnit;
  /** Only where x and y do not point as the method has them: east and north, or west and south if south-oriented. */
  readonly axes?: Axes;
}

/** The way in which a projected coordinate grows. */
export type AxisDirection = 'east' | 'west' | 'north' | 'south';

/** The ways in which x and y grow, for the few systems in which those are not east and north. */
export type Axes = readonly [x: AxisDirection, y: AxisDirection];

/** A plane with no known place on the globe: a site grid, a game world. */
export interface LocalCrs extends CrsIdentity {
  readonly kind: 'local';
  readonly unit: LinearUnit;
}

/** The surface that heights are measured from, and their unit. */
export interface VerticalCrs {
  readonly name: string;
  readonly epsg?: number;
  /** The name of the surface, or `ellipsoid`. */
  readonly datum: string;
  readonly unit: LinearUnit;
  /** Values are depths, which grow downward. */
  readonly isDepth?: true;
}

/** A unit of length, such as the US survey foot, with its size in metres. */
export interface LinearUnit {
  readonly name: string;
  /** The length of one unit. */
  readonly metres: number;
}

/** A unit of longitude and latitude, such as the grad, with its size in degrees. */
export interface AngularUnit {
  readonly name: string;
  /** The size of one unit. */
  readonly degrees: number;
}

/** The shape of the globe, from which ground distances in longitude and latitude are worked out. */
export interface Ellipsoid {
  readonly name: string;
  /** Metres. */
  readonly semiMajorAxis: number;
  /** 0 for a sphere. */
  readonly inverseFlattening: number;
}

/** An ellipsoid and how it sits on the globe. The same coordinates on two datums can be hundreds of metres apart. */
export interface Datum {
  readonly name: string;
  readonly ellipsoid: Ellipsoid;
  /** Degrees east of Greenwich. */
  readonly primeMeridian: number;
  /**
   * The Helmert shift to WGS 84: three translations in metres, then optionally three position-vector rotations in
   * arc-seconds and a scale in parts per million. Absent when it is not known.
   */
  readonly toWgs84?: readonly number[];
}

/** The projections that Terrain can compute. `-a` and `-b` are EPSG's variants A and B. */
export type ProjectionMethod =
  | 'albers'
  | 'cassini'
  | 'cube-face'
  | 'equirectangular'
  | 'lambert-azimuthal'
  | 'lambert-conic-1sp'
  | 'lambert-conic-2sp'
  | 'lambert-cylindrical'
  | 'mercator-a'
  | 'mercator-b'
  | 'oblique-mercator-a'
  | 'oblique-mercator-b'
  | 'oblique-stereographic'
  | 'polar-stereographic-a'
  | 'polar-stereographic-b'
  | 'polyconic'
  | 'sinusoidal'
  | 'transverse-mercator'
  | 'transverse-mercator-south'
  | 'web-mercator';

/** Angles are degrees and lengths are metres, whatever the units of the system. */
export interface ProjectionParameters {
  readonly latitudeOfOrigin?: number;
  readonly centralMeridian?: number;
  readonly standardParallel1?: number;
  readonly standardParallel2?: number;
  readonly azimuth?: number;
  readonly gridAngle?: number;
  readonly scaleFactor?: number;
  readonly falseEasting?: number;
  readonly falseNorthing?: number;
}

/** A projection that Terrain can compute, so that points can be transformed to and from it. */
export interface KnownProjection extends ProjectionParameters {
  readonly method: ProjectionMethod;
}

/** A method that Terrain cannot compute. Analysis in map units still works; transforming points is an error. */
export interface OtherProjection {
  readonly method: 'other';
  readonly name: string;
  /** The parameters as they were written, so that they can be written again. */
  readonly parameters: Readonly<Record<string, number>>;
}

/** How a projected system flattens the globe: a method and its parameters. */
export type Projection = KnownProjection | OtherProjection;
