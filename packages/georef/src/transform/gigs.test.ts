import { readdirSync, readFileSync } from 'node:fs';
import { dataFile, need, run } from '@terrain/fixtures';
import { groundDistance } from '@terrain/grid';
import { expect, test } from 'vitest';
import { epsgRegistry } from '../epsg.js';
import { createTransform, geocentricToMap, mapToGeocentric, parseCrs, WGS84 } from '../index.js';

/** The transform of a gie pipeline, which is the inverse of one system and then another, and how to measure its misses. */
function pipeline(text) {
  const steps = text
    .split(/\+?step/)
    .slice(1)
    .filter((step) => !step.includes('unitconvert'))
    .map((step) => step.replace(/\+?inv\b/, '').trim());
  if (text.includes('4978')) {
    const [forward, inverse] = steps[0].includes('4978')
      ? [geocentricToMap, mapToGeocentric]
      : [mapToGeocentric, geocentricToMap];
    const spatial = (point, isMap) => (isMap ? mapToGeocentric(point) : point);
    const gap = (isMap) => (a, b) =>
      Math.hypot(...spatial(a, isMap).map((value, axis) => value - spatial(b, isMap)[axis]));
    return {
      forward: (point) => forward(point),
      inverse: (point) => inverse(point),
      gapIn: gap(forward === mapToGeocentric),
      gapOut: gap(forward !== mapToGeocentric),
    };
  }
  // The database has no deprecated codes, such as 2192, so PROJ gives their definitions.
  const registry = {
    crs: (code) =>
      epsgRegistry.crs(code) ??
      parseCrs(
        /PROJCRS.*/s.exec(
          run('gdalsrsinfo', '--config', 'OSR_USE_NON_DEPRECATED', 'NO', '-o', 'wkt2', `EPSG:${code}`),
        )[0],
      ),
  };
  let [from, to] = steps.map((step) => parseCrs(step, { registry }));
  // gie gives angles in degrees unless it converts them, and a bare projection is on the other side's datum.
  const inDegrees = (crs) =>
    crs.kind === 'geographic' && !text.includes('unitconvert') ? { ...crs, unit: WGS84.unit } : crs;
  [from, to] = [
    [from, to],
    [to, from],
  ].map(([crs, other]) => (crs.epsg === undefined ? { ...crs, base: other } : inDegrees(crs)));
  const gap = (crs) => (a, b) =>
    crs.kind === 'geographic' ? groundDistance({ crs }, a, b) : crs.unit.metres * Math.hypot(a[0] - b[0], a[1] - b[1]);
  return { ...createTransform(from, to), gapIn: gap(from), gapOut: gap(to) };
}

test('every GIGS point is met within its tolerance, both ways and after a thousand round trips', (context) => {
  need(context, 'data', 'gdal');
  const misses = [];
  let checked = 0;
  for (const file of readdirSync(dataFile('crs/gigs'))) {
    const text = readFileSync(dataFile(`crs/gigs/${file}`), 'utf8')
      .replace(/#.*/g, '')
      .replace(/\\\s*\n/g, ' ');
    let operation, tolerance, given;
    for (const [, verb, rest] of text.matchAll(/^(operation|tolerance|accept|expect|roundtrip)\s+(.*)/gm)) {
      const numbers = rest.trim().split(/\s+/).map(Number);
      let miss;
      if (verb === 'operation') operation = pipeline(rest);
      else if (verb === 'tolerance') tolerance = numbers[0] * (rest.includes('mm') ? 0.001 : 1);
      else if (verb === 'accept') given = numbers;
      else if (verb === 'expect') miss = operation.gapOut(operation.forward(given), numbers);
      else {
        let point = given;
        for (let trip = 0; trip < numbers[0]; trip++) point = operation.inverse(operation.forward(point));
        miss = operation.gapIn(point, given);
      }
      if (verb === 'expect') checked++;
      if (miss !== undefined && !(miss <= tolerance)) misses.push(`${file} ${verb} ${given}: ${miss}`);
    }
  }
  expect(misses).toEqual([]);
  expect(checked).toBe(780);
});
