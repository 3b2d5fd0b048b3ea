/** Operations too rare to earn an opcode. The compiler calls them as constants. */
import { fail } from '../errors.js';
import { chargeText, spendFuel } from '../limits/meter.js';
import type { Source } from '../syntax/source.js';
import { rangeStep } from '../values/access.js';
import { concatenate, failOperator } from '../values/arithmetic.js';
import { BITWISE, bitwise, complement } from '../values/bits.js';
import { buildList } from '../values/build-list.js';
import { search, searchAtOnce } from '../values/equality.js';
import { Hash } from '../values/hash.js';
import type { Int } from '../values/integers.js';
import { toKey } from '../values/keys.js';
import { isSequence, List, Range, toList } from '../values/list.js';
import { format, isCollection, scalarText } from '../values/printing.js';
import { CHUNK, concat, isText, toLongText, toText, unwrap, type Text } from '../values/text.js';
import { Access, Builtin, Foreign, typeOf, type Value } from '../values/values.js';
import { failImmutable } from './globals.js';
import { call, type Caller, type Task } from './task.js';

export function* formatText(...parameters: Parameters<typeof format>): Task<Text> {
  return yield* toLongText(yield* format(...parameters));
}

/** Any value but an array or hash, as a string value. */
export function scalarToText(value: Value): Text {
  return typeof value === 'number'
    ? String(value)
    : isText(value)
      ? value
      : toText(scalarText(value));
}

export function* merge(target: Hash, other: Hash): Task<Hash> {
  if (target.length === 0) return other;
  const merged = target.fork();
  for (const [key, value] of other.entries()) {
    merged.set(key, value);
    if (spendFuel(32)) yield;
  }
  return merged;
}

function* isAmong(items: List | Range, wanted: Value): Task {
  return (yield* search(items, wanted)) >= 0;
}

export const INTERPOLATE = new Builtin(
  'interpolate(...parts)',
  (parts: Value[], caller: Caller) => {
    let text: Text = '';
    for (const part of parts) {
      if (isCollection(part)) return caller.perform(formatText(new List(parts)), parts);
      text = concat(text, scalarToText(part));
    }
    return text;
  },
  Access.Reads,
);

export const RANGE = new Builtin('range(from, to)', (from: Value, to: Value) => {
  rangeStep(from, to);
  return new Range(from as Int, to as Int);
});

export const CONTAINS = new Builtin(
  'in(item, items)',
  (item: Value, items: Value, caller: Caller) => {
    if (items instanceof Hash) return items.get(toKey(item)) !== undefined;
    if (isSequence(items)) {
      const index = searchAtOnce(items, item);
      return index === undefined ? caller.perform(isAmong(items, item), [item, items]) : index >= 0;
    }
    if (items instanceof Foreign && items.items)
      return caller.perform(isAmong(items.items(caller), item), [item]);
    if (!isText(items) || !isText(item)) failOperator(item, 'in', items);
    chargeText(items.length);
    return unwrap(items).includes(unwrap(item));
  },
  Access.Reads,
);

export const COMPLEMENT = new Builtin('~(a)', complement, Access.Reads);

/** The binary operators that have no opcode. */
export const OPERATORS: Record<string, Builtin> = { '..': RANGE, in: CONTAINS };
for (const operator in BITWISE) {
  const run = (a: Value, b: Value): Int => bitwise(a, operator, b);
  OPERATORS[operator] = new Builtin(`${operator}(a, b)`, run, Access.Reads);
}

export const SPREAD_ARRAY = new Builtin(
  'spread(array, items)',
  (array: List, items: Value, caller: Caller) => {
    const added = items instanceof Foreign && items.items ? items.items(caller) : items;
    if (!isSequence(added)) fail(`only an ARRAY can be spread here, got ${typeOf(items)}`);
    if (array.length) return concatenate(array, added);
    return added instanceof Range && added.length > CHUNK
      ? caller.perform(buildList(added.length, (i) => added.at(i)))
      : toList(added);
  },
);

export const SPREAD_HASH = new Builtin(
  'spread(hash, other)',
  (hash: Hash, other: Value, caller: Caller) => {
    if (!(other instanceof Hash)) fail(`only a HASH can be spread here, got ${typeOf(other)}`);
    return caller.perform(merge(hash, other));
  },
);

export const APPLY = new Builtin('apply(f, args)', (callee: Value, args: List, caller: Caller) =>
  caller.perform(call(callee, args.toArray())),
);

export const IMMUTABLE = new Builtin('immutable(name)', (name: Text) =>
  failImmutable(unwrap(name)),
);

export const NO_VARIABLE = new Builtin('unassignable()', () =>
  fail('cannot assign to a part of a value that no variable holds'),
);

export function importer(specifier: string, from: Source): Builtin {
  return new Builtin('import()', (caller: Caller) =>
    caller.perform(caller.host.import(specifier, from)),
  );
}
