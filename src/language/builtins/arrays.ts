import { fail } from '../errors.js';
import { search } from '../runtime/equality.js';
import { Hash } from '../runtime/hash.js';
import { addInts, isInt, type Int } from '../runtime/integers.js';
import { isSequence, List, Range, toList } from '../runtime/list.js';

import { isText, sliceText, toText, unwrap } from '../runtime/text.js';
import { Foreign, typeOf, type Value } from '../runtime/values.js';
import {
  ANY,
  ARRAY,
  ARRAY_OR_TEXT,
  check,
  checked,
  FN,
  inSimia,
  INTEGER,
  optional,
  raw,
  STRING,
  type Kind,
} from './define.js';
import { deferred } from './deferred.js';
import { generate } from '../runtime/generate.js';
import { extreme } from './ordering.js';
import { reverseText } from './strings.js';

const INT: Kind<Int> = { name: 'INTEGER', read: (value) => (isInt(value) ? value : undefined) };

function len(value: Value): Value {
  if (value instanceof List || isText(value) || value instanceof Hash) return value.length;
  if (value instanceof Range)
    return value.step > 0
      ? addInts(value.to, -BigInt(value.from))
      : addInts(value.from, -BigInt(value.to));
  if (value instanceof Foreign && value.count) return value.count();
  return fail(`argument to \`len\` not supported, got ${typeOf(value)}`);
}

function append(array: Value, item: Value): Value {
  if (array instanceof List) return array.append(item);
  return array instanceof Range
    ? toList(array).append(item)
    : fail(`argument must be ARRAY, got ${typeOf(array)}`);
}

export const ARRAYS = [
  raw('len(value)', len),
  raw('append(array, item)', append),
  raw('push(array, item)', (array: Value, item: Value) =>
    append(check('push', ARRAY, array), item),
  ),
  raw('first(array)', (value: Value) => {
    const array = check('first', ARRAY, value);
    return array.length ? array.at(0) : null;
  }),
  raw('last(array)', (value: Value) => {
    const array = check('last', ARRAY, value);
    return !array.length
      ? null
      : array instanceof Range
        ? addInts(array.to, -array.step)
        : array.at(array.length - 1);
  }),
  raw('rest(array)', (value: Value) => {
    const array = check('rest', ARRAY, value);
    return array.length ? array.slice(1, array.length) : null;
  }),
  inSimia('map(array, f)', 'let r = []; for x in array { collect(r, f(x)) }; r'),
  inSimia('filter(array, f)', 'let r = []; for x in array { if f(x) { collect(r, x) } }; r'),
  inSimia('reduce(array, initial, f)', 'for x in array { initial = f(initial, x) }; initial'),
  inSimia('each(array, f)', 'for x in array { f(x) }'),
  inSimia('find(array, f)', 'for x in array { if f(x) { return x } }'),
  inSimia('any(array, f)', 'for x in array { if f(x) { return true } }; false'),
  inSimia('all(array, f)', 'for x in array { if !f(x) { return false } }; true'),
  checked('sort(array, key?)', [ARRAY, optional(FN)], function* (array, key) {
    return yield* (yield* deferred('sorting')).sort(array, key);
  }),
  checked('reverse(items)', [ARRAY_OR_TEXT], (items) =>
    isText(items)
      ? reverseText(unwrap(items))
      : generate(items.length, (i) => items.at(items.length - 1 - i)),
  ),
  raw('slice(items, start, end?)', (value: Value, from: Value, to?: Value) => {
    const items = check('slice', ARRAY_OR_TEXT, value);
    const clamp = (bound: Value): number => {
      const index = check('slice', INTEGER, bound);
      return index < 0 ? Math.max(0, items.length + index) : Math.min(index, items.length);
    };
    const start = clamp(from);
    const end = to === undefined ? items.length : Math.max(start, clamp(to));
    return isSequence(items) ? items.slice(start, end) : sliceText(items, start, end);
  }),
  checked('index_of(items, wanted)', [ARRAY_OR_TEXT, ANY], (items, wanted) => {
    if (!isText(items)) return search(items, wanted);
    const text = check('index_of', STRING, items);
    const at = text.indexOf(check('index_of', STRING, wanted));
    return at < 0 || text === items ? at : toText(text.slice(0, at)).length;
  }),
  inSimia('sum(array)', 'let r = 0; for x in array { r += x }; r'),
  raw('min(value, ...others)', (args: Value[]) => extreme('min', args, -1)),
  raw('max(value, ...others)', (args: Value[]) => extreme('max', args, 1)),
  inSimia(
    'zip(array, other)',
    'let r = []; for i in 0..min(len(array), len(other)) { collect(r, [array[i], other[i]]) }; r',
  ),
  inSimia(
    'flatten(array)',
    'let r = []; for x in array { if is_array(x) { for y in x { collect(r, y) } } else { collect(r, x) } }; r',
  ),
  checked('unique(array)', [ARRAY], function* (array) {
    return yield* (yield* deferred('sorting')).unique(array);
  }),
  checked(
    'range(start, end, step?)',
    [INT, INT, optional(INT)],
    (start, end, step = end < start ? -1 : 1) => {
      if (step === 0) fail('the step of `range` must not be 0');
      const [span, stride] = [BigInt(end) - BigInt(start), BigInt(step)];
      const length = Math.max(0, Number((span + stride - (step > 0 ? 1n : -1n)) / stride));
      let next = start;
      return generate(length, (i) => (i ? (next = addInts(next, step)) : next));
    },
  ),
];
