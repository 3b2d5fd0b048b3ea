/** A post's text, and the way back to its bytes, so that an edit leaves all the others as they were. */
import { declaredEncoding } from '../../../process/decode.js';
import { decode, findMisreading, guess, probeUtf8, sniff } from '../../../process/encodings.js';

/** Replaces part of the text. Each end is at a mark, or has only ASCII between it and the last one. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Each of these is its own byte, and part of no other character, in every encoding but UTF-16. */
const MARKS = '<>\r\n';
const MARK_BYTES = [...Buffer.from(MARKS)];

export const LINE_END = /\r\n|\r|\n/g;

/** The index of the last of the ascending `starts` that is not past `offset`. */
export function indexAt(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

function metaCharset(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 1024)).replace(/<!--[^]*?-->/g, '');
  const charset = /<meta\s[^>]*charset\s*=\s*["']?([\w:-]+)/i.exec(head)?.[1];
  // A file that could be read this far as ASCII is not in UTF-16, whatever it says.
  return /^utf-?16/i.test(charset ?? '') ? undefined : charset;
}

export class SavedText {
  readonly encoding: string;
  /** Without a byte-order mark, and with the file's own line ends. */
  readonly text: string;
  readonly #bytes: Uint8Array;
  /** The length of the byte-order mark, in bytes. */
  readonly #skipped: number;
  readonly #isGuessed: boolean;
  readonly #lineStarts: number[];
  #singleBytes?: Map<string, number>;
  #probe?: string[];

  /** An HTML file may name its own encoding. Throws for UTF-32. */
  constructor(bytes: Uint8Array, isHtml: boolean) {
    const known = sniff(bytes) ?? declaredEncoding(bytes, isHtml ? metaCharset(bytes) : undefined);
    this.encoding = known ?? guess(bytes) ?? 'utf-8';
    this.#isGuessed = !known;
    this.#bytes = bytes;
    const text = decode(bytes, this.encoding);
    this.text = text.replace(/^\ufeff/, '');
    this.#skipped = this.text === text ? 0 : this.#isWide ? 2 : 3;
    const ends = [...this.text.matchAll(LINE_END)];
    this.#lineStarts = [0, ...ends.map((end) => end.index + end[0].length)];
  }

  /** Lines count from 0 here. */
  lineAt(offset: number): number {
    return indexAt(this.#lineStarts, offset);
  }

  line(index: number): { start: number; end: number; text: string } {
    const start = this.#lineStarts[index] ?? this.text.length;
    const text = this.text.slice(start, this.#lineStarts[index + 1]).replace(/[\r\n]+$/, '');
    return { start, end: start + text.length, text };
  }

  /** How the line ends, or for the last one how the one before it does. */
  lineEnd(index: number): string {
    const next = this.#lineStarts[index + 1];
    if (next !== undefined) return this.text.slice(this.line(index).end, next);
    return index ? this.lineEnd(index - 1) : '\n';
  }

  /** A message about the first of these lines that the encoding does not fit, if there is one. */
  misreading(first = 0, last = Infinity): string | undefined {
    if (this.encoding !== 'utf-8' && !this.#isGuessed) return undefined;
    const lines = (this.#probe ??= (
      this.encoding === 'utf-8' ? probeUtf8(this.#bytes) : this.text
    ).split(LINE_END));
    return findMisreading(lines.slice(first, last + 1).join('\n'), this.encoding, first + 1);
  }

  canHold(char: string): boolean {
    return this.encoding.startsWith('utf') || this.#byteFor(char) !== undefined;
  }

  /** The file's bytes, with edits that are in order and that the encoding can hold. */
  edited(edits: readonly Edit[]): Uint8Array {
    const byteAt = this.#byteOffsets();
    const parts: Uint8Array[] = [];
    let done = 0;
    for (const { start, end, text } of edits) {
      parts.push(this.#bytes.subarray(done, byteAt(start)), this.#encode(text));
      done = byteAt(end);
    }
    return Buffer.concat([...parts, this.#bytes.subarray(done)]);
  }

  get #isWide(): boolean {
    return this.encoding.startsWith('utf-16');
  }

  /** Goes by the marks, since a bad byte, or a character of a legacy encoding, has no known length. */
  #byteOffsets(): (offset: number) => number {
    if (this.#isWide) return (offset) => this.#skipped + 2 * offset;
    const inText = [0];
    const inBytes = [this.#skipped];
    for (let at = 0; at < this.text.length; at++)
      if (MARKS.includes(this.text[at])) inText.push(at);
    this.#bytes.forEach((byte, at) => MARK_BYTES.includes(byte) && inBytes.push(at));
    inText.push(this.text.length);
    inBytes.push(this.#bytes.length);
    return (offset) => {
      const mark = indexAt(inText, offset);
      return inBytes[mark] + offset - inText[mark];
    };
  }

  #encode(text: string): Uint8Array {
    if (this.encoding === 'utf-8') return Buffer.from(text);
    if (this.encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
    if (this.encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
    return Uint8Array.from([...text], (char) => this.#byteFor(char)!);
  }

  #byteFor(char: string): number | undefined {
    if (char < '\x80') return char.charCodeAt(0);
    // The encoding was a guess, and a wrong one, so no byte beyond ASCII is known.
    if (!this.#singleBytes && this.misreading()) this.#singleBytes = new Map();
    this.#singleBytes ??= new Map(
      Array.from({ length: 128 }, (_, i) => [
        decode(Uint8Array.of(128 + i), this.encoding),
        128 + i,
      ]),
    );
    return char === '\ufffd' ? undefined : this.#singleBytes.get(char);
  }
}
