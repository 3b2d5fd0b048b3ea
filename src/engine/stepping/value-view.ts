/** A value as a reader sees it: a short summary, and parts that are read only when asked for. */
import { highlight, type Span } from '../../language/syntax/highlight.js';
import { atOnce } from '../../language/syntax/steps.js';
import { Hash } from '../../language/values/hash.js';
import { fromKey } from '../../language/values/keys.js';
import { List } from '../../language/values/list.js';
import { print, QUOTED, TextBuilder, type Notation } from '../../language/values/printing.js';
import { isText, sliceText, unwrap } from '../../language/values/text.js';
import { Closure, Float, Foreign, type Value } from '../../language/values/values.js';

/** About how many characters a summary has, and how many of them a string inside a collection may take. */
const SUMMARY = 60;
const INNER_TEXT = 20;
/** A long string's parts are stretches of this length. */
const STRETCH = 200;

/** Strings in quotes. An object of the page can change, so what was first seen of one is kept. */
export function steadyNotation(): Notation {
  const seen = new Map<Foreign, string>();
  return {
    scalar(value) {
      if (!(value instanceof Foreign)) return QUOTED.scalar(value);
      if (!seen.has(value)) seen.set(value, value.describe());
      return seen.get(value)!;
    },
  };
}

function isSame(a: Value | undefined, b: Value): boolean {
  if (a instanceof Float && b instanceof Float) return Object.is(a.value, b.value);
  return isText(a) && isText(b) ? unwrap(a) === unwrap(b) : a === b;
}

/** `before` for a value in which nothing is to stand out. */
export const UNCHANGED = Symbol();

export class ValueView {
  readonly #value: Value;
  readonly #before: Value | undefined | typeof UNCHANGED;
  readonly #notation: Notation;
  /** It is a part of a long string, and is shown whole. */
  #isStretch = false;

  /** `name` is a variable's name, an index or a key. `before` is undefined for one that is new. */
  constructor(
    readonly name: string,
    value: Value,
    before: Value | undefined | typeof UNCHANGED,
    notation: Notation,
  ) {
    this.#value = value;
    this.#before = before;
    this.#notation = notation;
  }

  get hasChanged(): boolean {
    return this.#before !== UNCHANGED && !isSame(this.#before, this.#value);
  }

  /** The value that it has just replaced, if any. */
  get previous(): ValueView | undefined {
    const before = this.#before;
    if (before === UNCHANGED || before === undefined || !this.hasChanged) return undefined;
    return new ValueView(this.name, before, UNCHANGED, this.#notation);
  }

  get kind(): 'array' | 'hash' | 'function' | 'other' {
    const value = this.#value;
    if (value instanceof Closure) return 'function';
    return value instanceof List ? 'array' : value instanceof Hash ? 'hash' : 'other';
  }

  /** How many elements, entries or characters it has. */
  get length(): number {
    const value = this.#value;
    return value instanceof List || value instanceof Hash || isText(value) ? value.length : 0;
  }

  /** The limit of the positions that `parts` takes. 0 if there is nothing to fold open. */
  get positions(): number {
    const value = this.#value;
    if (isText(value))
      return value.length > SUMMARY && !this.#isStretch ? Math.ceil(value.length / STRETCH) : 0;
    return value instanceof Hash ? value.used : this.length;
  }

  /** One line, however large the value is. */
  get summary(): Span[] {
    const text = this.#summarise(this.#value, SUMMARY, this.#isStretch ? STRETCH : SUMMARY);
    // An ellipsis is not simia, but it is no mistake either.
    return highlight(text).map((span) => (span.style === 'invalid' ? { text: span.text } : span));
  }

  /** All of it, as `inspect` gives it. */
  inspect(): string {
    const out = new TextBuilder();
    atOnce(print(this.#value, this.#notation, out));
    return out.toString();
  }

  /** A hash that has lost entries has positions with no part. */
  parts(from: number, to: number): ValueView[] {
    const value = this.#value;
    const before = this.hasChanged ? this.#before : UNCHANGED;
    // One version is read at a time, since going between two that share storage takes work.
    const parts: [name: string, part: Value, key: Hash['keys'][number]][] = [];
    for (let i = from; i < to; i++) {
      if (isText(value)) {
        const end = Math.min((i + 1) * STRETCH, value.length);
        parts.push([`${i * STRETCH}`, sliceText(value, i * STRETCH, end), i]);
      } else if (value instanceof List) parts.push([`${i}`, value.at(i), i]);
      else if (value instanceof Hash && value.at(i) !== undefined) {
        const [part, key] = [value.at(i)!, value.keys[i]];
        parts.push([this.#summarise(fromKey(key), SUMMARY, SUMMARY), part, key]);
      }
    }
    return parts.map(([name, part, key]) => {
      let old: Value | undefined | typeof UNCHANGED = UNCHANGED;
      if (before instanceof Hash && value instanceof Hash) old = before.get(key);
      else if (before instanceof List && value instanceof List)
        old = (key as number) < before.length ? before.at(key as number) : undefined;
      const view = new ValueView(name, part, old, this.#notation);
      view.#isStretch = isText(value);
      return view;
    });
  }

  #summarise(value: Value, room: number, textRoom: number): string {
    if (isText(value) && value.length > textRoom)
      return `${this.#notation.scalar(sliceText(value, 0, textRoom))}…`;
    if (value instanceof List || value instanceof Hash) return this.#summariseParts(value, room);
    const text = this.#notation.scalar(value);
    if (value instanceof Closure) return shorten(text.replace(/\)\s*\{[^]*/, ')'));
    return value instanceof Foreign ? shorten(text) : text;
  }

  #summariseParts(value: List | Hash, room: number): string {
    const isHash = value instanceof Hash;
    const pieces: string[] = [];
    room -= 2;
    for (let i = 0; pieces.length < value.length && room > 0; i++) {
      const part = value.at(i);
      if (part === undefined) continue;
      const key = isHash ? `${this.#summarise(fromKey(value.keys[i]), room, INNER_TEXT)}: ` : '';
      pieces.push(key + this.#summarise(part, room - key.length, INNER_TEXT));
      room -= pieces.at(-1)!.length + 2;
    }
    if (pieces.length < value.length) pieces.push('…');
    return isHash ? `{${pieces.join(', ')}}` : `[${pieces.join(', ')}]`;
  }
}

function shorten(text: string): string {
  const line = text.slice(0, SUMMARY).replace(/\s+/g, ' ');
  return text.length > SUMMARY ? `${line}…` : line;
}
