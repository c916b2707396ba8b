import type { AngularUnit, LinearUnit, Projection, ProjectionMethod } from '@terrain/grid';
import { nameKey } from '../model/datums.js';
import { exactProjection, isLength, METHOD_NAMES, METHODS, type ParameterName } from '../model/methods.js';
import { childOf, childrenOf, nameOf, numberOf, requireChild, type WktNode } from './wkt-tree.js';
import { angleUnitOf, lengthUnitOf } from './wkt-units.js';

/** Names besides the three that each method is written with. */
const OTHER_NAMES: Readonly<Partial<Record<string, ProjectionMethod>>> = {
  behrmann: 'lambert-cylindrical',
  equidistantcylindricalspherical: 'equirectangular',
  gausskruger: 'transverse-mercator',
  hotineobliquemercatorazimuthnaturalorigin: 'oblique-mercator-a',
  platecarree: 'equirectangular',
  stereographicsouthpole: 'polar-stereographic-b',
  swissobliquecylindrical: 'oblique-mercator-b',
};

const PARAMETERS: readonly (readonly [ParameterName, RegExp])[] = [
  ['latitudeOfOrigin', /^latitudeof(natural|false|projection)?(origin|cent(er|re))$/],
  ['centralMeridian', /^(centralmeridian|longitudeof(natural|false|projection)?(origin|cent(er|re)))$/],
  ['standardParallel1', /^(standardparallel1|latitudeof(1st)?standardparallel)$/],
  ['standardParallel2', /^(standardparallel2|latitudeof2ndstandardparallel)$/],
  ['azimuth', /^azimuth(ofinitialline|atprojectioncentre)?$/],
  ['gridAngle', /^(rectifiedgridangle|xyplanerotation|anglefromrectifiedtoskewgrid)$/],
  ['scaleFactor', /^scalefactor(atnaturalorigin|oninitialline|atprojectioncentre)?$/],
  ['falseEasting', /^(falseeasting|eastingat(falseorigin|projectioncentre))$/],
  ['falseNorthing', /^(falsenorthing|northingat(falseorigin|projectioncentre))$/],
];

/** Parameters that change nothing at these values. */
const NEUTRAL: Readonly<Partial<Record<string, number>>> = { auxiliaryspheretype: 0, verticalshift: 0, direction: 1 };

/** The projection of a projected system. Anything not fully understood is `other`, so that it cannot misplace a point. */
export function projectionFrom(system: WktNode, angles: AngularUnit, lengths: LinearUnit): Projection {
  const conversion = childOf(system, 'CONVERSION') ?? system;
  const name = nameOf(requireChild(conversion, 'PROJECTION', 'METHOD'));
  const nodes = childrenOf(conversion, 'PARAMETER');
  const other: Projection = {
    method: 'other',
    name,
    parameters: Object.fromEntries(nodes.map((node) => [nameOf(node), inSystemUnits(node, angles, lengths)])),
  };

  const given: Partial<Record<ParameterName, number>> = {};
  for (const [written, value] of Object.entries(other.parameters)) {
    const key = PARAMETERS.find(([, pattern]) => pattern.test(nameKey(written)))?.[0];
    if (key) given[key] = value * (isLength(key) ? lengths.metres : key === 'scaleFactor' ? 1 : angles.degrees);
    else if (NEUTRAL[nameKey(written)] !== value) return other;
  }
  let method = methodNamed(nameKey(name), given.latitudeOfOrigin);
  if (nameKey(name) === 'swissobliquecylindrical') given.azimuth = 90;
  // WKT1 has no name for Web Mercator or other projections of a sphere. GDAL adds a PROJ string that makes one.
  const extension = childOf(system, 'EXTENSION')?.texts[1] ?? '';
  if (method === 'mercator-a' && /\+b=6378137\b|webmerc/.test(extension)) method = 'web-mercator';
  else if (/\+R_?[A=]/.test(extension)) return { ...other, name: `${name} (spherical)` };
  if (method === 'web-mercator' && given.standardParallel1) return other;
  return (method && exactProjection(method, given)) ?? other;
}

function methodNamed(key: string, latitude = 0): ProjectionMethod | undefined {
  if (key === 'stereographic' && Math.abs(latitude) === 90) return 'polar-stereographic-a';
  return (
    METHOD_NAMES.find((method) => METHODS[method].names.some((name) => nameKey(name) === key)) ??
    (Object.hasOwn(OTHER_NAMES, key) ? OTHER_NAMES[key] : undefined)
  );
}

/** In WKT2 a parameter has a unit of its own; in WKT1 it takes the system's. */
function inSystemUnits(node: WktNode, angles: AngularUnit, lengths: LinearUnit): number {
  const value = numberOf(node);
  const isAngle =
    childOf(node, 'ANGLEUNIT') ?? (childOf(node, 'UNIT') && !/easting|northing|scale/i.test(nameOf(node)));
  if (isAngle) return value * ((angleUnitOf(node)?.degrees ?? 1) / angles.degrees);
  return /scale/i.test(nameOf(node)) ? value : value * ((lengthUnitOf(node) ?? lengths).metres / lengths.metres);
}
