import type { KnownProjection, ProjectionMethod, ProjectionParameters } from '@terrain/grid';

export type ParameterName = keyof ProjectionParameters;

export interface MethodSpec {
  /** Its name in WKT1, as GDAL writes it. */
  readonly wkt: string;
  /** Its name in PROJ. */
  readonly proj: string;
  /** Besides the false easting and northing, which every method has. */
  readonly parameters: readonly ParameterName[];
  /** Whether WKT1 calls the origin a centre. */
  readonly centred?: true;
}

const ORIGIN = ['latitudeOfOrigin', 'centralMeridian'] as const;
const SCALED = [...ORIGIN, 'scaleFactor'] as const;
const CONIC = [...ORIGIN, 'standardParallel1', 'standardParallel2'] as const;
const CYLINDRICAL = ['standardParallel1', 'centralMeridian'] as const;
const OBLIQUE = [...ORIGIN, 'azimuth', 'gridAngle', 'scaleFactor'] as const;

export const METHODS: Readonly<Record<ProjectionMethod, MethodSpec>> = {
  albers: { wkt: 'Albers_Conic_Equal_Area', proj: 'aea', parameters: CONIC, centred: true },
  cassini: { wkt: 'Cassini_Soldner', proj: 'cass', parameters: ORIGIN },
  equirectangular: { wkt: 'Equirectangular', proj: 'eqc', parameters: [...CYLINDRICAL, 'latitudeOfOrigin'] },
  'lambert-azimuthal': { wkt: 'Lambert_Azimuthal_Equal_Area', proj: 'laea', parameters: ORIGIN, centred: true },
  'lambert-conic-1sp': { wkt: 'Lambert_Conformal_Conic_1SP', proj: 'lcc', parameters: SCALED },
  'lambert-conic-2sp': { wkt: 'Lambert_Conformal_Conic_2SP', proj: 'lcc', parameters: CONIC },
  'lambert-cylindrical': { wkt: 'Cylindrical_Equal_Area', proj: 'cea', parameters: CYLINDRICAL },
  'mercator-a': { wkt: 'Mercator_1SP', proj: 'merc', parameters: ['centralMeridian', 'scaleFactor'] },
  'mercator-b': { wkt: 'Mercator_2SP', proj: 'merc', parameters: CYLINDRICAL },
  'oblique-mercator-a': { wkt: 'Hotine_Oblique_Mercator', proj: 'omerc', parameters: OBLIQUE, centred: true },
  'oblique-mercator-b': {
    wkt: 'Hotine_Oblique_Mercator_Azimuth_Center',
    proj: 'omerc',
    parameters: OBLIQUE,
    centred: true,
  },
  'oblique-stereographic': { wkt: 'Oblique_Stereographic', proj: 'sterea', parameters: SCALED },
  'polar-stereographic-a': { wkt: 'Polar_Stereographic', proj: 'stere', parameters: SCALED },
  'polar-stereographic-b': { wkt: 'Polar_Stereographic', proj: 'stere', parameters: CYLINDRICAL },
  polyconic: { wkt: 'Polyconic', proj: 'poly', parameters: ORIGIN },
  'transverse-mercator': { wkt: 'Transverse_Mercator', proj: 'tmerc', parameters: SCALED },
  'transverse-mercator-south': { wkt: 'Transverse_Mercator_South_Orientated', proj: 'tmerc', parameters: SCALED },
  'web-mercator': { wkt: 'Mercator_1SP', proj: 'webmerc', parameters: ['centralMeridian'] },
};

export const METHOD_NAMES = Object.keys(METHODS) as ProjectionMethod[];

export function parametersOf(method: ProjectionMethod): ParameterName[] {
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
    default:
      return [method, given];
  }
}
