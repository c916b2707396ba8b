import { invalidArgument } from '@terrain/grid/internal';
import { type ByteInput, type ByteSource, byteSource } from './byte-source.js';
import { fetchError, type Reply, request, urlName, type UrlOptions } from './http-request.js';
import { mergeReads } from './merge-reads.js';

/** The whole header of a COG of up to about 1500 tiles. */
const HEAD_BYTES = 2 ** 14;

export async function openBytes(input: ByteInput | URL | string): Promise<ByteSource> {
  return typeof input === 'string' || input instanceof URL ? urlSource(input) : byteSource(input);
}

/**
 * A file on a web server, read by HTTP ranges. If the server ignores ranges, the file is fetched once and kept. A file
 * that changes while it is open is an error. `openGrid` takes a URL itself; this is for giving options.
 *
 * @example
 * const source = await openGrid(await urlSource(address, { headers: { Authorization: `Bearer ${token}` } }));
 */
export async function urlSource(address: URL | string, options: UrlOptions = {}): Promise<ByteSource> {
  const url = parseUrl(address);
  return sourceFrom(url, await request(url, [0, HEAD_BYTES], options), options);
}

function parseUrl(address: URL | string): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !['http:', 'https:', 'blob:', 'data:'].includes(url.protocol))
    throw invalidArgument(
      'url',
      'a whole http or https address',
      String(address),
      'For a path, use readGridFile or fileSource from @terrain/io/node.',
    );
  if (url.username || url.password)
    throw invalidArgument(
      'url',
      'without a user name and password',
      urlName(url),
      'Give them to urlSource as an Authorization header.',
    );
  return url;
}

async function sourceFrom(url: URL, first: Reply, options: UrlOptions): Promise<ByteSource> {
  const about = { name: urlName(url), sibling: (name: string) => siblingOf(url, name, options) };
  // No range fits an empty file.
  if (first.status === 416) return { ...byteSource(first.bytes), ...about };
  checkStatus(url, first);
  if (first.status !== 206) return { ...byteSource(first.bytes), ...about };
  const size = rangeOf(first)?.size ?? (await sizeWithoutRange(url, first, options));
  if (size === undefined)
    return sourceFrom(url, { ...checkStatus(url, await request(url, 'GET', options)), status: 200 }, options);

  let whole: Uint8Array | undefined;
  const bytesOf = (reply: Reply, start: number, end: number): Uint8Array => {
    const range = rangeOf(reply);
    const sizeNow = reply.status === 200 ? reply.bytes.length : (range?.size ?? size);
    if (reply.status === 416 || (reply.status < 300 && (sizeNow !== size || isOtherVersion(first, reply))))
      throw fetchError(url, 'it changed on the server while it was being read', 'Open it again.');
    if (checkStatus(url, reply).status !== 206) return (whole = reply.bytes).subarray(start, end);
    if ((range?.start ?? start) !== start || reply.bytes.length === 0)
      throw fetchError(url, `the server sent other bytes than those from ${start}`);
    return reply.bytes;
  };
  const fetchRange = async (start: number, end: number): Promise<Uint8Array> => {
    const out = new Uint8Array(end - start);
    // A server may send less of a range than was asked for.
    for (let at = start; at < end;) {
      const bytes = whole?.subarray(at, end) ?? bytesOf(await request(url, [at, end], options), at, end);
      out.set(bytes, at - start);
      at += bytes.length;
    }
    return out;
  };
  return { ...about, size, read: mergeReads(bytesOf(first, 0, HEAD_BYTES), size, fetchRange) };
}

function checkStatus(url: URL, reply: Reply): Reply {
  const { status } = reply;
  if (status >= 200 && status < 300) return reply;
  if (status === 404 || status === 410)
    throw fetchError(url, `there is no such file (HTTP ${status})`, 'Check the address.', 'NOT_FOUND');
  if (status === 401 || status === 403)
    throw fetchError(url, `access is denied (HTTP ${status})`, 'Check the address, and any key that it needs.');
  throw fetchError(url, `the server answered HTTP ${status}`, 'Try again later.');
}

function rangeOf({ headers }: Reply): { start: number; size: number | undefined } | undefined {
  const match = /^bytes (\d+)-\d+\/(\d{1,15}|\*)$/i.exec(headers.get('content-range') ?? '');
  return match ? { start: Number(match[1]), size: match[2] === '*' ? undefined : Number(match[2]) } : undefined;
}

/** A browser sees `Content-Range` only if the server exposes it. */
async function sizeWithoutRange(url: URL, first: Reply, options: UrlOptions): Promise<number | undefined> {
  const { status, headers } = await request(url, 'HEAD', options);
  const size = Number(headers.get('content-length'));
  return status === 200 && size >= Math.max(1, first.bytes.length) && !headers.has('content-encoding')
    ? size
    : undefined;
}

/** Compared here rather than by `If-Match`, which would cost a browser a preflight request. */
function isOtherVersion(first: Reply, reply: Reply): boolean {
  for (const name of ['etag', 'last-modified']) {
    const [before, now] = [first, reply].map(({ headers }) => headers.get(name)?.replace(/^W\//, ''));
    if (before && now) return before !== now;
  }
  return false;
}

/** For a file that is not there, buckets answer 403 and web apps send their front page. */
async function siblingOf(url: URL, name: string, options: UrlOptions): Promise<ByteSource | undefined> {
  if (!url.protocol.startsWith('http')) return undefined;
  const other = new URL(url);
  other.pathname = url.pathname.replace(/[^/]*$/, () => name);
  const reply = await request(other, [0, HEAD_BYTES], options);
  const isAbsent = (reply.status >= 400 && reply.status < 500) || /html/i.test(reply.headers.get('content-type') ?? '');
  return isAbsent ? undefined : sourceFrom(other, reply, options);
}
