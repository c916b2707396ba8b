import { WGS84 } from '@terrain/georef/internal';
import { describeValue } from '@terrain/grid/internal';
import { lineError, type Named } from '../text/text-errors.js';
import { attributeOf, unindented, walkXml, type XmlElement } from '../text/walk-xml.js';
import { numberField, timeReader } from './field-reader.js';
import { degreesFault, PointList, toTracks } from './point-list.js';
import type { Parsed, ParseOptions } from './vectors.js';

interface Shape {
  readonly element: XmlElement;
  readonly positions: number[][];
  readonly times: number[];
}

interface Placemark {
  readonly shapes: Shape[];
  /** By the geometry that states it. */
  readonly altitudeModes: Map<XmlElement | undefined, string>;
  name?: string;
  time?: number;
  closed?: string;
}

const SHAPES = ['point', 'linestring', 'linearring', 'track'];

/** The lines of a placemark are the segments of one track, and each ring of a polygon is a closed track. */
export function readKml(text: string, file: Named, options: ParseOptions): Parsed {
  const lines: PointList[] = [];
  const points = new PointList();
  const readTime = timeReader(file, options);
  let placemark: Placemark | undefined;

  const open = (element: XmlElement): void => {
    if (element.name === 'placemark') placemark = { shapes: [], altitudeModes: new Map() };
    if (SHAPES.includes(element.name)) placemark?.shapes.push({ element, positions: [], times: [] });
  };

  const close = (element: XmlElement, content: string): void => {
    const { name, parent, line } = element;
    if (!placemark) return;
    const shape = placemark.shapes.at(-1);
    if (name === 'placemark') {
      addPlacemark(placemark, lines, points, file);
      placemark = undefined;
    } else if (name === 'name' && parent?.name === 'placemark') placemark.name = unindented(element, content);
    else if (name === 'altitudemode') placemark.altitudeModes.set(parent, content.trim().toLowerCase());
    else if (name === 'when' && parent?.name === 'timestamp') placemark.time = readTime(content, line);
    else if (name === 'value' && parent && attributeOf(parent, 'name') === 'closed') placemark.closed = content;
    else if (shape && parent === shape.element) {
      if (name === 'when') shape.times.push(readTime(content, line));
      if (name === 'coord') shape.positions.push(content.trim() ? position(content.trim(), /\s+/, file, line) : []);
      if (name !== 'coordinates') return;
      content.split('\n').forEach((row, offset) => {
        const tuples = row.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').match(/\S+/g) ?? [];
        for (const tuple of tuples) shape.positions.push(position(tuple, /,/, file, line + offset));
      });
    }
  };

  walkXml(text, file, { open, close }, options);
  return { tracks: toTracks(lines, WGS84), points: points.toPoints(WGS84) };
}

function position(tuple: string, separator: RegExp, file: Named, line: number): number[] {
  const numbers = tuple.split(separator).map((part) => numberField(part, 'coordinate', file, line));
  const [x, y = NaN, z = NaN] = numbers;
  const isTuple = numbers.length <= 3 && !Number.isNaN(x + y);
  const fault = isTuple ? degreesFault(x, y) : `${describeValue(tuple)} is not a longitude, a latitude and a height`;
  if (fault) throw lineError(file, line, fault);
  return [x, y, z];
}

function addPlacemark(placemark: Placemark, lines: PointList[], points: PointList, file: Named): void {
  const { shapes, name, time } = placemark;
  const track = Object.assign(new PointList(), { name });
  lines.push(track);
  for (const shape of shapes) {
    const { element, positions, times } = shape;
    if (times.length > 0 && times.length !== positions.length)
      throw lineError(file, element.line, `the track has ${times.length} times for ${positions.length} positions`);
    const isRing = element.name === 'linearring';
    const list = element.name === 'point' ? points : isRing ? Object.assign(new PointList(), { name }) : track;
    const hasHeights = holdsElevations(shape, placemark);
    positions.forEach((place, index) => {
      if (place.length === 0) return;
      list.add(place[0], place[1], hasHeights ? place[2] : NaN, list === points ? time : times[index], name);
    });
    list.endSegment();
    if (!isRing) continue;
    list.closeRing();
    lines.push(list);
  }
  track.closeIfMarked(placemark.closed);
}

/** Heights above the ground are not elevations, and nor are the zeros of a shape that was drawn on the ground. */
function holdsElevations({ element, positions }: Shape, { altitudeModes }: Placemark): boolean {
  let mode: string | undefined;
  for (let at: XmlElement | undefined = element; at && mode === undefined; at = at.parent) mode = altitudeModes.get(at);
  return mode === 'absolute' || (!mode?.startsWith('relative') && positions.some((place) => Math.abs(place[2]) > 0));
}
