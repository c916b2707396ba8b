interface Pending {
  readonly start: number;
  readonly end: number;
  resolve(bytes: Promise<Uint8Array>): void;
}

interface Span {
  readonly start: number;
  end: number;
  readonly reads: Pending[];
}

/** Fetching a gap this small costs less than another request. */
const MAX_GAP = 1024;
/** A lone small read is likely part of a header, with more to follow. */
const READ_AHEAD = 2 ** 14;
const CACHED_PIECES = 16;

/** Makes one request of the reads that are asked for together and lie side by side, and keeps the last few small pieces. */
export function mergeReads(
  head: Uint8Array,
  size: number,
  fetchRange: (start: number, end: number) => Promise<Uint8Array>,
): (offset: number, length: number) => Promise<Uint8Array> {
  const cache = [{ start: 0, bytes: head }];
  const pending: Pending[] = [];

  const flush = (): void => {
    const spans: Span[] = [];
    const reads = pending.splice(0).sort((a, b) => a.start - b.start);
    for (const read of reads) {
      const last = spans.at(-1);
      if (last && read.start <= last.end + MAX_GAP) {
        last.end = Math.max(last.end, read.end);
        last.reads.push(read);
      } else spans.push({ ...read, reads: [read] });
    }
    for (const { start, end, reads: parts } of spans) {
      const stop = reads.length > 1 ? end : Math.min(size, Math.max(end, start + READ_AHEAD));
      const fetched = fetchRange(start, stop).then((bytes) => {
        // The head of the file stays.
        if (bytes.length <= READ_AHEAD && cache.push({ start, bytes }) > CACHED_PIECES) cache.splice(1, 1);
        return bytes;
      });
      for (const part of parts)
        part.resolve(fetched.then((bytes) => bytes.subarray(part.start - start, part.end - start)));
    }
  };

  return (start, length) => {
    const end = Math.min(size, start + length);
    if (!(end > start)) return Promise.resolve(new Uint8Array());
    const held = cache.find((piece) => piece.start <= start && end <= piece.start + piece.bytes.length);
    if (held) return Promise.resolve(held.bytes.subarray(start - held.start, end - held.start));
    return new Promise((resolve) => {
      if (pending.push({ start, end, resolve }) === 1) setTimeout(flush, 0);
    });
  };
}
