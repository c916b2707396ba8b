import { largestGap } from '@terrain/fixtures';
import { mapGrid } from '@terrain/grid';
import { readGrid } from '@terrain/io';
import { trackMetrics } from '@terrain/path';
import { expect } from 'vitest';

export const numberIn = (text) => parseFloat(text.replaceAll(',', ''));
export const metresIn = (text) => numberIn(text) * (text.includes('km') ? 1000 : 1);
export const eventually = (read) => expect.poll(read, { timeout: 90_000 });

export const heightsOf = async (studio) => readGrid(await studio.download('GeoTIFF'));
export const layerOf = async (studio) => readGrid(await studio.download('Layer GeoTIFF'));
export const noticesOf = (studio, kind) => studio.page.locator(`.notice.${kind}`).allTextContents();
export const readout = (studio) => studio.facts('.readout');
export const pointIn = (text) => text.split(',').map(Number);

export function expectSameCells(actual, expected, tolerance = 1e-3) {
  expect([actual.width, actual.height]).toEqual([expected.width, expected.height]);
  expect(largestGap(actual.data, mapGrid(expected, (value) => value).data)).toBeLessThanOrEqual(tolerance);
}

export function expectFigures([, distance, ascent, descent], track, tolerance = 0.01) {
  const metrics = trackMetrics(track);
  expect(Math.abs(metresIn(distance) / metrics.distance - 1)).toBeLessThan(tolerance);
  for (const [text, metres] of [
    [ascent, metrics.ascent],
    [descent, metrics.descent],
  ])
    expect(Math.abs(numberIn(text) - metres)).toBeLessThan(1 + tolerance * metres);
}

export const sceneOf = (glb) => JSON.parse(glb.subarray(20, 20 + glb.readUInt32LE(12)));

export function positionsOf(glb) {
  const { meshes, accessors } = sceneOf(glb);
  return accessors[meshes[0].primitives[0].attributes.POSITION];
}
