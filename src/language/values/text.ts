/**
 * Strings count in code points. Most have one code point per UTF-16 unit, and are plain
 * JavaScript strings; the rest are `Wide`. So length and indexing take constant time for both.
 */
import { fail } from '../errors.js';
import { MAX_STRING_LENGTH } from '../limits.js';
import { chargeText, chargeTextBytes, spendFuel } from '../limits/meter.js';
import type { Task } from '../vm/task.js';

/** Code points between the offsets that a wide string remembers. */
const STRIDE = 16;
/** This near to the end, an offset is found by counting back. */
const NEAR_END = 64;
const SURROGATE = /[\ud800-\udfff]/;
const LONE_SURROGATE = /[\ud800-\udfff]/gu;

/** The UTF-16 units taken by the code point at `offset`. */
export function widthAt(text: string, offset: number): number {
  return (text.charCodeAt(offset) & 0xfc00) === 0xd800 ? 2 : 1;
}

/** A string that holds a character outside the Basic Multilingual Plane. */
export class Wide {
  #offsets?: number[];

  constructor(
    readonly text: string,
    readonly length: number,
    /** What it ends in, if it was joined. An engine copies a joined string whole when it is first read. */
    readonly tail: Text = '',
  ) {}

  /** The UTF-16 offset of a code point. */
  offsetOf(index: number): number {
    if (this.length - index <= NEAR_END) return this.retreat(this.length - index);
    const offsets = (this.#offsets ??= [0]);
    const stop = Math.floor(index / STRIDE);
    while (offsets.length <= stop) offsets.push(this.advance(offsets[offsets.length - 1], STRIDE));
    return this.advance(offsets[stop], index % STRIDE);
  }

  private retreat(count: number): number {
    const { text } = this;
    let offset = text.length;
    spendFuel(count);
    while (count-- > 0) offset -= (text.charCodeAt(offset - 1) & 0xfc00) === 0xdc00 ? 2 : 1;
    return offset;
  }

  private advance(offset: number, count: number): number {
    spendFuel(count);
    while (count-- > 0) offset += widthAt(this.text, offset);
    return offset;
  }
}

export type Text = string | Wide;

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || value instanceof Wide;
}

export function unwrap(text: Text): string {
  return typeof text === 'string' ? text : text.text;
}

export function checkLength(length: number): void {
  if (length > MAX_STRING_LENGTH) fail('string too long: the limit is 50 million characters');
}

/** The value for any JavaScript string. Every string from outside passes through here. */
export function toText(raw: string): Text {
  chargeText(raw.length);
  let length = raw.length;
  if (SURROGATE.test(raw)) {
    raw = raw.replace(LONE_SURROGATE, '\ufffd');
    length = 0;
    for (let at = 0; at < raw.length; at += widthAt(raw, at)) length++;
  }
  checkLength(length);
  return length === raw.length ? raw : new Wide(raw, length);
}

/** Engines keep one copy of each property name, so two such strings are compared by their addresses. */
export function intern(raw: string): string {
  return raw.length > 64 ? raw : Object.keys({ [raw]: 0 })[0];
}

/** Work on a longer text is done a chunk at a time, so that a page can draw and stop in between. */
export const CHUNK = 1 << 16;

export function* chunks(raw: string): Generator<string> {
  for (let start = 0, end; start < raw.length; start = end) {
    end = start + CHUNK;
    if (raw.codePointAt(end - 1)! > 0xffff) end++;
    yield raw.slice(start, end);
  }
}

/** `toText` with pauses, after `change` has been made to each chunk. */
export function* toLongText(raw: string, change = (chunk: string) => chunk): Task<Text> {
  let joined = '';
  let length = 0;
  let same = true;
  for (const chunk of chunks(raw)) {
    const text = toText(change(chunk));
    joined += unwrap(text);
    same &&= unwrap(text) === chunk;
    checkLength((length += text.length));
    if (spendFuel()) yield;
  }
  // The chunks would have to be copied into one piece again.
  if (same) joined = raw;
  return joined.length === length ? joined : new Wide(joined, length);
}

export function sliceText(text: Text, start: number, end: number): Text {
  if (typeof text === 'string') return text.slice(start, end);
  const tailStart = text.length - text.tail.length;
  if (start >= tailStart) return sliceText(text.tail, start - tailStart, end - tailStart);
  const part = text.text.slice(text.offsetOf(start), text.offsetOf(end));
  return part.length === end - start ? part : new Wide(part, end - start);
}

/** Engines join strings lazily, at 32 bytes a join; reading a character merges the pieces. */
export function flatten(text: string): number {
  return text.charCodeAt(0);
}

export function concat(a: Text, b: Text): Text {
  const length = a.length + b.length;
  checkLength(length);
  const joined = unwrap(a) + unwrap(b);
  chargeTextBytes(32);
  if (length >> 18 !== Math.max(a.length, b.length) >> 18) {
    chargeText(length);
    flatten(joined);
  }
  return joined.length === length
    ? joined
    : new Wide(joined, length, b instanceof Wide && b.tail ? b.tail : b);
}

/** Orders by code point. */
export function compareText(a: Text, b: Text): number {
  const [x, y] = [unwrap(a), unwrap(b)];
  chargeText(x.length + y.length);
  if (a === x && b === y) return x < y ? -1 : +(x > y);
  let at = 0;
  while (at < x.length && x[at] === y[at]) at++;
  return (x.codePointAt(at) ?? -1) - (y.codePointAt(at) ?? -1);
}
