// terrain render, contours and mesh, and the model files that they write.
import { readFileSync, writeFileSync } from 'node:fs';
import { BUNDLED_DEM, gridOf, need, python, scratchFolder } from '@terrain/fixtures';
import { readImage, writeMesh, writeTracks } from '@terrain/io';
import { readGridFile } from '@terrain/io/node';
import { createTrack } from '@terrain/path';
import { shadedRelief, terrainMesh } from '@terrain/render';
import { validateBytes } from 'gltf-validator';
import { expect, test, vi } from 'vitest';
import { runProgram } from '../program.js';

async function terrain(...args) {
  const write = vi.spyOn(process.stdout, 'write').mockImplementation(() => true);
  try {
    await runProgram(args);
    return write.mock.calls.length > 0 ? JSON.parse(write.mock.calls[0][0]) : undefined;
  } finally {
    write.mockRestore();
  }
}

async function expectValidGlb(bytes) {
  const { issues, info } = await validateBytes(new Uint8Array(bytes));
  expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
  return info;
}

const hill = gridOf(
  [
    [1.1, 2, NaN],
    [4, 9, 6],
    [0, 1, 2],
  ],
  { cellSize: 10 },
);

test('GLB passes the validator in every shape', async () => {
  for (const shape of ['surface', 'skirted', 'walls', 'solid']) {
    const mesh = terrainMesh(hill, { shape });
    const info = await expectValidGlb(await writeMesh(mesh, { texture: shadedRelief(hill), name: '"<é>' }));
    expect([info.totalTriangleCount, info.hasTextures]).toEqual([mesh.indices.length / 3, true]);
  }
  const path = scratchFolder();
  const { triangleCount, error } = await terrain('mesh', BUNDLED_DEM, path('a.glb'), '--max-error', '10', '--json');
  expect(error).toBeLessThanOrEqual(10);
  expect((await expectValidGlb(readFileSync(path('a.glb')))).totalTriangleCount).toBe(triangleCount);
  await terrain('mesh', BUNDLED_DEM, path('b.glb'), '--every-cell', '--no-texture', '--json');
  expect(await expectValidGlb(readFileSync(path('b.glb')))).toMatchObject({
    totalVertexCount: 403 * 344,
    hasTextures: false,
  });
});

test('OBJ and STL hold the same triangles, and a name stays on its line', async () => {
  const mesh = terrainMesh(hill);
  const corners = [...mesh.indices].map((at) =>
    [...mesh.positions.subarray(3 * at, 3 * at + 3)].map((value) => value + 0),
  );
  const lines = new TextDecoder().decode(await writeMesh(mesh, { format: 'obj', name: 'a\nv 1 2 3' })).split('\n');
  const rows = (kind) => lines.filter((line) => line.startsWith(`${kind} `)).map((line) => line.split(' ').slice(1));
  const [vertices, places] = [rows('v'), rows('vt')];
  expect(
    rows('f')
      .flat()
      .map((corner) => vertices[parseInt(corner) - 1].map(Math.fround)),
  ).toEqual(corners);
  expect(places[0].map(Number)).toEqual([1 / 6, 5 / 6].map((value) => expect.closeTo(value, 6)));

  const stl = Buffer.from(await writeMesh(mesh, { format: 'stl' }));
  expect([stl.readUInt32LE(80), stl.length]).toEqual([7, 84 + 7 * 50]);
  const triple = (facet, part) => [0, 4, 8].map((offset) => stl.readFloatLE(84 + 50 * facet + 12 * part + offset));
  expect(corners.map((_, at) => triple(Math.floor(at / 3), 1 + (at % 3)))).toEqual(
    corners.map(([x, y, z]) => [x, 0 - z, y]),
  );
  expect(triple(0, 0)).toEqual([-5, 2.9, 10].map((value) => expect.closeTo(value / Math.hypot(5, 2.9, 10), 6)));
  await expect(writeMesh({ ...mesh, indices: Uint32Array.of(0, 1, 8) })).rejects.toThrow(
    /below the 8 vertices, but is 8/,
  );
  await expect(writeMesh(hill)).rejects.toThrow(/Make one with terrainMesh/);
});

test('GDAL reads the contours, with their heights', async (context) => {
  need(context, 'gdal');
  const path = scratchFolder()('lines.geojson');
  const { lineCount, levelCount } = await terrain('contours', BUNDLED_DEM, path, '--interval', '250', '--json');
  const levels = python("source = ogr.Open(given); answer = [line['elevation'] for line in source.GetLayer()]", path);
  expect([levels.length, levelCount, [...new Set(levels)]]).toEqual([lineCount, 4, [250, 500, 750, 1000]]);
});

test('a map is square on the ground, and shows its contours and tracks', async () => {
  const path = scratchFolder();
  const { crs } = await readGridFile(BUNDLED_DEM);
  writeFileSync(
    path('walk.gpx'),
    await writeTracks(
      createTrack(
        [
          [-84.4, 36.6],
          [-84.1, 36.6],
        ],
        { crs },
      ),
    ),
  );
  const picture = async (...flags) => {
    await terrain('render', BUNDLED_DEM, path('map.png'), '--overwrite', ...flags);
    return readImage(readFileSync(path('map.png')));
  };
  const plain = await picture();
  // Cells of 3 arc-seconds are 74.6 x 92.5 m here.
  expect([plain.width, plain.height]).toEqual([Math.round((403 * 403 * 74.6) / (344 * 92.5)), 403]);
  const changed = ({ data }) => data.filter((value, at) => at % 4 === 0 && value !== plain.data[at]).length;
  expect(changed(await picture('--contours', '200'))).toBeGreaterThan(10_000);
  expect(changed(await picture('--track', path('walk.gpx'))) / 340).toBeCloseTo(6, 0);
  expect(await picture('--normal-map')).toMatchObject({ width: 403, height: 344 });
});
