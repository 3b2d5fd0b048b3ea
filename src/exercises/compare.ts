/** Compares what a program printed with what it should print. */

/** A line that only one of the two texts has. */
export interface DifferentLine {
  readonly side: 'expected' | 'printed';
  /** Its number in that text, from 1. */
  readonly line: number;
  readonly text: string;
}

export interface Difference {
  /** In the order of the texts. Never empty. */
  readonly lines: readonly DifferentLine[];
  /** Whether more lines differ than are listed. */
  readonly hasMore: boolean;
}

const MAX_LINES = 12;
const MAX_WIDTH = 160;
/** How many lines ahead the texts are searched for a place where they agree again. */
const LOOK_AHEAD = 50;

// eslint-disable-next-line no-control-regex
const COLOUR = /\x1b\[[\d;:]*m/g;

/** Without what does not count: colours, spaces at the ends of lines, and empty lines at the end. */
export function linesOf(text: string): string[] {
  const plain = text.replace(COLOUR, '').trimEnd();
  return plain ? plain.split('\n').map((line) => line.trimEnd()) : [];
}

/** The fewest lines to skip in each text before the two agree again; one of each if they do not. */
function skipsToAgree(a: string[], i: number, b: string[], j: number): [number, number] {
  for (let skips = 1; skips <= LOOK_AHEAD; skips++) {
    for (let inA = skips; inA >= 0; inA--) {
      if (a[i + inA] === b[j + skips - inA]) return [inA, skips - inA];
    }
  }
  return [1, 1];
}

/** A long line is cut to the part around its first difference from `other`. */
function clip(text: string, other = ''): string {
  if (text.length <= MAX_WIDTH) return text;
  let same = 0;
  while (same < text.length && text[same] === other[same]) same++;
  const start = Math.max(0, same - MAX_WIDTH / 2);
  const end = start + MAX_WIDTH;
  const part = text.slice(start, end).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, '');
  return (start ? '…' : '') + part + (end < text.length ? '…' : '');
}

/** The first lines that differ; undefined if the texts are the same. */
export function compare(expected: string, printed: string): Difference | undefined {
  const [a, b] = [linesOf(expected), linesOf(printed)];
  const lines: DifferentLine[] = [];
  for (let i = 0, j = 0; (i < a.length || j < b.length) && lines.length <= MAX_LINES;) {
    const agree = a[i] === b[j];
    const [inA, inB] = agree ? [1, 1] : skipsToAgree(a, i, b, j);
    // Line by line, so that a list that is cut short still shows both sides.
    for (let k = 0; !agree && k < Math.max(inA, inB); k++) {
      const [wanted, got] = [a[i + k], b[j + k]];
      if (k < inA && wanted !== undefined)
        lines.push({ side: 'expected', line: i + k + 1, text: clip(wanted, got) });
      if (k < inB && got !== undefined)
        lines.push({ side: 'printed', line: j + k + 1, text: clip(got, wanted) });
    }
    i += inA;
    j += inB;
  }
  if (!lines.length) return undefined;
  return { lines: lines.slice(0, MAX_LINES), hasMore: lines.length > MAX_LINES };
}

/**
 * Whether the indentation of some expected text in HTML is the page's, and so is no part of it.
 * That is so if its end tag is indented on a line of its own.
 */
export function isIndentedAsMarkup(written: string): boolean {
  return /^\n[ \t]+$/.test(written.slice(written.lastIndexOf('\n')));
}
