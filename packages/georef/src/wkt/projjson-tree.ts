import { describeValue } from '@terrain/grid/internal';
import { invalidCrs } from '../model/invalid-crs.js';
import type { WktNode } from './wkt-tree.js';

type Json = Readonly<Partial<Record<string, unknown>>>;

const KEYWORDS: Readonly<Partial<Record<string, string>>> = {
  GeographicCRS: 'GEOGCRS',
  GeodeticCRS: 'GEODCRS',
  ProjectedCRS: 'PROJCRS',
  EngineeringCRS: 'ENGCRS',
  VerticalCRS: 'VERTCRS',
  CompoundCRS: 'COMPOUNDCRS',
  BoundCRS: 'BOUNDCRS',
};

const MAX_DEPTH = 8;

/** PROJJSON is WKT2 in another syntax, so it is turned into the same tree and read by the same code. */
export function projJsonTree(json: Json, depth = 0, impliedType?: string): WktNode {
  const type = typeof json.type === 'string' ? json.type : impliedType;
  const keyword = type !== undefined && Object.hasOwn(KEYWORDS, type) ? KEYWORDS[type] : undefined;
  if (!keyword || depth > MAX_DEPTH)
    throw invalidCrs(`JSON of type ${describeValue(type)} is not a coordinate system that maps can be in.`, type);
  const nested = (value: unknown, implied?: string): WktNode[] =>
    objects(value).map((each) => projJsonTree(each, depth + 1, implied));
  const datums = objects(json.datum ?? json.datum_ensemble);
  const children = [
    ...nested(json.base_crs, 'GeographicCRS'),
    ...nested(json.components),
    ...nested(json.source_crs).map((crs) => node('SOURCECRS', [], [], [crs])),
    ...nested(json.target_crs).map((crs) => node('TARGETCRS', [], [], [crs])),
    ...datums.map((datum) =>
      node(keyword === 'VERTCRS' ? 'VDATUM' : 'DATUM', [datum.name], [], objects(datum.ellipsoid).map(ellipsoid)),
    ),
    ...datums
      .flatMap((datum) => objects(datum.prime_meridian))
      .map((each) => measure('PRIMEM', each.name, each.longitude, 'degree')),
    ...objects(json.conversion).map((each) => operation('CONVERSION', each)),
    ...objects(json.transformation).map((each) => operation('ABRIDGEDTRANSFORMATION', each)),
    ...objects(objects(json.coordinate_system)[0]?.axis).map((axis) =>
      node('AXIS', [axis.name, axis.direction], [], units(axis.unit)),
    ),
    ...objects(json.id).map((id) => node('ID', [id.authority], [Number(id.code)])),
  ];
  return node(keyword, [json.name], [], children);
}

function objects(value: unknown): Json[] {
  return [value].flat().filter((each): each is Json => typeof each === 'object' && each !== null);
}

function node(keyword: string, texts: unknown[], numbers: unknown[], children: WktNode[] = []): WktNode {
  return {
    keyword,
    texts: texts.filter((each) => typeof each === 'string'),
    numbers: numbers.filter((each) => typeof each === 'number'),
    children,
  };
}

function units(unit: unknown): WktNode[] {
  if (unit === 'metre') return [node('LENGTHUNIT', [unit], [1])];
  if (unit === 'degree') return [node('ANGLEUNIT', [unit], [Math.PI / 180])];
  return objects(unit)
    .filter(({ type }) => type === 'LinearUnit' || type === 'AngularUnit')
    .map(({ type, name, conversion_factor }) =>
      node(type === 'LinearUnit' ? 'LENGTHUNIT' : 'ANGLEUNIT', [name], [conversion_factor]),
    );
}

/** A measure is a number in the usual unit, or an object with a value and a unit. */
function measure(keyword: string, name: unknown, given: unknown, usualUnit: unknown): WktNode {
  const { value, unit } = objects(given)[0] ?? { value: given, unit: usualUnit };
  return node(keyword, [name], [value], units(unit));
}

function ellipsoid(json: Json): WktNode {
  const shape = measure('ELLIPSOID', json.name, json.semi_major_axis ?? json.radius, 'metre');
  const [major = NaN] = shape.numbers;
  const [minor = major] = measure('', '', json.semi_minor_axis, 'metre').numbers;
  const inverseFlattening = json.inverse_flattening ?? (minor === major ? 0 : major / (major - minor));
  return node('ELLIPSOID', shape.texts, [...shape.numbers, inverseFlattening], shape.children);
}

function operation(keyword: string, json: Json): WktNode {
  const method = objects(json.method).map(({ name }) => node('METHOD', [name], []));
  return node(
    keyword,
    [json.name],
    [],
    [...method, ...objects(json.parameters).map(({ name, value, unit }) => measure('PARAMETER', name, value, unit))],
  );
}
