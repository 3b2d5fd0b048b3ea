import { fail } from '../errors.js';
import { compare } from '../runtime/arithmetic.js';
import { List, type Sequence } from '../runtime/list.js';
import { meter, tired } from '../runtime/meter.js';
import { Call, later, type Task } from '../runtime/task.js';
import { isText } from '../runtime/text.js';
import { numeric, typeOf, type Value } from '../runtime/values.js';
import { ARRAY, check } from './define.js';

/** As `<` orders; and arrays of such values element by element, so that a key can break ties. */
function order(name: string, a: Value, b: Value, nested = false): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (a instanceof List && b instanceof List && !nested) {
    for (let i = 0; i < a.length && i < b.length; i++) {
      meter.fuel -= 4;
      const difference = order(name, a.at(i), b.at(i), true);
      if (difference) return difference;
    }
    return a.length - b.length;
  }
  if (isText(a) ? !isText(b) : numeric(a) === undefined || numeric(b) === undefined) {
    fail(`\`${name}\` cannot compare ${typeOf(a)} with ${typeOf(b)}`);
  }
  return compare(a, '<', b);
}

/** A bottom-up merge sort of positions, which unlike Array.prototype.sort can pause. */
export function* sort(array: Sequence, key: Value | undefined): Task {
  const items = array.toArray();
  const { length } = items;
  const keys = key === undefined ? items : [];
  let from = new Uint32Array(length);
  let to = new Uint32Array(length);
  for (let i = 0; i < length; i++) {
    from[i] = i;
    if (key !== undefined) keys.push(yield new Call(key, [items[i]]));
  }
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let out = start, left = start, right = middle; out < end; out++) {
        const takeRight =
          left === middle ||
          (right < end && order('sort', keys[from[left]], keys[from[right]]) > 0);
        to[out] = from[takeRight ? right++ : left++];
        if (tired()) yield;
      }
    }
    [from, to] = [to, from];
  }
  const sorted = new Array<Value>(length);
  for (let i = 0; i < length; i++) {
    sorted[i] = items[from[i]];
    if (tired()) yield;
  }
  return new List(sorted);
}

function* scan(name: string, items: Sequence, sign: number): Task {
  let best = items.length ? items.at(0) : null;
  for (let i = 1; i < items.length; i++) {
    if (order(name, items.at(i), best) * sign > 0) best = items.at(i);
    if (tired()) yield;
  }
  return best;
}

/** The greatest value if `sign` is 1, the least if it is -1. */
export function extreme(name: string, args: Value[], sign: number): Value | undefined {
  if (args.length === 2) return order(name, args[1], args[0]) * sign > 0 ? args[1] : args[0];
  return later(scan(name, args.length > 1 ? new List(args) : check(name, ARRAY, args[0]), sign));
}
