import { fail } from '../errors.js';
import { slice } from '../values/access.js';
import { buildList } from '../values/build-list.js';
import { search, searchAtOnce } from '../values/equality.js';
import { Hash } from '../values/hash.js';
import { addInts } from '../values/integers.js';
import { isSequence, List, Range, toList } from '../values/list.js';
import { own } from '../values/ownership.js';
import { isText, toText, unwrap } from '../values/text.js';
import { Foreign, typeOf, type Value } from '../values/values.js';
import type { Caller } from '../vm/task.js';
import {
  ANY,
  ARRAY,
  ARRAY_OR_TEXT,
  check,
  FN,
  INT,
  INTEGER,
  optional,
  STRING,
} from './arguments.js';
import { changer, checked, inSimia, reader, unchecked } from './define.js';
import { extreme, scan } from './ordering.js';
import { sort, unique } from './sorting.js';
import { reverseText } from './strings.js';

function len(value: Value, caller: Caller): Value {
  if (value instanceof List || isText(value) || value instanceof Hash) return value.length;
  if (value instanceof Range)
    return value.step > 0
      ? addInts(value.to, -BigInt(value.from))
      : addInts(value.from, -BigInt(value.to));
  if (value instanceof Foreign && value.count) return value.count(caller);
  return fail(`argument to \`len\` not supported, got ${typeOf(value)}`);
}

function append(array: Value, item: Value): Value {
  if (!isSequence(array)) fail(`argument must be ARRAY, got ${typeOf(array)}`);
  return own(toList(array)).push(item);
}

export const ARRAYS = [
  reader('len(value)', 'The number of elements, characters or keys.', len),
  changer('append(array, item)', 'The array with the item added at the end.', append),
  changer('push(array, item)', 'The same as append.', function (array: Value, item: Value) {
    return append(check(this.name, ARRAY, array), item);
  }),
  unchecked(
    'pop(array)',
    'A pair: all but the last element, and the last.',
    function (value: Value) {
      const array = check(this.name, ARRAY, value);
      if (!array.length) fail('argument to `pop` must not be empty');
      return new List([array.fork(0, array.length - 1), array.at(array.length - 1)]);
    },
  ),
  reader('first(array)', 'The first element, or nil.', function (value: Value) {
    const array = check(this.name, ARRAY, value);
    return array.length ? array.at(0) : null;
  }),
  reader('last(array)', 'The last element, or nil.', function (value: Value) {
    const array = check(this.name, ARRAY, value);
    return !array.length
      ? null
      : array instanceof Range
        ? addInts(array.to, -array.step)
        : array.at(array.length - 1);
  }),
  changer(
    'rest(array)',
    'All but the first element, or nil if there are none.',
    function (value: Value) {
      const array = check(this.name, ARRAY, value);
      return array.length ? slice(array, 1, array.length) : null;
    },
  ),
  inSimia(
    'map(array, f)',
    'The results of f for each element.',
    'let r = []; for x in array { collect(r, f(x)) }; r',
  ),
  inSimia(
    'filter(array, f)',
    'The elements for which f is truthy.',
    'let r = []; for x in array { if f(x) { collect(r, x) } }; r',
  ),
  inSimia(
    'reduce(array, initial, f)',
    'Folds the array with f(so_far, element).',
    'for x in array { initial = f(initial, x) }; initial',
  ),
  inSimia('each(array, f)', 'Calls f with each element.', 'for x in array { f(x) }'),
  inSimia(
    'find(array, f)',
    'The first element for which f is truthy, or nil.',
    'for x in array { if f(x) { return x } }',
  ),
  inSimia(
    'any(array, f)',
    'Whether f is truthy for some element.',
    'for x in array { if f(x) { return true } }; false',
  ),
  inSimia(
    'all(array, f)',
    'Whether f is truthy for every element.',
    'for x in array { if !f(x) { return false } }; true',
  ),
  checked(
    'sort(array, key?)',
    'In ascending order, of key(element) if given. Stable.',
    [ARRAY, optional(FN)],
    sort,
  ),
  checked('reverse(items)', 'An array or string, back to front.', [ARRAY_OR_TEXT], (items) =>
    isText(items)
      ? reverseText(unwrap(items))
      : buildList(items.length, (i) => items.at(items.length - 1 - i)),
  ),
  changer(
    'slice(items, start, end?)',
    'Part of an array or string, without end. Negatives count from the end.',
    function (value: Value, from: Value, to?: Value) {
      const items = check(this.name, ARRAY_OR_TEXT, value);
      const start = check(this.name, INTEGER, from);
      return slice(items, start, to === undefined ? items.length : check(this.name, INTEGER, to));
    },
  ),
  checked(
    'index_of(items, wanted)',
    'The first position of an element or a substring, or -1.',
    [ARRAY_OR_TEXT, ANY],
    function (items, wanted) {
      if (!isText(items)) return searchAtOnce(items, wanted) ?? search(items, wanted);
      const text = check(this.name, STRING, items);
      const at = text.indexOf(check(this.name, STRING, wanted));
      return at < 0 || text === items ? at : toText(text.slice(0, at)).length;
    },
  ),
  inSimia('sum(array)', 'The total of the elements.', 'let r = 0; for x in array { r += x }; r'),
  reader(
    'min(value, ...others)',
    'The least of the arguments, or of an array; nil if it is empty.',
    extreme(-1),
  ),
  reader(
    'max(value, ...others)',
    'The greatest of the arguments, or of an array; nil if it is empty.',
    extreme(1),
  ),
  checked(
    'min_by(array, f)',
    'The first element for which f is least, or nil.',
    [ARRAY, FN],
    (array, f) => scan('min_by', array, -1, f),
  ),
  checked(
    'max_by(array, f)',
    'The first element for which f is greatest, or nil.',
    [ARRAY, FN],
    (array, f) => scan('max_by', array, 1, f),
  ),
  inSimia(
    'group_by(array, f)',
    'A hash of arrays of the elements, by the results of f.',
    'let r = {}; for x in array { let k = f(x); r[k] = push(get(r, k, []), x) }; r',
  ),
  inSimia('enumerate(array)', 'The [index, element] pairs.', 'zip(0..len(array), array)'),
  inSimia(
    'zip(array, other)',
    'Pairs of elements, as far as the shorter array goes.',
    'let r = []; for i in 0..min(len(array), len(other)) { collect(r, [array[i], other[i]]) }; r',
  ),
  inSimia(
    'flatten(array)',
    'Removes one level of nesting.',
    'let r = []; for x in array { if is_array(x) { for y in x { collect(r, y) } } else { collect(r, x) } }; r',
  ),
  checked('unique(array)', 'The array without repeated elements.', [ARRAY], unique),
  checked(
    'range(start, end, step?)',
    'An array of integers from start, without end.',
    [INT, INT, optional(INT)],
    (start, end, step = end < start ? -1 : 1) => {
      if (step === 0) fail('the step of `range` must not be 0');
      const [span, stride] = [BigInt(end) - BigInt(start), BigInt(step)];
      const length = Math.max(0, Number((span + stride - (step > 0 ? 1n : -1n)) / stride));
      let next = start;
      return buildList(length, (i) => (i ? (next = addInts(next, step)) : next));
    },
  ),
];
