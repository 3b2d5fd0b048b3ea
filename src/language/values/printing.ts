/** Turns values into text: without recursion, in bounded memory, and with pauses. */
import { MAX_STRING_LENGTH } from '../limits.js';
import { spendFuel } from '../limits/meter.js';
import type { Span } from '../syntax/highlight.js';
import type { Task } from '../vm/task.js';
import { Hash } from './hash.js';
import { fromKey } from './keys.js';
import { List, Range } from './list.js';
import { checkLength, isText, unwrap } from './text.js';
import { Builtin, Closure, Float, numeric, type Value } from './values.js';

/** How one way of printing writes the values that hold no others. */
export interface Notation {
  scalar(value: Value): string;
  key?(key: Value): string;
  /** Leaves out the spaces after commas and colons. */
  readonly compact?: boolean;
  readonly expandsRanges?: boolean;
}

export function isCollection(value: Value): value is List | Hash {
  return value instanceof List || value instanceof Hash;
}

/** Any value but an array or hash, as `log` prints it. */
export function scalarText(value: Value): string {
  if (typeof value !== 'object') return String(value);
  if (value === null) return 'nil';
  if (isText(value)) return unwrap(value);
  if (value instanceof Float) {
    const text = Object.is(value.value, -0) ? '-0' : String(value.value);
    return /^-?\d+$/.test(text) ? text + '.0' : text;
  }
  if (value instanceof Range) return `[${value.from}..${value.to}]`;
  if (value instanceof Builtin) return `builtin ${value.signature}`;
  if (value instanceof Closure) {
    const { signature, text } = value.prototype;
    return signature ? `builtin ${signature}` : text;
  }
  return isCollection(value) ? '' : value.describe();
}

const ESCAPES: Record<string, string> = { '\n': 'n', '\t': 't', '\r': 'r', '\x1b': 'e' };

export const PLAIN: Notation = { scalar: scalarText };

/** Strings as they would be written in a program. */
export const QUOTED: Notation = {
  scalar(value) {
    if (!isText(value)) return scalarText(value);
    const escaped = unwrap(value).replace(
      /["\\\p{Cc}]|#(?=\{)/gu,
      (char) =>
        '\\' +
        (ESCAPES[char] ?? ('"\\#'.includes(char) ? char : `u{${char.charCodeAt(0).toString(16)}}`)),
    );
    return `"${escaped}"`;
  },
};

function styleOf(value: Value): string {
  if (isText(value)) return 'string';
  if (numeric(value) !== undefined || value instanceof Range) return 'number';
  return value === null || typeof value === 'boolean' ? 'constant' : 'function';
}

/** How many pieces of a value are coloured; the rest would only slow the page. */
const COLOURED_PIECES = 2000;
const BATCH = 4096;

/** Gathers text in flat batches, since millions of small joins would cost 32 bytes each. */
export class TextBuilder {
  /** In code points. */
  length = 0;
  #text = '';
  #batch: string[] = [];

  add(piece: string, length = piece.length): void {
    this.length += length;
    if (this.#batch.push(piece) >= BATCH) this.toString();
  }

  toString(): string {
    this.#text += this.#batch.join('');
    this.#batch = [];
    return this.#text;
  }
}

/**
 * Adds a value's text to `out`, and stops soon after passing the limit on strings. `spans`
 * receives the start of the same text, coloured by type.
 */
export function* print(
  root: Value,
  notation: Notation,
  out: TextBuilder,
  spans?: Span[],
): Task<void> {
  const space = notation.compact ? '' : ' ';
  const open: { of: List | Hash | Range; slot: number; started: boolean }[] = [];
  const emit = (text: string, value?: Value): void => {
    const wide = value !== undefined && isText(value) ? unwrap(value).length - value.length : 0;
    out.add(text, text.length - wide);
    if (spans && spans.length < COLOURED_PIECES) {
      spans.push({ text, style: value === undefined ? undefined : styleOf(value) });
    }
  };
  const begin = (value: Value): void => {
    if (isCollection(value) || (value instanceof Range && notation.expandsRanges)) {
      emit(value instanceof Hash ? '{' : '[');
      open.push({ of: value, slot: 0, started: false });
    } else emit(notation.scalar(value), value);
  };

  begin(root);
  while (open.length && out.length <= MAX_STRING_LENGTH) {
    if (spendFuel(16)) yield;
    const top = open[open.length - 1];
    const { of } = top;
    if (top.slot >= (of instanceof Hash ? of.used : of.length)) {
      emit(of instanceof Hash ? '}' : ']');
      open.pop();
      continue;
    }
    const slot = top.slot++;
    const item = of.at(slot);
    if (item === undefined) continue;
    if (top.started) emit(',' + space);
    top.started = true;
    if (of instanceof Hash) {
      const key = fromKey(of.keys[slot]);
      const text = key instanceof List && (yield* format(new List([key]), '', notation));
      emit((notation.key?.(text || key) ?? (text || notation.scalar(key))) + ':' + space);
    }
    begin(item);
  }
}

/** The values' texts with `separator` between them. */
export function* format(
  values: Pick<List, 'length' | 'at'>,
  separator = '',
  notation = PLAIN,
): Task<string> {
  const out = new TextBuilder();
  for (let i = 0; i < values.length; i++) {
    if (i > 0) out.add(separator);
    const value = values.at(i);
    if (notation === PLAIN && typeof value !== 'object') out.add(String(value));
    else yield* print(value, notation, out);
    checkLength(out.length);
    if (spendFuel(8)) yield;
  }
  return out.toString();
}
