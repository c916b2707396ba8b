import { WebIO } from '@gltf-transform/core';
import { UTM_31N } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { readImage, writeMesh } from '../index.js';

/** Each array is a view into a larger one, and the indices do not fill a whole word. */
function meshOf(count) {
  const floats = (size) => Float32Array.from({ length: size * count + 1 }, (_, at) => Math.sin(at * size)).subarray(1);
  return {
    positions: floats(3),
    normals: floats(3).reverse(),
    uvs: floats(2),
    indices: Uint32Array.of(0, count - 1, 1),
  };
}

async function readBack(mesh, options) {
  const root = (await new WebIO().readBinary(await writeMesh(mesh, options))).getRoot();
  const [node] = root.getDefaultScene().listChildren();
  return { node, primitive: node.getMesh().listPrimitives()[0] };
}

test.each([
  [3, Uint16Array],
  [65_535, Uint16Array],
  [65_536, Uint32Array],
])('another library reads back a GLB of %i vertices', async (count, Indices) => {
  const mesh = { ...meshOf(count), origin: [4e5, 47e5], crs: UTM_31N };
  const texture = { width: 1, height: 1, data: Uint8ClampedArray.of(10, 20, 30, 40) };
  const { node, primitive } = await readBack(mesh, { texture, name: '富士"' });
  expect([node.getName(), node.getExtras()]).toEqual(['富士"', { origin: mesh.origin, crs: UTM_31N.name }]);
  expect(primitive.getIndices().getArray()).toEqual(Indices.from(mesh.indices));
  for (const [name, values] of Object.entries({ POSITION: mesh.positions, NORMAL: mesh.normals, TEXCOORD_0: mesh.uvs }))
    expect(primitive.getAttribute(name).getArray().join() === values.join(), name).toBe(true);
  const material = primitive.getMaterial();
  expect([material.getMetallicFactor(), material.getRoughnessFactor()]).toEqual([0, 1]);
  expect(await readImage(material.getBaseColorTexture().getImage())).toMatchObject(texture);
});

test('a mesh of positions alone has no other attribute, and cannot take a texture', async () => {
  const { positions, indices } = meshOf(3);
  expect((await readBack({ positions, indices })).primitive.listSemantics()).toEqual(['POSITION']);
  const texture = { width: 1, height: 1, data: new Uint8ClampedArray(4) };
  await expect(writeMesh({ positions, indices }, { texture })).rejects.toThrow(/one with uvs/);
});
