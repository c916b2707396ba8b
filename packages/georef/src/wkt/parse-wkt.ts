import type {
  AngularUnit,
  Crs,
  CrsIdentity,
  GeographicCrs,
  LinearUnit,
  ProjectedCrs,
  VerticalCrs,
} from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { withAxes } from '../model/create-crs.js';
import { nameKey, PRIME_MERIDIANS, recogniseDatum } from '../model/datums.js';
import { invalidCrs } from '../model/invalid-crs.js';
import { DEGREE, METRE } from '../model/units.js';
import { ELLIPSOIDAL_HEIGHT } from '../model/well-known.js';
import { projectionFrom } from './parse-projection.js';
import { childOf, childrenOf, nameOf, numberOf, parseWktTrees, requireChild, type WktNode } from './wkt-tree.js';
import { angleUnitOf, lengthUnitOf } from './wkt-units.js';

// One reader serves WKT1, ESRI's form of it and WKT2 (ISO 19162), whose keywords differ but do not clash.
const GEOGRAPHIC = ['GEOGCS', 'GEOGCRS', 'GEOGRAPHICCRS', 'GEODCRS', 'GEODETICCRS', 'BASEGEOGCRS', 'BASEGEODCRS'];
const PROJECTED = ['PROJCS', 'PROJCRS', 'PROJECTEDCRS'];
const LOCAL = ['LOCAL_CS', 'ENGCRS', 'ENGINEERINGCRS'];
const VERTICAL = ['VERT_CS', 'VERTCS', 'VERTCRS', 'VERTICALCRS'];
const COMPOUND = ['COMPD_CS', 'COMPOUNDCRS'];

export function parseWkt(wkt: string): Crs {
  const nodes = parseWktTrees(wkt);
  return nodes.length === 1 && nodes[0]
    ? crsFromTree(nodes[0])
    : compoundFrom({ keyword: 'The WKT', texts: [], numbers: [], children: nodes });
}

export function parseVerticalWkt(wkt: string): VerticalCrs | undefined {
  const [node] = parseWktTrees(wkt);
  return node && VERTICAL.includes(node.keyword) ? verticalFrom(node) : undefined;
}

export function crsFromTree(node: WktNode): Crs {
  const { keyword } = node;
  if (GEOGRAPHIC.includes(keyword)) return { ...geographicFrom(node), ...thirdAxisOf(node) };
  if (PROJECTED.includes(keyword)) return { ...projectedFrom(node), ...thirdAxisOf(node) };
  if (LOCAL.includes(keyword)) return { kind: 'local', ...identityOf(node), unit: axisLength(node) };
  if (COMPOUND.includes(keyword)) return compoundFrom(node);
  if (keyword === 'BOUNDCRS') return boundFrom(node);
  throw invalidCrs(`${keyword} is not a kind of system that maps can be in.`, keyword);
}

function compoundFrom(node: WktNode): Crs {
  const horizontal = crsFromTree(requireChild(node, ...PROJECTED, ...GEOGRAPHIC, ...LOCAL, 'BOUNDCRS'));
  const sources = childrenOf(node, 'BOUNDCRS').map((bound) => childOf(bound, 'SOURCECRS'));
  const vertical = [node, ...sources].map((parent) => childOf(parent, ...VERTICAL)).find(Boolean);
  return vertical ? { ...horizontal, vertical: verticalFrom(vertical) } : horizontal;
}

/** WKT2's way to give a shift to WGS 84. One by grid files, or to another datum, is left unknown. */
function boundFrom(node: WktNode): Crs {
  const crs = crsFromTree(requireChild(requireChild(node, 'SOURCECRS'), ...PROJECTED, ...GEOGRAPHIC, ...COMPOUND));
  const shift = requireChild(node, 'ABRIDGEDTRANSFORMATION');
  const method = nameKey(nameOf(requireChild(shift, 'METHOD')));
  const target = nameOf(childOf(node, 'TARGETCRS')?.children[0] ?? node);
  if (
    crs.kind === 'local' ||
    !/^(geocentrictranslations|positionvector|coordinateframe)/.test(method) ||
    nameKey(target) !== 'wgs84'
  )
    return crs;
  const value = (name: string): number | undefined =>
    childrenOf(shift, 'PARAMETER').find((each) => nameKey(nameOf(each)) === name)?.numbers[0];
  const turn = method.startsWith('coordinateframe') ? -1 : 1;
  // WKT2 gives the scale as a factor, and PROJJSON in parts per million.
  const scale = value('scaledifference') ?? 1;
  const toWgs84 = [
    ...['x', 'y', 'z'].map((axis) => value(`${axis}axistranslation`) ?? 0),
    ...['x', 'y', 'z'].map((axis) => turn * (value(`${axis}axisrotation`) ?? 0) + 0),
    Math.abs(scale - 1) < 1e-3 ? Number(((scale - 1) * 1e6).toFixed(8)) : scale,
  ];
  const shifted = (base: GeographicCrs): GeographicCrs => ({ ...base, datum: { ...base.datum, toWgs84 } });
  return crs.kind === 'projected' ? { ...crs, base: shifted(crs.base) } : shifted(crs);
}

function identityOf(node: WktNode): CrsIdentity {
  const { texts = [], numbers = [] } = childOf(node, 'AUTHORITY', 'ID') ?? {};
  const epsg = numbers[0] ?? Number(texts[1]);
  return {
    name: nameOf(node),
    ...(texts[0]?.toUpperCase() === 'EPSG' && Number.isInteger(epsg) && epsg > 0 && { epsg }),
  };
}

function directionsOf(node: WktNode): string[] {
  return childrenOf(node, 'AXIS').map(({ texts }) => texts[1]?.toLowerCase() ?? '');
}

function axisLength(node: WktNode): LinearUnit {
  return lengthUnitOf(childOf(node, 'AXIS')) ?? lengthUnitOf(node) ?? METRE;
}

function thirdAxisOf(node: WktNode): Pick<Crs, 'vertical'> {
  const axis = childrenOf(node, 'AXIS')[2];
  return axis ? { vertical: { ...ELLIPSOIDAL_HEIGHT, unit: lengthUnitOf(axis) ?? METRE } } : {};
}

function verticalFrom(node: WktNode): VerticalCrs {
  const datum = childOf(node, 'VERT_DATUM', 'VDATUM', 'VERTICALDATUM', 'VRF', 'ENSEMBLE');
  const unit = axisLength(node);
  // WKT1 marks ellipsoidal heights with datum type 2002, and ESRI with a horizontal datum.
  if (datum?.numbers[0] === 2002 || childOf(node, 'DATUM')) return { ...ELLIPSOIDAL_HEIGHT, unit };
  const esriDirection = childrenOf(node, 'PARAMETER').find((each) => nameKey(nameOf(each)) === 'direction')?.numbers[0];
  const isDepth = directionsOf(node)[0] === 'down' || esriDirection === -1;
  return { ...identityOf(node), datum: nameOf(datum ?? node), unit, ...(isDepth && { isDepth }) };
}

function geographicFrom(node: WktNode): GeographicCrs {
  const directions = directionsOf(node);
  if (childOf(node, 'DERIVINGCONVERSION') || directions.some((each) => /^(west|south|geocentric)/.test(each))) {
    throw invalidCrs(`${describeValue(nameOf(node))} is not plain longitude east and latitude north.`, nameOf(node));
  }
  const datum = requireChild(node, 'DATUM', 'GEODETICDATUM', 'TRF', 'ENSEMBLE');
  const shape = requireChild(datum, 'SPHEROID', 'ELLIPSOID');
  const meridian = childOf(node, 'PRIMEM', 'PRIMEMERIDIAN');
  const unit = angleUnitOf(childOf(node, 'AXIS')) ?? angleUnitOf(node) ?? angleUnitOf(meridian) ?? DEGREE;
  const toWgs84 = childOf(datum, 'TOWGS84')?.numbers;
  const semiMajorAxis = numberOf(shape) * (lengthUnitOf(shape)?.metres ?? 1);
  return recogniseDatum({
    kind: 'geographic',
    ...identityOf(node),
    datum: {
      name: nameOf(datum),
      ellipsoid: { name: nameOf(shape), semiMajorAxis, inverseFlattening: numberOf(shape, 1) },
      primeMeridian: meridian ? meridianFrom(meridian, unit) : 0,
      ...(toWgs84 && { toWgs84 }),
    },
    unit,
  });
}

/** In WKT1 the standard has the system's unit here, but GDAL and ESRI write degrees. A known meridian settles it. */
function meridianFrom(node: WktNode, systemUnit: AngularUnit): number {
  const value = numberOf(node);
  const stated = angleUnitOf(node);
  const readings = stated ? [value * stated.degrees] : [value, value * systemUnit.degrees];
  return (
    PRIME_MERIDIANS.find(([, degrees]) => readings.some((each) => Math.abs(each - degrees) < 1e-7))?.[1] ??
    readings[0] ??
    value
  );
}

function projectedFrom(node: WktNode): ProjectedCrs {
  const base = geographicFrom(requireChild(node, ...GEOGRAPHIC));
  const unit = axisLength(node);
  return withAxes(
    { kind: 'projected', ...identityOf(node), base, projection: projectionFrom(node, base.unit, unit), unit },
    directionsOf(node),
  );
}
