import { TerrainError } from '@terrain/grid';
import { Gunzip } from 'fflate';
import type { ByteSource } from '../bytes/byte-source.js';
import { crc32 } from '../bytes/crc32.js';
import { damaged, subjectOf, truncated } from '../bytes/data-errors.js';
import { charactersOf, readExactly, viewOf } from '../bytes/read-exactly.js';
import { MAX_DEFLATE_RATIO, unpackUpTo } from '../bytes/unpack.js';
import type { UnpackBudget } from './archive-limits.js';
import { type PackedFile, packedFile, PEEK_BYTES } from './packed-file.js';

const HAS_NAME = 8;
const HAS_EXTRA = 4;

/** The file in a gzip (RFC 1952). Its side files are those beside the gzip, packed or not. */
export async function openGzip(source: ByteSource, budget: UnpackBudget): Promise<PackedFile> {
  if (source.size < 18) throw truncated(source);
  const claimed = viewOf(await readExactly(source, source.size - 4, 4)).getUint32(0, true);
  if (claimed > source.size * MAX_DEFLATE_RATIO) throw damaged(source, 'it is cut short, or misstates its size');
  budget.check(source, claimed);
  const peek = async (): Promise<Uint8Array> => (await unpackUpTo(source, new Gunzip(), PEEK_BYTES)).bytes;
  const sibling = async (name: string): Promise<ByteSource | undefined> => {
    const plain = await source.sibling?.(name);
    // Adding `.gz` at every level of nested archives would double the search each time.
    const packed = plain || name.endsWith('.gz') ? undefined : await source.sibling?.(`${name}.gz`);
    if (!packed) return plain;
    try {
      return { ...(await openGzip(packed, budget)), close: async () => packed.close?.() };
    } catch (error) {
      await packed.close?.();
      throw error;
    }
  };
  // The claim is only that of the last member, so a small one may hide a large file.
  const size =
    claimed > PEEK_BYTES ? claimed : await unpackUpTo(source, new Gunzip(), 0, PEEK_BYTES).then(({ total }) => total);
  return packedFile({ name: await innerName(source), size, sibling }, peek, () => gunzip(source, claimed, budget));
}

async function innerName(source: ByteSource): Promise<string | undefined> {
  if (source.name !== undefined) return source.name.replace(/\.gz(ip)?$/i, '');
  const head = await source.read(0, 300);
  return (head[3] & (HAS_NAME | HAS_EXTRA)) === HAS_NAME ? charactersOf(head, 10).split('\0')[0] : undefined;
}

/** What passes the claimed size is first only counted, so a bomb takes no memory. */
async function gunzip(source: ByteSource, claimed: number, budget: UnpackBudget): Promise<Uint8Array> {
  const stream = new Gunzip();
  const memberEnds: number[] = [];
  stream.onmember = (offset) => memberEnds.push(offset);
  // Counting to the limit takes seconds. Only several members can honestly pass the claim, and heights never pack so well.
  const credible = budget.isDefault ? Math.max(claimed, 2 ** 26, 32 * source.size) : Infinity;
  const first = await unpackUpTo(source, stream, claimed, Math.min(credible, budget.bytesLeft));
  budget.spend(source, first.total);
  if (first.total > credible) {
    const problem = `${subjectOf(source)} unpacks to far more than the ${claimed} bytes that it claims.`;
    throw new TerrainError('LIMIT_EXCEEDED', problem, {
      received: first.total,
      remedy: 'If you trust it, set maxUnpackedBytes.',
    });
  }
  const trailers: DataView[] = [];
  for (const end of [...memberEnds, source.size]) trailers.push(viewOf(await readExactly(source, end - 8, 8)));
  if (trailers.reduce((sum, trailer) => sum + trailer.getUint32(4, true), 0) % 2 ** 32 !== first.total % 2 ** 32)
    throw damaged(source, 'it is cut short, or misstates its size');

  const { bytes } = first.total > claimed ? await unpackUpTo(source, new Gunzip(), first.total) : first;
  let start = 0;
  for (const trailer of trailers) {
    const end = trailers.length === 1 ? bytes.length : start + trailer.getUint32(4, true);
    if (crc32(bytes.subarray(start, end)) !== trailer.getUint32(0, true))
      throw damaged(source, 'its checksum is wrong');
    start = end;
  }
  return bytes;
}
