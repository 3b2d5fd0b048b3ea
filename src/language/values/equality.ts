import { chargeElements, chargeText, spendFuel } from '../limits/meter.js';
import type { Caller, Task } from '../vm/task.js';
import { Hash } from './hash.js';
import { List, Range, SMALL_LIST, type Sequence } from './list.js';
import { isText, unwrap } from './text.js';
import { Foreign, numeric, type Value } from './values.js';

/** Collections compared before pairs are remembered, which only shared structure needs. */
const UNREMEMBERED = 1000;
const MAX_REMEMBERED = 1_000_000;
/** Up to this length, starting a task would be much of the cost of a search. */
const SHORT_SEARCH = 256;

/** The answer where no contents need walking; otherwise undefined. */
function equalAtOnce(a: Value, b: Value): boolean | undefined {
  if (typeof a === 'number' && typeof b === 'number') return a === b;
  if (isText(a)) {
    if (!isText(b) || a.length !== b.length) return false;
    if (a.length > 64) chargeText(2 * a.length);
    return unwrap(a) === unwrap(b);
  }
  const number = numeric(a);
  // Loose equality compares a number with a bigint exactly.
  if (number !== undefined) return number == numeric(b);
  if (a === b) return true;
  if ((a instanceof List && b instanceof List) || (a instanceof Hash && b instanceof Hash)) {
    return a.length !== b.length ? false : a.length === 0 || undefined;
  }
  if (a instanceof Range && b instanceof Range) {
    return a.length + b.length === 0 || (a.from === b.from && a.to === b.to);
  }
  return a instanceof Foreign && b instanceof Foreign && a.identity === b.identity;
}

/** The answer for two short arrays that hold no collections, such as pairs; otherwise undefined. */
function equalIfShort(a: Value, b: Value): boolean | undefined {
  if (!(a instanceof List) || a.length > SMALL_LIST) return undefined;
  let same: boolean | undefined = true;
  for (let i = 0; same && i < a.length; i++) same = equalAtOnce(a.at(i), (b as List).at(i));
  return same;
}

/** Compares by content, without recursion, and each pair of shared parts once. */
function* deepEqual(first: Value, second: Value): Task<boolean> {
  const answer = equalAtOnce(first, second);
  if (answer !== undefined) return answer;
  const pending = [first, second];
  const compared = new Map<Value, Set<Value>>();
  for (let count = 0; pending.length; count++) {
    const b = pending.pop() as List | Hash;
    const a = pending.pop() as List | Hash;
    if (compared.get(a)?.has(b)) continue;
    const waiting = pending.length;
    for (let slot = 0; slot < (a instanceof Hash ? a.used : a.length); slot++) {
      if (spendFuel(16)) yield;
      const x = a.at(slot);
      if (x === undefined) continue;
      const y = b instanceof Hash ? b.get((a as Hash).keys[slot]) : b.at(slot);
      const same = y !== undefined && equalAtOnce(x, y);
      if (same === false) return false;
      if (!same) pending.push(x, y!);
    }
    // A short pair that holds no others is quicker to compare again.
    if (count > UNREMEMBERED && (pending.length > waiting || a.length > SMALL_LIST)) {
      if (compared.size > MAX_REMEMBERED) compared.clear();
      compared.set(a, (compared.get(a) ?? new Set<Value>()).add(b));
      chargeElements(24);
    }
  }
  return true;
}

export function equal(a: Value, b: Value, caller: Caller): boolean | undefined {
  return equalAtOnce(a, b) ?? equalIfShort(a, b) ?? caller.perform(deepEqual(a, b), [a, b]);
}

/** The index of the first item equal to `wanted`, or -1. Undefined if that takes a `search`. */
export function searchAtOnce(items: Sequence, wanted: Value): number | undefined {
  if (!(items instanceof List) || items.length > SHORT_SEARCH) return undefined;
  spendFuel(items.length);
  const isNumber = typeof wanted === 'number';
  // Reading one element makes the slots this version's, and comparing at once reads no others.
  items.at(0);
  const { slots, start, length } = items;
  for (let index = 0; index < length; index++) {
    const item = slots[start + index];
    const same = isNumber && typeof item === 'number' ? item === wanted : equalAtOnce(item, wanted);
    if (same !== false) return same && index;
  }
  return -1;
}

/** The same, as a task. */
export function* search(items: Sequence, wanted: Value): Task<number> {
  if (items instanceof Range) {
    const number = numeric(wanted);
    if (number === undefined || !Number.isInteger(Number(number))) return -1;
    const index = Number(BigInt(number) - BigInt(items.from)) * items.step + 0;
    return index >= 0 && index < items.length ? index : -1;
  }
  for (let index = 0; index < items.length; index++) {
    const item = items.at(index);
    if (equalAtOnce(item, wanted) ?? equalIfShort(item, wanted) ?? (yield* deepEqual(item, wanted)))
      return index;
    if (spendFuel()) yield;
  }
  return -1;
}
