import type { Crs, CrsIdentity, GeographicCrs, LinearUnit, ProjectedCrs, Projection, VerticalCrs } from '@terrain/grid';
import { RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { nameKey, recogniseDatum, WGS84 } from '../model/datums.js';
import { createProjection, isLength, METHOD_NAMES, METHODS, type ParameterName } from '../model/methods.js';
import { angularUnit, linearUnit, METRE } from '../model/units.js';
import { invalidCrs } from './invalid-crs.js';
import { childOf, childrenOf, nameOf, numberOf, parseWktTree, requireChild, type WktNode } from './wkt-tree.js';

const PARAMETER_NAMES: Readonly<Partial<Record<string, ParameterName>>> = {
  latitudeoforigin: 'latitudeOfOrigin',
  latitudeofcenter: 'latitudeOfOrigin',
  centralmeridian: 'centralMeridian',
  longitudeofcenter: 'centralMeridian',
  standardparallel1: 'standardParallel1',
  standardparallel2: 'standardParallel2',
  azimuth: 'azimuth',
  rectifiedgridangle: 'gridAngle',
  scalefactor: 'scaleFactor',
  falseeasting: 'falseEasting',
  falsenorthing: 'falseNorthing',
};

/** Reads WKT1, the OGC 01-009 grammar as GDAL writes it. */
export function parseWkt(wkt: string): Crs {
  return crsFrom(parseWktTree(wkt));
}

export function parseVerticalWkt(wkt: string): VerticalCrs | undefined {
  const node = parseWktTree(wkt);
  return node.keyword === 'VERT_CS' ? verticalFrom(node) : undefined;
}

function crsFrom(node: WktNode): Crs {
  switch (node.keyword) {
    case 'GEOGCS':
      return geographicFrom(node);
    case 'PROJCS':
      return projectedFrom(node);
    case 'LOCAL_CS':
      return { kind: 'local', ...identityOf(node), unit: linearUnitOf(node) };
    case 'COMPD_CS':
      return {
        ...crsFrom(requireChild(node, 'PROJCS', 'GEOGCS', 'LOCAL_CS')),
        vertical: verticalFrom(requireChild(node, 'VERT_CS')),
      };
    default:
      throw invalidCrs(`${node.keyword} is not a kind of system that maps can be in.`, node.keyword);
  }
}

function identityOf(node: WktNode): CrsIdentity {
  const { texts = [], numbers = [] } = childOf(node, 'AUTHORITY') ?? {};
  const epsg = Number(texts[1] ?? numbers[0]);
  return { name: nameOf(node), ...(texts[0]?.toUpperCase() === 'EPSG' && epsg > 0 && { epsg }) };
}

function linearUnitOf(node: WktNode): LinearUnit {
  const unit = childOf(node, 'UNIT');
  return unit ? linearUnit(numberOf(unit), nameOf(unit)) : METRE;
}

function verticalFrom(node: WktNode): VerticalCrs {
  return { ...identityOf(node), datum: nameOf(childOf(node, 'VERT_DATUM') ?? node), unit: linearUnitOf(node) };
}

function geographicFrom(node: WktNode): GeographicCrs {
  const datum = requireChild(node, 'DATUM');
  const spheroid = requireChild(datum, 'SPHEROID');
  const unit = requireChild(node, 'UNIT');
  const toWgs84 = childOf(datum, 'TOWGS84')?.numbers;
  return recogniseDatum({
    kind: 'geographic',
    ...identityOf(node),
    datum: {
      name: nameOf(datum),
      ellipsoid: {
        name: nameOf(spheroid),
        semiMajorAxis: numberOf(spheroid),
        inverseFlattening: numberOf(spheroid, 1),
      },
      // GDAL writes it in degrees, whatever the system's unit.
      primeMeridian: childOf(node, 'PRIMEM')?.numbers[0] ?? 0,
      ...(toWgs84 && { toWgs84 }),
    },
    unit: angularUnit(numberOf(unit) / RADIANS_PER_DEGREE, nameOf(unit)),
  });
}

function projectedFrom(node: WktNode): ProjectedCrs {
  const base = geographicFrom(requireChild(node, 'GEOGCS'));
  const unit = linearUnitOf(node);
  return { kind: 'projected', ...identityOf(node), base, projection: projectionFrom(node, base, unit), unit };
}

function projectionFrom(node: WktNode, base: GeographicCrs, unit: LinearUnit): Projection {
  const name = nameOf(requireChild(node, 'PROJECTION'));
  const written = childrenOf(node, 'PARAMETER').map((each) => [nameOf(each), numberOf(each)] as const);
  const other: Projection = { method: 'other', name, parameters: Object.fromEntries(written) };
  if (nameKey(name) === 'mercatorauxiliarysphere') return auxiliarySphere(written, unit) ?? other;
  const method = METHOD_NAMES.find((each) => nameKey(METHODS[each].wkt) === nameKey(name));
  if (!method || (method !== 'transverse-mercator-south' && pointsWest(node))) return other;

  const parameters: Partial<Record<ParameterName, number>> = {};
  for (const [writtenName, value] of written) {
    const key = PARAMETER_NAMES[nameKey(writtenName)];
    if (!key) return other;
    parameters[key] = value * (isLength(key) ? unit.metres : key === 'scaleFactor' ? 1 : base.unit.degrees);
  }
  // WKT1 has no name for Web Mercator. GDAL writes Mercator with a PROJ string that makes the Earth a sphere.
  const extension = childOf(node, 'EXTENSION')?.texts[1] ?? '';
  const { semiMajorAxis } = WGS84.datum.ellipsoid;
  const isWeb = method === 'mercator-a' && (extension.includes(`+b=${semiMajorAxis}`) || extension.includes('webmerc'));
  return createProjection(isWeb ? 'web-mercator' : method, parameters);
}

/** ESRI's name for Web Mercator, when its sphere is of type 0 and is true at the equator. */
function auxiliarySphere(written: readonly (readonly [string, number])[], unit: LinearUnit): Projection | undefined {
  const value = (key: string): number => written.find(([name]) => nameKey(name) === key)?.[1] ?? 0;
  if (value('auxiliaryspheretype') !== 0 || value('standardparallel1') !== 0) return undefined;
  return createProjection('web-mercator', {
    centralMeridian: value('centralmeridian'),
    falseEasting: value('falseeasting') * unit.metres,
    falseNorthing: value('falsenorthing') * unit.metres,
  });
}

function pointsWest(node: WktNode): boolean {
  return childrenOf(node, 'AXIS').some(({ texts }) => texts[1]?.toUpperCase() === 'WEST');
}
