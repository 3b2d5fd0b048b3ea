import { decode, findMisreading, guess, probeUtf8, SAMPLE_SIZE, sniff } from './encodings.js';

const [LF, CR] = [10, 13];
/** A line with no end is given out once it has this many bytes. */
const LONGEST_HELD = 1 << 20;

const isLineEnd = (byte: number): boolean => byte === LF || byte === CR;

/** Whether more bytes could not change what `sniff` says. A pipe's writer may be awaiting a reply. */
function canSniff(bytes: Uint8Array): boolean {
  if (bytes.length >= SAMPLE_SIZE || (bytes.length >= 4 && bytes[0] + bytes[1] === 0xff + 0xfe))
    return true;
  return bytes.length > 1 && bytes.some(isLineEnd) && !bytes.includes(0);
}

/** Where the whole lines end; or the whole characters, in a line that is too long to hold. */
function endOfWhole(bytes: Uint8Array): number {
  const end = Math.max(bytes.lastIndexOf(LF), bytes.lastIndexOf(CR)) + 1;
  if (end || bytes.length < LONGEST_HELD) return end;
  const cut = bytes.findLastIndex((byte) => byte >> 6 !== 2);
  return cut > 0 ? cut : bytes.length;
}

/** The first line that is not ASCII. */
function firstTellingLine(bytes: Uint8Array): Uint8Array {
  const start = bytes.findIndex((byte) => byte > 127);
  if (start < 0) return bytes.subarray(0, 0);
  const length = bytes.subarray(start).findIndex(isLineEnd);
  const from = bytes.subarray(0, start).findLastIndex(isLineEnd) + 1;
  return bytes.subarray(from, length < 0 ? undefined : start + length);
}

/**
 * Reads data that comes in pieces. It judges whole lines, so it does not matter where the pieces
 * were cut. Lines end in `\n`. `warn` is told of the first line that is misread.
 */
export class StreamDecoder {
  #warn?: (message: string) => void;
  #held = new Uint8Array();
  #isSniffed = false;
  #encoding?: string;
  #utf16?: TextDecoder;
  #line = 1;
  #skipsNewline = false;

  constructor(warn: (message: string) => void) {
    this.#warn = warn;
  }

  /** The text that is ready. No piece means the end. */
  push(piece?: Uint8Array): string {
    let bytes = new Uint8Array(this.#held.length + (piece?.length ?? 0));
    bytes.set(this.#held);
    bytes.set(piece ?? [], this.#held.length);
    if (!this.#isSniffed) {
      if (piece && !canSniff(bytes)) return this.#holdStart(bytes);
      this.#isSniffed = true;
      this.#encoding = sniff(bytes);
      if (this.#encoding === 'utf-8') bytes = bytes.subarray(3);
      else if (this.#encoding) this.#utf16 = new TextDecoder(this.#encoding);
    }
    const end = piece && !this.#utf16 ? endOfWhole(bytes) : bytes.length;
    this.#held = bytes.subarray(end);
    return this.#utf16
      ? this.#endLines(this.#utf16.decode(bytes, { stream: !!piece }))
      : this.#readLines(bytes.subarray(0, end));
  }

  /** An empty first line is given at once, though it may prove to be half of one in UTF-16. */
  #holdStart(bytes: Uint8Array<ArrayBuffer>): string {
    this.#held = bytes;
    if (bytes.length !== 1 || bytes[0] !== LF || this.#skipsNewline) return '';
    this.#skipsNewline = true;
    this.#line++;
    return '\n';
  }

  #readLines(bytes: Uint8Array): string {
    this.#encoding ??= guess(firstTellingLine(bytes));
    const encoding = this.#encoding ?? 'utf-8';
    const skippedNewline = this.#skipsNewline;
    const text = this.#endLines(decode(bytes, encoding));
    if (!this.#warn) return text;
    const probe = text.includes('\ufffd') ? endLines(probeUtf8(bytes), skippedNewline) : text;
    const problem = findMisreading(probe, encoding, this.#line);
    for (let at = 0; (at = text.indexOf('\n', at) + 1);) this.#line++;
    if (problem) {
      this.#warn(problem);
      this.#warn = undefined;
    }
    return text;
  }

  #endLines(text: string): string {
    const ended = endLines(text, this.#skipsNewline);
    if (text) this.#skipsNewline = text.endsWith('\r');
    return ended;
  }
}

function endLines(text: string, skipsNewline: boolean): string {
  return text.slice(skipsNewline && text[0] === '\n' ? 1 : 0).replace(/\r\n?/g, '\n');
}
