import { deflateSync } from 'node:zlib';
import { gridOf } from '@terrain/fixtures';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { readGrid, readImage, writeGrid, writeImage } from '../index.js';
import { joinChunks } from './png-chunks.js';

/** From another encoder, so with none of our text. */
function colourPng(pixels, width = pixels.length) {
  const data = Buffer.from(pixels.flatMap(([red, green, blue, alpha = 255]) => [red, green, blue, alpha]));
  return PNG.sync.write({ width, height: pixels.length / width, data });
}

function pngOf({ width, height = 1, bits, type, interlaced = 0 }, rows, ...chunks) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, bits, type, 0, 0, interlaced]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  return joinChunks([['IHDR', header], ...chunks, ['IDAT', deflateSync(Uint8Array.from(rows))], ['IEND', []]]);
}

async function heights(bytes, options) {
  const warnings = [];
  const { data } = await readGrid(bytes, {
    cellSize: 1,
    onWarning: ({ message }) => warnings.push(message),
    ...options,
  });
  return [[...data], ...warnings];
}

test('another decoder reads the pixels that were written', () => {
  const data = Uint8ClampedArray.from({ length: 24 }, (_, index) => 11 * index);
  expect(PNG.sync.read(Buffer.from(writeImage({ width: 3, height: 2, data })))).toMatchObject({
    width: 3,
    height: 2,
    data: Buffer.from(data),
  });
  expect(() => writeImage(gridOf([[1, 2]]))).toThrow(/colorize/);
});

test('heights are stretched over 16 bits, voids are clear, and the loss is reported', async () => {
  const warnings = [];
  const bytes = await writeGrid(gridOf([[100, 120, 200, NaN]]), {
    format: 'png',
    onWarning: ({ message }) => warnings.push(message),
  });
  const { data } = PNG.sync.read(Buffer.from(bytes), { skipRescale: true });
  expect([data[0], data[4], data[8], data[11], data[15]]).toEqual([0, 13107, 65535, 65535, 0]);
  expect(warnings).toEqual([
    expect.stringMatching(/from 100 \(black\) to 200 \(white\) in steps of 0.00153/),
    expect.stringMatching(/side files \(.pgw, .aux.xml\)/),
  ]);
});

test('every colour type, depth, filter and interlacing decodes as another decoder has it', async () => {
  const ADAM7 = [
    [0, 0, 8, 8],
    [4, 0, 8, 8],
    [0, 4, 4, 8],
    [2, 0, 4, 4],
    [0, 2, 2, 4],
    [1, 0, 2, 2],
    [0, 1, 1, 2],
  ];
  const kinds = [
    [0, 1, [1, 2, 4, 8, 16]],
    [2, 3, [8, 16]],
    [3, 1, [1, 2, 4, 8]],
    [4, 2, [8, 16]],
    [6, 4, [8, 16]],
  ];
  let state = 1;
  const noise = (length) => Array.from({ length }, () => (state = (state * 48271) % 2147483647) % 256);
  for (const [type, channels, depths] of kinds) {
    for (const [bits, interlaced, width, height] of depths.flatMap((bits) => [
      [bits, 0, 13, 11],
      [bits, 1, 13, 11],
      [bits, 1, 3, 2],
    ])) {
      const rows = (interlaced ? ADAM7 : [[0, 0, 1, 1]]).flatMap(([left, top, across, down]) => {
        const rowBytes = Math.ceil((Math.ceil((width - left) / across) * channels * bits) / 8);
        const length = rowBytes > 0 ? Math.ceil((height - top) / down) : 0;
        return Array.from({ length }, (_, row) => [(row + 4) % 5, ...noise(rowBytes)]).flat();
      });
      const palette =
        type === 3
          ? [
              ['PLTE', noise(3 * 2 ** bits)],
              ['tRNS', [0, 77]],
            ]
          : [];
      const png = pngOf({ width, height, bits, type, interlaced }, rows, ...palette);
      expect([...(await readImage(png)).data], `${type} ${bits} ${interlaced}`).toEqual([
        ...PNG.sync.read(Buffer.from(png)).data,
      ]);
    }
  }
});

test('grey keeps all 16 bits, and a range scales it', async () => {
  const png = pngOf({ width: 4, bits: 16, type: 0 }, [0, 0, 1, 1, 0, 1, 1, 255, 255]);
  expect(await heights(png)).toEqual([[1, 256, 257, 65535], expect.stringMatching(/0 to 65535 m.*heightRange/)]);
  expect(await heights(png, { heightStep: 0.5 })).toEqual([[0.5, 128, 128.5, 32767.5]]);
  const withVoid = pngOf({ width: 3, bits: 8, type: 0 }, [0, 0, 9, 255], ['tRNS', [0, 9]]);
  expect(await heights(withVoid, { heightRange: { min: 200, max: 1200 } })).toEqual([[200, NaN, 1200]]);
  expect(
    await heights(
      colourPng([
        [0, 0, 0],
        [51, 51, 51],
      ]),
      { heightRange: { min: 0, max: 100 } },
    ),
  ).toEqual([[0, 20]]);
});

test('Terrain-RGB writes a void as a clear pixel at sea level', async () => {
  const { data } = PNG.sync.read(Buffer.from(await writeGrid(gridOf([[100, NaN]]), { format: 'terrain-rgb' })));
  expect([...data]).toEqual([1, 138, 136, 255, 1, 134, 160, 0]);
});

test('a colour encoding is inferred only where one fits, and then aloud', async () => {
  const mapbox = colourPng([
    [1, 134, 160],
    [1, 138, 136],
    [0, 0, 0, 0],
  ]);
  expect(await heights(mapbox)).toEqual([[0, 100, NaN], expect.stringMatching(/read as Terrain-RGB/)]);
  expect(await heights(mapbox, { format: 'terrain-rgb' })).toEqual([[0, 100, NaN]]);
  expect(
    await heights(
      colourPng([
        [127, 255, 128],
        [128, 9, 0],
      ]),
    ),
  ).toEqual([[-0.5, 9], expect.stringMatching(/read as Terrarium/)]);

  const full = colourPng([
    [0, 0, 0],
    [0, 1, 2],
    [255, 255, 255],
  ]);
  expect(await heights(full, { heightRange: { min: 0, max: 2 ** 24 - 1 } })).toEqual([[0, 258, 2 ** 24 - 1]]);
  const [dark, picture] = [
    colourPng([
      [0, 20, 1],
      [0, 21, 7],
    ]),
    colourPng([
      [120, 140, 90],
      [130, 150, 95],
      [125, 141, 80],
    ]),
  ];
  for (const png of [full, dark, picture])
    await expect(readGrid(png)).rejects.toThrow(/terrain-rgb or terrarium.*heightRange/);
  await expect(readGrid(mapbox, { format: 'terrarium', heightRange: { min: 0, max: 1 } })).rejects.toThrow(
    /true heights/,
  );
});

test('a tile is placed in Web Mercator, with any margin outside its bounds', async () => {
  const half = Math.PI * 6378137;
  for (const [width, margin] of [
    [256, 0],
    [260, 2],
  ]) {
    const png = pngOf({ width, height: width, bits: 8, type: 0 }, new Uint8Array(width * (width + 1)));
    const { transform, crs } = await readGrid(png, { tile: { z: 1, x: 1, y: 0 } });
    const size = half / 256;
    expect(transform).toEqual(
      [0 - margin * size, size, 0, half + margin * size, 0, -size].map((value) => expect.closeTo(value, 6)),
    );
    expect(crs.epsg).toBe(3857);
  }
});

test('a header that lies about the pixels is refused, whichever way', async () => {
  const grey = { bits: 8, type: 0 };
  await expect(readGrid(pngOf({ ...grey, width: 200_000, height: 200_000 }, [0]))).rejects.toThrow(/over the limit/);
  await expect(readGrid(pngOf({ ...grey, width: 16_000, height: 16_000 }, [0]))).rejects.toThrow(/does not hold/);
  await expect(readGrid(pngOf({ ...grey, width: 2 }, new Uint8Array(2 ** 22)))).rejects.toThrow(/does not hold/);
});
