import { WGS84 } from '@terrain/georef/internal';
import { lineError, type Named } from '../text/text-errors.js';
import { attributeOf, unindented, walkXml, type XmlElement } from '../text/walk-xml.js';
import { numberField, timeReader } from './field-reader.js';
import { degreesFault, PointList, toTracks } from './point-list.js';
import type { Parsed, ParseOptions } from './vectors.js';

/** GPX 1.0 and 1.1. Each track and each route is a track, in the file's order. */
export function readGpx(text: string, file: Named, options: ParseOptions): Parsed {
  const lines: PointList[] = [];
  const waypoints = new PointList();
  const readTime = timeReader(file, options);
  let line: { element: XmlElement; list: PointList; closed?: string } | undefined;
  let point: { element: XmlElement; list: PointList } | undefined;

  const open = (element: XmlElement): void => {
    const { name, parent } = element;
    if (parent?.name === 'gpx' && (name === 'trk' || name === 'rte')) {
      line = { element, list: new PointList() };
      lines.push(line.list);
    }
    if (name === 'trkseg') line?.list.endSegment();
    const isWaypoint = name === 'wpt' && parent?.name === 'gpx';
    const list = isWaypoint ? waypoints : name === 'trkpt' || name === 'rtept' ? line?.list : undefined;
    if (!list || point) return;
    const [x, y] = ['lon', 'lat'].map((key) => numberField(attributeOf(element, key) ?? '', key, file, element.line));
    const fault = Number.isNaN(x + y) ? `<${name}> lacks its lat or lon` : degreesFault(x, y);
    if (fault) throw lineError(file, element.line, fault);
    list.add(x, y);
    point = { element, list };
  };

  const close = (element: XmlElement, content: string): void => {
    const { name, parent } = element;
    if (element === point?.element) point = undefined;
    else if (element === line?.element) {
      line.list.closeIfMarked(line.closed);
      line = undefined;
    } else if (line && parent?.parent === line.element && name === 'closed') line.closed = content;
    else if (line && parent === line.element && name === 'name') line.list.name = unindented(element, content);
    else if (point && parent === point.element) {
      const { value, times, names, length } = point.list;
      if (name === 'ele') value[length - 1] = numberField(content, 'elevation', file, element.line);
      if (name === 'time') times[length - 1] = readTime(content, element.line);
      if (name === 'name') names[length - 1] = unindented(element, content);
    }
  };

  walkXml(text, file, { open, close }, options);
  return { tracks: toTracks(lines, WGS84), points: waypoints.toPoints(WGS84) };
}
