import { invalidArgument } from '@terrain/grid/internal';

export interface EncodingOptions {
  /**
   * The encoding of a file that has no byte-order mark, such as `windows-1250` or `shift_jis`. By default it is what an
   * XML declaration says, else UTF-16 or UTF-8 if the bytes are that, else Windows-1252.
   */
  readonly encoding?: string;
}

export interface DecodeOptions extends EncodingOptions {
  /** Called with the encoding that was taken, when the bytes are not valid UTF-8 and nothing names another. */
  readonly onGuess?: (encoding: string) => void;
}

/** Bytes 0x80 to 0x9f of Windows-1252. Some releases of Node.js decode them as Latin-1's control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The text of a file, without its byte-order mark. Line ends are left as they are. */
export function decodeText(input: Uint8Array | string, { encoding, onGuess }: DecodeOptions = {}): string {
  const text = typeof input === 'string' ? input : decodeBytes(input, encoding, onGuess);
  // Tools that add a mark without looking leave two.
  return text.replace(/^\ufeff+/, '');
}

/**
 * `decodeText` for a file that comes in pieces, given its first bytes. But for UTF-16, each piece is decoded by itself,
 * up to its last ASCII punctuation, which no character of several bytes contains.
 */
export async function* decodeStream(pieces: AsyncIterable<Uint8Array>, start: Uint8Array): AsyncGenerator<string> {
  const utf16 = utf16Kind(start);
  if (utf16) {
    const decoder = new TextDecoder(utf16);
    for await (const piece of pieces) yield decoder.decode(piece, { stream: true });
    return;
  }
  const declared = declaredDecoder(start);
  const codePage = declared?.encoding.startsWith('utf-') ? undefined : declared;
  const utf8 = new TextDecoder('utf-8', { fatal: true });
  const decode = (bytes: Uint8Array): string => {
    try {
      return utf8.decode(bytes);
    } catch {
      return codePage ? decodeWith(codePage, bytes) : decodeBytes(bytes, undefined);
    }
  };
  let rest = new Uint8Array(0);
  for await (const piece of pieces) {
    const bytes = new Uint8Array(rest.length + piece.length);
    bytes.set(rest);
    bytes.set(piece, rest.length);
    const cut = bytes.findLastIndex((byte) => byte < 0x30) + 1 || bytes.length;
    yield decode(bytes.subarray(0, cut));
    rest = bytes.subarray(cut);
  }
  yield decode(rest);
}

/** The kind of UTF-16 that the bytes are in, by their mark or by the zeros that ASCII characters have in it. */
export function utf16Kind(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length >> 1, 256);
  let balance = 0;
  for (let pair = 0; pair < pairs; pair++) balance += Number(bytes[2 * pair + 1] === 0) - Number(bytes[2 * pair] === 0);
  if (Math.abs(balance) <= pairs / 2) return undefined;
  return balance > 0 ? 'utf-16le' : 'utf-16be';
}

function decodeBytes(bytes: Uint8Array, encoding: string | undefined, onGuess?: (encoding: string) => void): string {
  const chosen = encoding === undefined ? undefined : decoderOf(encoding);
  if (encoding !== undefined && !chosen) throw invalidArgument('encoding', 'a name such as "windows-1250"', encoding);
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const marked = hasUtf8Mark ? 'utf-8' : utf16Kind(bytes);
  if (marked) {
    const text = new TextDecoder(marked).decode(bytes);
    if (hasUtf8Mark && text.includes('\ufffd') && !isValidUtf8(bytes)) onGuess?.('UTF-8');
    return text;
  }
  if (chosen) return decodeWith(chosen, bytes);
  const declared = declaredDecoder(bytes);
  // ISO-2022-JP is valid UTF-8. Other code pages hardly ever are, and editors save as UTF-8 under a stale declaration.
  if (declared?.encoding === 'iso-2022-jp') return declared.decode(bytes);
  try {
    // As a stream, so that a character cut in two at the end does not make the whole a code page.
    const decoder = new TextDecoder('utf-8', { fatal: true });
    const text = decoder.decode(bytes, { stream: true });
    return /[\x80-\uffff]/.test(text) ? text : text + decoder.decode();
  } catch {
    if (declared && !declared.encoding.startsWith('utf-')) return decodeWith(declared, bytes);
    // A stray byte does not make a code page of a file whose other accents are UTF-8.
    const text = new TextDecoder().decode(bytes);
    const count = (pattern: RegExp): number => text.slice(0, 2 ** 20).match(pattern)?.length ?? 0;
    const isUtf8 = count(/[\x80-\ufffc]/g) > 2 * count(/\ufffd/g);
    onGuess?.(isUtf8 ? 'UTF-8' : 'Windows-1252');
    return isUtf8 ? text : decodeWith(new TextDecoder('windows-1252'), bytes);
  }
}

function isValidUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
    return true;
  } catch {
    return false;
  }
}

function declaredDecoder(bytes: Uint8Array): TextDecoder | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 256));
  const label = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/i.exec(start)?.[1];
  return label === undefined ? undefined : decoderOf(label);
}

function decoderOf(label: string): TextDecoder | undefined {
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}

function decodeWith(decoder: TextDecoder, bytes: Uint8Array): string {
  const text = decoder.decode(bytes);
  if (decoder.encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}
