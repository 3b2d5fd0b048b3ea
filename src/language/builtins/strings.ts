import { fail } from '../errors.js';
import { chargeElements, spendFuel } from '../limits/meter.js';
import { isCharacter } from '../syntax/literals.js';
import { buildList } from '../values/build-list.js';
import { List } from '../values/list.js';
import { format, TextBuilder } from '../values/printing.js';
import { checkSize } from '../values/revision.js';
import {
  checkLength,
  CHUNK,
  concat,
  isText,
  sliceText,
  toLongText,
  toText,
  unwrap,
  widthAt,
  type Text,
} from '../values/text.js';
import type { Value } from '../values/values.js';
import type { Task } from '../vm/task.js';
import { ARRAY, ARRAY_OR_TEXT, INTEGER, optional, STRING, TEXT } from './arguments.js';
import { checked } from './define.js';

/** The parts between separators; characters if it is empty, and words if there is none. */
function* pieces(text: string, separator?: string): Generator<string> {
  if (separator === undefined) for (const [word] of text.matchAll(/\S+/g)) yield word;
  else if (separator === '') yield* text;
  else {
    let start = 0;
    for (let end; (end = text.indexOf(separator, start)) >= 0; start = end + separator.length) {
      yield text.slice(start, end);
    }
    yield text.slice(start);
  }
}

function* split(text: string, separator?: string): Task {
  const parts: Value[] = [];
  for (const part of pieces(text, separator)) {
    checkSize(parts.push(toText(part)));
    chargeElements(4);
    if (spendFuel(8)) yield;
  }
  return new List(parts);
}

function* replace(text: string, old: string, replacement: Text): Task {
  if (old === '') fail('`replace` cannot look for an empty string');
  const out = new TextBuilder();
  let first = true;
  for (const part of pieces(text, old)) {
    if (!first) out.add(unwrap(replacement), replacement.length);
    out.add(part, toText(part).length);
    checkLength(out.length);
    first = false;
    if (spendFuel(8)) yield;
  }
  return out.toString();
}

export function* reverseText(text: string): Task {
  const out = new TextBuilder();
  for (let end = text.length; end > 0;) {
    const start = end - (end > 1 ? widthAt(text, end - 2) : 1);
    out.add(text.slice(start, end));
    end = start;
    if (spendFuel(8)) yield;
  }
  return out.toString();
}

function recase(text: string, change: (part: string) => string, whole = false): string | Task {
  return text.length > CHUNK && !whole ? toLongText(text, change) : change(text);
}

function repeat(text: Text, count: number): string {
  checkLength(text.length * count);
  return text.length ? unwrap(text).repeat(count) : '';
}

function padding(text: Text, width: number, fill: Text = ' '): Text {
  const missing = width - text.length;
  if (missing <= 0 || !fill.length) return '';
  return sliceText(toText(repeat(fill, Math.ceil(missing / fill.length))), 0, missing);
}

export const STRINGS = [
  checked(
    'split(text, separator?)',
    'The parts between separators; with none, the words.',
    [STRING, optional(STRING)],
    split,
  ),
  checked(
    'join(array, separator?)',
    'The elements as one string.',
    [ARRAY, optional(STRING)],
    (array, separator) => format(array, separator),
  ),
  checked('trim(text)', 'Without white space at either end.', [STRING], (text) => text.trim()),
  checked('upper(text)', 'In upper case.', [STRING], (text) =>
    recase(text, (part) => part.toUpperCase()),
  ),
  // A capital sigma's small form depends on its neighbours, so text with one is not divided.
  checked('lower(text)', 'In lower case.', [STRING], (text) =>
    recase(text, (part) => part.toLowerCase(), text.includes('Σ')),
  ),
  checked(
    'replace(text, old, new)',
    'With every occurrence of old replaced.',
    [STRING, STRING, TEXT],
    replace,
  ),
  checked(
    'starts_with(text, prefix)',
    'Whether the text starts with the prefix.',
    [TEXT, STRING],
    (text, prefix) => unwrap(text).startsWith(prefix),
  ),
  checked(
    'ends_with(text, suffix)',
    'Whether the text ends with the suffix.',
    [TEXT, STRING],
    (text, suffix) => unwrap(text).endsWith(suffix),
  ),
  checked(
    'repeat(items, count)',
    'A string or array, count times over.',
    [ARRAY_OR_TEXT, INTEGER],
    (items, count) => {
      if (count < 0) fail('the count of `repeat` must not be negative');
      return isText(items)
        ? repeat(items, count)
        : buildList(items.length * count, (i) => items.at(i % items.length));
    },
  ),
  checked('chars(text)', 'An array of the characters.', [STRING], (text) => split(text, '')),
  checked('ord(character)', 'The Unicode code point.', [TEXT], (text) =>
    text.length === 1
      ? unwrap(text).codePointAt(0)!
      : fail(`argument to \`ord\` must be one character, got ${text.length}`),
  ),
  checked('chr(code)', 'The character with the code point.', [INTEGER], (code) =>
    isCharacter(code) ? String.fromCodePoint(code) : fail(`${code} is not a Unicode character`),
  ),
  checked(
    'pad_start(text, width, fill?)',
    'Filled on the left to the width, with spaces by default.',
    [TEXT, INTEGER, optional(TEXT)],
    (text, width, fill) => concat(padding(text, width, fill), text),
  ),
  checked(
    'pad_end(text, width, fill?)',
    'Filled on the right to the width.',
    [TEXT, INTEGER, optional(TEXT)],
    (text, width, fill) => concat(text, padding(text, width, fill)),
  ),
];
