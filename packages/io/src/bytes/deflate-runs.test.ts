import { constants, deflateSync, inflateSync } from 'node:zlib';
import { createRandom } from '@terrain/grid';
import fc from 'fast-check';
import { unzlibSync } from 'fflate';
import { expect, test } from 'vitest';
import { deflateRuns } from './deflate-runs.js';

const random = createRandom(1);
const runsOf = (runs) => Buffer.concat(runs.map(([byte, length]) => Buffer.alloc(length, byte)));

test('zlib and fflate unpack any runs as they were', () => {
  const length = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 800 }));
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(255), length), { minLength: 1, maxLength: 200, size: 'max' }), (runs) => {
      const packed = deflateRuns(runsOf(runs));
      return inflateSync(packed).equals(runsOf(runs)) && runsOf(runs).equals(unzlibSync(packed));
    }),
    { numRuns: 500 },
  );
});

test.each([
  ['noise', () => 256 * random.next()],
  ['one value', () => 255],
  ['runs of five', (at) => at / 5],
  ['counts that would make codes of 20 bits', () => -Math.log2(random.next())],
])("%s, over several blocks, packs about as zlib's own runs do", (_, byteAt) => {
  const bytes = Buffer.from(Uint8Array.from({ length: 2 ** 19 + 77 }, (_, at) => byteAt(at)));
  const packed = deflateRuns(bytes);
  expect(inflateSync(packed).equals(bytes)).toBe(true);
  expect(packed.length).toBeLessThan(1.05 * deflateSync(bytes, { strategy: constants.Z_RLE }).length + 500);
});
