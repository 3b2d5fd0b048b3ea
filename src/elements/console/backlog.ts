import type { Span } from '../../language/syntax/highlight.js';

/** The scrollback's bounds: about what a slow phone lays out within a frame or two. */
export const MAX_LINES = 1000;
export const MAX_CHARACTERS = 60_000;
const MAX_SPANS = 4000;
/** In characters. */
const KEPT_REWRITES = 2000;

function countLines(text: string): number {
  let count = 0;
  for (let at = -1; (at = text.indexOf('\n', at + 1)) >= 0;) count++;
  return count;
}

/** Output that is yet to be drawn. It keeps only as much of its end as a scrollback can show. */
export class Backlog {
  droppedLines = 0;
  droppedCharacters = 0;
  /** In a flood every frame replaces all the text, so only a tenth as much is kept. */
  flooded = false;
  #spans: { text: string; style?: string }[] = [];
  #length = 0;
  #gap = false;

  get length(): number {
    return this.#length;
  }

  add(text: string, style?: string): void {
    const last = this.#spans.at(-1);
    if (last && last.style === style) last.text += text;
    else this.#spans.push({ text, style });
    this.#length += text.length;
    if (this.#length > 2 * MAX_CHARACTERS || this.#spans.length > 2 * MAX_SPANS) this.#trim();
  }

  /** Counts text as dropped. */
  drop(text: string): void {
    this.droppedLines += countLines(text);
    this.droppedCharacters += text.length;
  }

  /** Empties the backlog. `gap` says that it does not follow on from what was taken before. */
  take(): { spans: Span[]; gap: boolean } {
    this.#trim();
    const taken = { spans: this.#spans, gap: this.#gap };
    [this.#spans, this.#length, this.#gap] = [[], 0, false];
    return taken;
  }

  /** A quick progress bar rewrites one line thousands of times a frame. It is no flood: the last few will do. */
  #skipRewrites(): void {
    for (const span of this.#spans) {
      const { text } = span;
      const first = text.indexOf('\r');
      const lineEnd = (text + '\n').indexOf('\n', first);
      const last = text.lastIndexOf('\r', lineEnd - KEPT_REWRITES);
      if (first >= 0 && last > first) span.text = text.slice(0, first) + text.slice(last);
    }
  }

  #trim(): void {
    this.#skipRewrites();
    const spans = this.#spans;
    const share = this.flooded ? 0.1 : 1;
    let length = 0;
    let lines = 0;
    for (let i = spans.length - 1; i >= 0; i--) {
      const { text } = spans[i];
      let start =
        i < spans.length - MAX_SPANS * share
          ? text.length
          : Math.max(0, text.length + length - MAX_CHARACTERS * share);
      for (let at = text.length; at > start && (at = text.lastIndexOf('\n', at - 1)) >= start;) {
        if (++lines > MAX_LINES * share) start = at + 1;
      }
      length += text.length - start;
      if (start === 0) continue;
      for (const earlier of spans.splice(0, i)) this.drop(earlier.text);
      this.drop(text.slice(0, start));
      spans[0].text = text.slice(start);
      this.#gap = this.flooded = true;
      if (share === 1) return this.#trim();
      break;
    }
    this.#length = length;
  }
}
