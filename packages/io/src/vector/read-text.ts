import { TerrainError, type WarningOptions } from '@terrain/grid';
import { invalidArgument } from '@terrain/grid/internal';
import type { ArchiveOptions } from '../archive/archive-limits.js';
import { archiveKind } from '../archive/packed-file.js';
import type { ByteInput, ByteSource } from '../bytes/byte-source.js';
import { subjectOf } from '../bytes/data-errors.js';
import { openBytes } from '../bytes/url-source.js';
import { decodeText, type EncodingOptions } from '../text/decode-text.js';

export interface TextFile {
  readonly name?: string;
  readonly text: string;
}

/** V8's longest string is just under 2^29 characters. */
const MAX_TEXT_BYTES = 500_000_000;

/** The whole text of a file of tracks or points. The input is closed. */
export async function readText(
  input: ByteInput | URL | string,
  options: EncodingOptions & ArchiveOptions & WarningOptions,
): Promise<TextFile> {
  if (typeof input === 'string' && !/^https?:\/\/[^\n]*$/i.test(input)) {
    if (/^[^\n<{]{1,1000}\.(?:gpx|km[lz]|(?:geo)?json|[ct]sv|txt|xyz)$/i.test(input))
      throw invalidArgument(
        'input',
        "a file's contents",
        input,
        'For a path, pass fileSource(path) from @terrain/io/node.',
      );
    return checked({ text: decodeText(input) });
  }
  const given = await openBytes(input);
  try {
    const source = await unpacked(given, options);
    const { name, size } = source;
    refuseBinary({ name, text: decodeText(await source.read(0, 1024)) });
    if (size > MAX_TEXT_BYTES) {
      const problem = `${subjectOf(source)} has ${size} bytes, over the limit of ${MAX_TEXT_BYTES} for tracks and points.`;
      throw new TerrainError('LIMIT_EXCEEDED', problem, { received: size, remedy: 'Split it.' });
    }
    const onGuess = (encoding: string): void => {
      const message = `${subjectOf(source)} has bytes that are not UTF-8, and was read as ${encoding}. If names look wrong, set encoding.`;
      options.onWarning?.({ code: 'ASSUMED_ENCODING', message });
    };
    return checked({ name, text: decodeText(await source.read(0, size), { encoding: options.encoding, onGuess }) });
  } finally {
    await given.close?.();
  }
}

/** KMZ is a zip, and exports of activities come gzipped. */
async function unpacked(source: ByteSource, options: ArchiveOptions): Promise<ByteSource> {
  if (!archiveKind(await source.read(0, 4))) return source;
  const matches = async (file: ByteSource): Promise<boolean> =>
    /\.(?:gpx|kml|geojson|[ct]sv|xyz)$/i.test(file.name ?? '') ||
    /<(?:gpx|kml)[\s>]|"FeatureCollection"/.test(decodeText(await file.read(0, 1024)));
  const { unpackInput } = await import('../archive/unpack-input.js');
  return unpackInput(source, { noun: 'track or point file', matches }, options);
}

function checked({ name, text }: TextFile): TextFile {
  const content = withoutPadding(text);
  if (content.trim() !== '') return { name, text: content };
  throw new TerrainError('CORRUPT_DATA', `${subjectOf({ name })} is empty.`, { remedy: 'Copy or download it again.' });
}

function refuseBinary(start: TextFile): void {
  // eslint-disable-next-line no-control-regex -- they are what it looks for
  if ((withoutPadding(start.text).match(/[\0-\x08]/g)?.length ?? 0) < 3) return;
  throw new TerrainError('UNKNOWN_FORMAT', `${subjectOf(start)} is binary, not a file of tracks or points.`, {
    remedy: 'Give GPX, KML, GeoJSON or CSV.',
  });
}

/** Loggers pad a file with zeros, and DOS ends one with Ctrl-Z. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  return text.slice(0, end);
}
