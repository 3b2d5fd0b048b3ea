import type { Place } from '../errors.js';
import { depthChange, tokenize, type Token } from '../syntax/lexer.js';

/** Characters read on each side of an error, so that a hint is quick in a source of any length. */
const REACH = 10_000;

/** The tokens around an error. They are counted from the one at its place, which is 0. */
export class Surroundings {
  readonly #text: string;
  readonly #tokens: Token[];
  readonly #index: number;

  constructor({ source: { text }, offset }: Place) {
    const from = offset > REACH ? Math.min(text.indexOf('\n', offset - REACH) + 1, offset) : 0;
    const start = Math.max(from, offset - REACH);
    this.#text = text.slice(start, offset + REACH);
    this.#tokens = [...tokenize(this.#text)].filter(({ kind }) => kind !== 'comment');
    this.#index = this.#tokens.findIndex((token) => token.start >= offset - start);
  }

  token(at: number): Token | undefined {
    return this.#tokens[this.#index + at];
  }

  text(at: number): string {
    return this.token(at)?.text ?? '';
  }

  isName(at: number): boolean {
    return this.token(at)?.kind === 'name';
  }

  /** Whether these characters are written from the start of a token on. */
  spells(at: number, characters: string): boolean {
    return !!this.token(at) && this.#text.startsWith(characters, this.token(at)!.start);
  }

  /** The code from one token up to another. */
  code(from: number, to: number): string {
    return this.#text.slice(this.token(from)!.start, this.token(to)!.start).trim();
  }

  /** The tokens from `at` on, in one direction, that are within the same brackets and no others. */
  level(at: number, step: 1 | -1): number[] {
    const found = [];
    for (let depth = 0; this.token(at); at += step) {
      const next = depth + depthChange(this.token(at)!) * step;
      if (next < 0) break;
      if (!depth || !next) found.push(at);
      depth = next;
    }
    return found;
  }

  /** The bracket that is open at a token. */
  opener(at: number): number | undefined {
    const before = (this.level(at - 1, -1).at(-1) ?? at) - 1;
    return this.token(before) && before;
  }

  /** What comes before a token in its statement and on its line, without what brackets hold. */
  head(at: number): string[] {
    const head = [];
    for (const each of this.level(at - 1, -1)) {
      if ([';', '}'].includes(this.text(each))) break;
      head.unshift(this.text(each));
      if (this.token(each)!.startsLine) break;
    }
    return head;
  }

  /** The heads of a token, and of the brace that it is directly in. */
  heads(at = 0): string[][] {
    const opener = this.opener(at);
    const isBrace = opener !== undefined && this.text(opener) === '{';
    return [this.head(at), isBrace ? this.head(opener) : []];
  }
}
