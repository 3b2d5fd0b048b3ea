/** Works out how bytes were saved, and where reading them that way goes wrong. */
import { isWestern } from './western.js';

/** Node 20 decodes Windows-1252 as Latin-1, so the range where they differ is spelt out. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** How many bytes `sniff` looks at. */
export const SAMPLE_SIZE = 200;

/** Seven-bit signs of other encodings: a line end of UTF-16, and a shift of ISO-2022. */
// eslint-disable-next-line no-control-regex
const DISGUISED = /^\0|\0$|\x1b\$[@B)]/;

const FIX = 'Save or convert it as UTF-8.';

/** The encoding that a byte-order mark gives, or the zeros of UTF-16. Throws for UTF-32. */
export function sniff(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, SAMPLE_SIZE));
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff|([^\0][^]\0\0){2}|(\0\0[^][^\0]){2})/.test(start))
    throw new Error(`line 1 is in the encoding UTF-32, which cannot be read. ${FIX}`);
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  // With no byte-order mark, ASCII shows as zeros in every other byte.
  const zeros = (parity: number): boolean =>
    [...start].filter((byte, i) => byte === '\0' && i % 2 === parity).length > start.length / 4;
  return zeros(1) ? 'utf-16le' : zeros(0) ? 'utf-16be' : undefined;
}

export function decode(bytes: Uint8Array, encoding: string): string {
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  if (encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

/** Reads UTF-8 so that U+FFFD means a bad byte: one that was really written becomes U+FFFC. */
export function probeUtf8(bytes: Uint8Array): string {
  const text = decode(bytes, 'utf-8');
  if (!text.includes('\ufffd')) return text;
  const isWritten = (i: number): boolean =>
    bytes[i] === 0xbd && bytes[i - 1] === 0xbf && bytes[i - 2] === 0xef;
  return decode(
    bytes.map((byte, i) => (isWritten(i) ? 0xbc : byte)),
    'utf-8',
  );
}

/** UTF-8 or Windows-1252, by which more of the text is in. Undefined for ASCII, which is both. */
export function guess(bytes: Uint8Array): string | undefined {
  const text = probeUtf8(bytes);
  if (!text.includes('\ufffd')) return text.length < bytes.length ? 'utf-8' : undefined;
  const bad = text.split('\ufffd').length - 1;
  const good = text.replace(/\p{ASCII}+/gu, '').length - bad;
  const isUtf8 = good > bad || (good === bad && !isWestern(decode(bytes, 'windows-1252')));
  return isUtf8 ? 'utf-8' : 'windows-1252';
}

/**
 * A message about the first line that was misread, if there is one. `text` is from `probeUtf8` if
 * the encoding is UTF-8, and its lines end in `\n`.
 */
export function findMisreading(text: string, encoding: string, firstLine = 1): string | undefined {
  const isGuess = encoding === 'windows-1252';
  // eslint-disable-next-line no-control-regex
  if (!isGuess && !/[\ufffd\0]|\x1b\$/.test(text)) return undefined;
  const lines = text.split('\n');
  for (const [index, line] of lines.entries()) {
    const place = `line ${firstLine + index}`;
    // The zero that ends a list of names is beside no line end.
    const inner = index === lines.length - 1 ? `${line} ` : line;
    if (DISGUISED.test(inner))
      return `${place} seems to be in another encoding, such as UTF-16 or ISO-2022-JP. ${FIX}`;
    if (line.includes('\ufffd'))
      return `${place} has a byte that is not valid in its encoding, ${encoding.toUpperCase()}. Retype the character. ${FIX}`;
    if (isGuess && !isWestern(line))
      return `${place} is not UTF-8, and seems to be in an encoding such as Windows-1251, KOI8-R, GBK, Shift-JIS or EUC-KR, or in a mix of encodings. ${FIX}`;
  }
  return undefined;
}
