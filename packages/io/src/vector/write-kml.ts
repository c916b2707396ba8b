import { parseTime } from '../text/parse-time.js';
import { xmlText } from '../text/xml-text.js';
import { decimal, DEGREE_PLACES, timeText } from './decimal.js';
import { type GeoJsonPosition, propertyText, type Shape } from './features.js';

/** KML 2.2 in WGS 84. Shapes lie on the viewer's ground, and keep their heights. A track with times is a `gx:Track`. */
export function writeKml(shapes: readonly Shape[], attribution?: string): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">',
    '<Document>',
    ...(attribution ? [`  <description>${xmlText(attribution)}</description>`] : []),
    ...shapes.flatMap(placemarkLines),
    '</Document>',
    '</kml>\n',
  ].join('\n');
}

function placemarkLines(shape: Shape): string[] {
  const texts = new Map(Object.entries(shape.properties).map(([key, value]) => [key, propertyText(value)]));
  const name = texts.get('name');
  const time = /^\d{4}-/.test(texts.get('time') ?? '') ? timeText(parseTime(texts.get('time') ?? '')) : undefined;
  const data = [...texts].flatMap(([key, text]) =>
    text === undefined || key === 'name' || (key === 'time' && time)
      ? []
      : [`<Data name="${xmlText(key)}"><value>${xmlText(text)}</value></Data>`],
  );
  return [
    '  <Placemark>',
    ...(name === undefined ? [] : [`    <name>${xmlText(name)}</name>`]),
    ...(time ? [`    <TimeStamp><when>${time}</when></TimeStamp>`] : []),
    ...(data.length > 0 ? [`    <ExtendedData>${data.join('')}</ExtendedData>`] : []),
    ...geometryLines(shape).map((line) => `    ${line}`),
    '  </Placemark>',
  ];
}

function geometryLines({ kind, isMulti, parts, times }: Shape): string[] {
  const lines = parts.flatMap((part, index) => {
    if (times) return trackLines(part[0], times[index]);
    const body = kind === 'Polygon' ? part.map(boundary).join('') : coordinates(part[0]);
    const hint = kind === 'Point' ? '' : '<tessellate>1</tessellate>';
    return `<${kind}>${hint}${altitudeMode(part[0])}${body}</${kind}>`;
  });
  const group = times ? 'gx:MultiTrack' : 'MultiGeometry';
  return isMulti ? [`<${group}>`, ...lines.map((line) => `  ${line}`), `</${group}>`] : lines;
}

function trackLines(positions: readonly GeoJsonPosition[], times: readonly number[]): string[] {
  return [
    `<gx:Track>${altitudeMode(positions)}`,
    ...times.map((time) => `  <when>${timeText(time) ?? ''}</when>`),
    ...positions.map((position) => `  <gx:coord>${tuple(position, ' ')}</gx:coord>`),
    '</gx:Track>',
  ];
}

function boundary(ring: readonly GeoJsonPosition[], index: number): string {
  const tag = index === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
  return `<${tag}><LinearRing>${coordinates(ring)}</LinearRing></${tag}>`;
}

/** On the ground, zeros mean "no height", so a shape that truly is at sea level has to say so. */
function altitudeMode(positions: readonly GeoJsonPosition[]): string {
  const isAtSeaLevel = positions.some(([, , z]) => z === 0) && !positions.some(([, , z]) => Math.abs(z) > 0);
  return isAtSeaLevel ? '<altitudeMode>absolute</altitudeMode>' : '';
}

function coordinates(positions: readonly GeoJsonPosition[]): string {
  return `<coordinates>${positions.map((position) => tuple(position, ',')).join(' ')}</coordinates>`;
}

function tuple(position: GeoJsonPosition, separator: string): string {
  return position.map((value) => decimal(value, DEGREE_PLACES)).join(separator);
}
