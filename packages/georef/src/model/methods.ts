import type { KnownProjection, ProjectionMethod, ProjectionParameters } from '@terrain/grid';

export type ParameterName = keyof ProjectionParameters;

export interface MethodSpec {
  /** Its names in WKT1 as GDAL writes it, in ESRI's WKT, and in WKT2. */
  readonly names: readonly [wkt1: string, esri: string, wkt2: string];
  /** Its name in PROJ, if it has one. */
  readonly proj?: string;
  /** Besides the false easting and northing, which every method has. */
  readonly parameters: readonly ParameterName[];
}

const ORIGIN = ['latitudeOfOrigin', 'centralMeridian'] as const;
const SCALED = [...ORIGIN, 'scaleFactor'] as const;
const CONIC = [...ORIGIN, 'standardParallel1', 'standardParallel2'] as const;
const CYLINDRICAL = ['standardParallel1', 'centralMeridian'] as const;
const OBLIQUE = [...ORIGIN, 'azimuth', 'gridAngle', 'scaleFactor'] as const;

function spec(
  proj: string | undefined,
  parameters: readonly ParameterName[],
  ...names: MethodSpec['names']
): MethodSpec {
  return { names, proj, parameters };
}

// prettier-ignore
export const METHODS: Readonly<Record<ProjectionMethod, MethodSpec>> = {
  albers: spec('aea', CONIC, 'Albers_Conic_Equal_Area', 'Albers', 'Albers Equal Area'),
  cassini: spec('cass', ORIGIN, 'Cassini_Soldner', 'Cassini', 'Cassini-Soldner'),
  'cube-face': spec(undefined, ORIGIN, 'Equi_Angular_Cube_Face', 'Equi_Angular_Cube_Face', 'Equi-angular cube face'),
  equirectangular: spec('eqc', [...CYLINDRICAL, 'latitudeOfOrigin'],
    'Equirectangular', 'Equidistant_Cylindrical', 'Equidistant Cylindrical'),
  'lambert-azimuthal': spec('laea', ORIGIN,
    'Lambert_Azimuthal_Equal_Area', 'Lambert_Azimuthal_Equal_Area', 'Lambert Azimuthal Equal Area'),
  'lambert-conic-1sp': spec('lcc', SCALED,
    'Lambert_Conformal_Conic_1SP', 'Lambert_Conformal_Conic', 'Lambert Conic Conformal (1SP)'),
  'lambert-conic-2sp': spec('lcc', CONIC,
    'Lambert_Conformal_Conic_2SP', 'Lambert_Conformal_Conic', 'Lambert Conic Conformal (2SP)'),
  'lambert-cylindrical': spec('cea', CYLINDRICAL,
    'Cylindrical_Equal_Area', 'Cylindrical_Equal_Area', 'Lambert Cylindrical Equal Area'),
  'mercator-a': spec('merc', ['centralMeridian', 'scaleFactor'], 'Mercator_1SP', 'Mercator_1SP', 'Mercator (variant A)'),
  'mercator-b': spec('merc', CYLINDRICAL, 'Mercator_2SP', 'Mercator', 'Mercator (variant B)'),
  'oblique-mercator-a': spec('omerc', OBLIQUE,
    'Hotine_Oblique_Mercator', 'Rectified_Skew_Orthomorphic_Natural_Origin', 'Hotine Oblique Mercator (variant A)'),
  'oblique-mercator-b': spec('omerc', OBLIQUE,
    'Hotine_Oblique_Mercator_Azimuth_Center', 'Rectified_Skew_Orthomorphic_Center', 'Hotine Oblique Mercator (variant B)'),
  'oblique-stereographic': spec('sterea', SCALED, 'Oblique_Stereographic', 'Double_Stereographic', 'Oblique Stereographic'),
  'polar-stereographic-a': spec('stere', SCALED,
    'Polar_Stereographic', 'Polar_Stereographic', 'Polar Stereographic (variant A)'),
  'polar-stereographic-b': spec('stere', CYLINDRICAL,
    'Polar_Stereographic', 'Stereographic_North_Pole', 'Polar Stereographic (variant B)'),
  polyconic: spec('poly', ORIGIN, 'Polyconic', 'Polyconic', 'American Polyconic'),
  sinusoidal: spec('sinu', ['centralMeridian'], 'Sinusoidal', 'Sinusoidal', 'Sinusoidal'),
  'transverse-mercator': spec('tmerc', SCALED, 'Transverse_Mercator', 'Transverse_Mercator', 'Transverse Mercator'),
  'transverse-mercator-south': spec('tmerc', SCALED,
    'Transverse_Mercator_South_Orientated', 'Transverse_Mercator_South_Orientated', 'Transverse Mercator (South Orientated)'),
  'web-mercator': spec('webmerc', ['centralMeridian'],
    'Mercator_1SP', 'Mercator_Auxiliary_Sphere', 'Popular Visualisation Pseudo Mercator'),
};

export const METHOD_NAMES = Object.keys(METHODS) as ProjectionMethod[];

function parametersOf(method: ProjectionMethod): ParameterName[] {
  return [...METHODS[method].parameters, 'falseEasting', 'falseNorthing'];
}

export function isLength(name: ParameterName): boolean {
  return name === 'falseEasting' || name === 'falseNorthing';
}

/** A parameter, or the value that leaving it out means. */
export function parameterValue(parameters: ProjectionParameters, name: ParameterName): number {
  if (name === 'gridAngle') return parameters.gridAngle ?? parameters.azimuth ?? 0;
  return parameters[name] ?? (name === 'scaleFactor' ? 1 : 0);
}

/** The parameters of a projection, with every one that its method takes. */
export function parameterEntries(projection: KnownProjection): [ParameterName, number][] {
  return parametersOf(projection.method).map((name) => [name, parameterValue(projection, name)]);
}

/**
 * A projection with exactly its method's parameters. Formats give the variants of a method one name, so the variant is
 * chosen here, by which parameters are present.
 */
export function createProjection(family: ProjectionMethod, given: ProjectionParameters): KnownProjection {
  const [method, parameters] = chooseVariant(family, given);
  return { method, ...Object.fromEntries(parameterEntries({ ...parameters, method })) };
}

/** `createProjection`, or undefined if the variant has no place for the scale given, which would move every point. */
export function exactProjection(family: ProjectionMethod, given: ProjectionParameters): KnownProjection | undefined {
  const projection = createProjection(family, given);
  return (projection.scaleFactor ?? 1) === Math.abs(given.scaleFactor ?? 1) ? projection : undefined;
}

function chooseVariant(
  method: ProjectionMethod,
  given: ProjectionParameters,
): [ProjectionMethod, ProjectionParameters] {
  const { latitudeOfOrigin = 0, standardParallel1, standardParallel2, scaleFactor = 1 } = given;
  switch (method) {
    case 'mercator-a':
    case 'mercator-b': {
      const parallel =
        standardParallel1 ?? (latitudeOfOrigin !== 0 && scaleFactor === 1 ? latitudeOfOrigin : undefined);
      const isScaled = parallel === undefined || (parallel === 0 && scaleFactor !== 1);
      return isScaled ? ['mercator-a', given] : ['mercator-b', { ...given, standardParallel1: parallel }];
    }
    case 'polar-stereographic-a':
    case 'polar-stereographic-b': {
      const parallel = standardParallel1 ?? latitudeOfOrigin;
      return Math.abs(Math.abs(parallel) - 90) < 1e-9
        ? ['polar-stereographic-a', { ...given, latitudeOfOrigin: 90 * Math.sign(parallel) }]
        : ['polar-stereographic-b', { ...given, standardParallel1: parallel }];
    }
    case 'lambert-conic-1sp':
    case 'lambert-conic-2sp': {
      const first = standardParallel1 ?? latitudeOfOrigin;
      const second = standardParallel2 ?? first;
      const origin = given.latitudeOfOrigin ?? (standardParallel2 === undefined ? first : 0);
      if (first === second && first === origin) return ['lambert-conic-1sp', { ...given, latitudeOfOrigin: origin }];
      return ['lambert-conic-2sp', { ...given, standardParallel1: first, standardParallel2: second }];
    }
    case 'transverse-mercator':
      // ESRI turns the axes with a negative scale.
      return scaleFactor < 0 ? ['transverse-mercator-south', { ...given, scaleFactor: -scaleFactor }] : [method, given];
    default:
      return [method, given];
  }
}
