import type { AngularUnit, Crs, GeographicCrs, LinearUnit, ProjectedCrs, VerticalCrs } from '@terrain/grid';
import { RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { meridianName, statedShift } from '../model/datums.js';
import { unitCode } from '../model/units.js';
import { toProjString } from '../text/to-proj-string.js';
import { writtenProjection } from './parameter-names.js';
import { node, quote } from './write-node.js';

/** ESRI's form has no codes or axes, marks names with prefixes, and puts a vertical system after the horizontal one. */
export function writeWkt1(crs: Crs, isEsri: boolean): string {
  const authority = (code: number | undefined): string | undefined =>
    code === undefined || isEsri ? undefined : node('AUTHORITY', 'EPSG', quote(String(code)));
  const unitWkt = (unit: LinearUnit | AngularUnit): string =>
    node(
      'UNIT',
      unit.name,
      'metres' in unit ? unit.metres : unit.degrees * RADIANS_PER_DEGREE,
      authority(unitCode(unit)),
    );

  const geographic = ({ name, datum, unit, epsg }: GeographicCrs): string => {
    const { ellipsoid, primeMeridian } = datum;
    const shift = statedShift(datum);
    const spheroid = node('SPHEROID', ellipsoid.name, ellipsoid.semiMajorAxis, ellipsoid.inverseFlattening);
    const [systemName, datumName] = isEsri ? esriNames(name, datum.name, epsg) : [name, datum.name];
    const datumWkt = node(
      'DATUM',
      datumName,
      spheroid,
      shift && !(isEsri && epsg) ? `TOWGS84[${shift.join(',').toUpperCase()}]` : undefined,
    );
    return node(
      'GEOGCS',
      systemName,
      datumWkt,
      node('PRIMEM', meridianName(primeMeridian), primeMeridian),
      unitWkt(unit),
      authority(epsg),
    );
  };

  const projected = (system: ProjectedCrs): string => {
    const { name, parameters } = writtenProjection(system, isEsri ? 'esri' : 'wkt1');
    return node(
      'PROJCS',
      // PROJ takes this ending, which the UPS systems have, to mean that the northing comes first.
      isEsri ? system.name.replace(/ \(N,E\)$/, '') : system.name,
      geographic(system.base),
      node('PROJECTION', name),
      ...parameters.map(([key, value]) => node('PARAMETER', key, value)),
      unitWkt(system.unit),
      ...(system.axes ?? []).map((direction) => node('AXIS', `${direction}ing`, direction.toUpperCase())),
      system.projection.method === 'web-mercator' && !isEsri
        ? node('EXTENSION', 'PROJ4', quote(toProjString(system)))
        : undefined,
      authority(system.epsg),
    );
  };

  const vertical = ({ name, datum, unit, epsg, isDepth }: VerticalCrs): string =>
    isEsri
      ? node(
          'VERTCS',
          name,
          node('VDATUM', datum),
          node('PARAMETER', 'Vertical_Shift', 0),
          node('PARAMETER', 'Direction', isDepth ? -1 : 1),
          unitWkt(unit),
        )
      : node(
          'VERT_CS',
          name,
          node('VERT_DATUM', datum, datum === 'ellipsoid' ? 2002 : 2005),
          unitWkt(unit),
          node('AXIS', 'Up', isDepth ? 'DOWN' : 'UP'),
          authority(epsg),
        );

  let horizontal: string;
  if (crs.kind === 'local')
    horizontal = node(
      'LOCAL_CS',
      crs.name,
      node('LOCAL_DATUM', 'Unknown', 32767),
      unitWkt(crs.unit),
      authority(crs.epsg),
    );
  else horizontal = crs.kind === 'projected' ? projected(crs) : geographic(crs);
  if (!crs.vertical) return horizontal;
  return isEsri
    ? `${horizontal},${vertical(crs.vertical)}`
    : node('COMPD_CS', `${crs.name} + ${crs.vertical.name}`, horizontal, vertical(crs.vertical));
}

/** ArcGIS knows a datum only by its own name for it. */
const ESRI_DATUMS: Readonly<Partial<Record<number, string>>> = {
  4326: 'WGS_1984',
  4322: 'WGS_1972',
  4269: 'North_American_1983',
  4267: 'North_American_1927',
  4258: 'ETRS_1989',
  4283: 'GDA_1994',
  4277: 'OSGB_1936',
};

function esriNames(name: string, datumName: string, epsg = 0): [system: string, datum: string] {
  const known = ESRI_DATUMS[epsg];
  return known ? [`GCS_${known}`, `D_${known}`] : [name, datumName];
}
