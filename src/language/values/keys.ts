/**
 * How a value becomes a hash's key, and comes back. Keys are compared by `===`, so an array is
 * encoded as something that no other key can be:
 *
 * - A pair of small integers, the commonest, as a negative number with a fraction.
 * - Any other as JSON after a lone surrogate, which no string value holds.
 */
import { fail } from '../errors.js';
import { MAX_KEY_DEPTH, MAX_KEY_LENGTH } from '../limits.js';
import { chargeText, spendFuel } from '../limits/meter.js';
import type { Key } from './hash.js';
import { List } from './list.js';
import { toText, unwrap, Wide } from './text.js';
import { typeOf, type Value } from './values.js';

/** Past this length, using a string as a key is work worth accounting for. */
const LONG_KEY = 64;
export const ARRAY_MARK = '\udc00';
/** Each half of a pair is one of this many integers around 0. */
const SPAN = 2 ** 24;

/** JSON would round a bigint, so its digits go in an object. */
type Encoded = string | number | boolean | { digits: string } | Encoded[];

function isSmall(value: Value): value is number {
  return typeof value === 'number' && Math.abs(value) < SPAN / 2;
}

/** Adds a value to the text so far. */
function encode(text: string, value: Value, depth: number): string {
  if (value instanceof List) {
    if (depth >= MAX_KEY_DEPTH) fail('hash key nested too deeply: the limit is 100 levels');
    text += '[';
    for (let i = 0; i < value.length; i++)
      text = encode(i ? text + ',' : text, value.at(i), depth + 1);
    text += ']';
  } else {
    const key = toKey(value);
    if (typeof key === 'string') text += JSON.stringify(key.slice(0, MAX_KEY_LENGTH));
    else text += typeof key === 'bigint' ? `{"digits":"${key}"}` : key;
  }
  if (text.length > MAX_KEY_LENGTH) fail('hash key too large: the limit is 100,000 characters');
  spendFuel(16);
  return text;
}

function decode(item: Encoded): Value {
  if (Array.isArray(item)) return new List(item.map(decode));
  return typeof item === 'object' ? BigInt(item.digits) : fromKey(item);
}

function arrayKey(list: List): Key {
  if (list.length === 2) {
    const x = list.at(0);
    const y = list.at(1);
    if (isSmall(x) && isSmall(y)) return (x - SPAN) * SPAN + y + 0.5;
  }
  return toKey(encode(ARRAY_MARK, list, 0));
}

export function toKey(value: Value): Key {
  if (typeof value !== 'object') {
    if (typeof value === 'string' && value.length > LONG_KEY) chargeText(value.length);
    return value;
  }
  if (value instanceof List) return arrayKey(value);
  return value instanceof Wide
    ? toKey(unwrap(value))
    : fail(`unusable as hash key: ${typeOf(value)}`);
}

export function fromKey(key: Key): Value {
  if (typeof key === 'string') {
    if (key[0] !== ARRAY_MARK) return toText(key);
    spendFuel(8 * key.length);
    return decode(JSON.parse(key.slice(1)) as Encoded);
  }
  if (typeof key !== 'number' || Number.isInteger(key)) return key;
  const row = Math.round(key / SPAN);
  // `| 0` has an engine keep them as integers.
  return new List([(row + SPAN) | 0, (key - 0.5 - row * SPAN) | 0]);
}
