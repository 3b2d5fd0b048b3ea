/** What the code for a pattern calls, to test a value, to take its rest, or to say that it does not fit. */
import { fail } from '../errors.js';
import { Hash } from '../values/hash.js';
import { fromKey, toKey } from '../values/keys.js';
import { isSequence, List, type Sequence } from '../values/list.js';
import { QUOTED } from '../values/printing.js';
import { isText, sliceText, unwrap, type Text } from '../values/text.js';
import { Access, Builtin, Closure, Float, Foreign, type Value } from '../values/values.js';

const SHOWN_ITEMS = 6;
const SHOWN_TEXT = 40;

/** Enough of a value to know it by, however large it is. */
function glimpse(value: Value, depth = 3): string {
  if (isText(value) && value.length > SHOWN_TEXT)
    return `${QUOTED.scalar(sliceText(value, 0, SHOWN_TEXT))}…`;
  if (value instanceof Closure) return 'a function';
  if (!(value instanceof List || value instanceof Hash)) return QUOTED.scalar(value);
  const count = Math.min(value.length, depth && SHOWN_ITEMS);
  const entries = value instanceof Hash && value.entries();
  const parts = Array.from({ length: count }, (_, i) => {
    if (!entries) return glimpse(value.at(i)!, depth - 1);
    const [key, item] = entries.next().value!;
    return `${glimpse(fromKey(key), depth - 1)}: ${glimpse(item, depth - 1)}`;
  });
  const inside = [...parts, ...(count < value.length ? ['…'] : [])].join(', ');
  return entries ? `{${inside}}` : `[${inside}]`;
}

const reader = (signature: string, code: (...args: never[]) => Value): Builtin =>
  new Builtin(signature, code, Access.Reads);

export const HAS_LENGTH = reader(
  'has_length(value, length)',
  (value: Value, length: number) => isSequence(value) && value.length === length,
);

export const HAS_AT_LEAST = reader(
  'has_at_least(value, length)',
  (value: Value, length: number) => isSequence(value) && value.length >= length,
);

/** A module, or an object of the page's, has members as a hash has keys. */
export const HAS_MEMBERS = reader(
  'has_members(value)',
  (value: Value) => value instanceof Hash || (value instanceof Foreign && !!value.get),
);

export const HAS_KEY = reader(
  'has_key(value, key)',
  (value: Value, key: Value) => value instanceof Hash && value.get(toKey(key)) !== undefined,
);

/** `value in low..high`, with no range made. */
export const WITHIN = reader(
  'within(value, low, high)',
  (value: Value, low: number, high: number) => {
    const number = value instanceof Float ? value.value : value;
    return Number.isInteger(number) && (number as number) >= low && (number as number) < high;
  },
);

export const FROM_END = reader('from_end(items, count)', (items: Sequence, count: number) =>
  items.at(items.length - count),
);

export const BETWEEN = new Builtin(
  'between(items, before, after)',
  (items: Sequence, before: number, after: number) => items.fork(before, items.length - after),
);

export const WITHOUT = new Builtin('without(hash, ...keys)', ([hash, ...keys]: Value[]) => {
  if (!(hash instanceof Hash)) fail(`only a HASH has a rest, got ${glimpse(hash)}`);
  return keys.reduce<Hash>((rest, key) => rest.delete(toKey(key)), hash.fork());
});

export const MISFIT = new Builtin(
  'misfit(value, pattern, need)',
  (value: Value, pattern: Text, need: Text) =>
    fail(`${glimpse(value)} does not fit the pattern ${unwrap(pattern)}`, unwrap(need)),
);

export const NO_ARM = new Builtin('no_arm(value)', (value: Value) =>
  fail(`no arm matches ${glimpse(value)}`, 'To take every other value, end with: _ => …'),
);
