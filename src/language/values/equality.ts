import { chargeElements, chargeText, spendFuel } from '../limits/meter.js';
import type { Caller, Task } from '../vm/task.js';
import { Hash } from './hash.js';
import { List, Range, type Sequence } from './list.js';
import { SMALL } from './revision.js';
import { isText, unwrap } from './text.js';
import { Foreign, numeric, type Value } from './values.js';

/** Collections compared before pairs are remembered, which only shared structure needs. */
const UNREMEMBERED = 1000;
const MAX_REMEMBERED = 1_000_000;

/** The answer where no contents need walking; otherwise undefined. */
function equalAtOnce(a: Value, b: Value): boolean | undefined {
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
    if (count > UNREMEMBERED && (pending.length > waiting || a.length > SMALL)) {
      if (compared.size > MAX_REMEMBERED) compared.clear();
      compared.set(a, (compared.get(a) ?? new Set<Value>()).add(b));
      chargeElements(24);
    }
  }
  return true;
}

export function equal(a: Value, b: Value, caller: Caller): boolean | undefined {
  return equalAtOnce(a, b) ?? caller.suspendWith(deepEqual(a, b));
}

/** The index of the first item equal to `wanted`, or -1. */
export function* search(items: Sequence, wanted: Value): Task<number> {
  if (items instanceof Range) {
    const number = numeric(wanted);
    if (number === undefined || !Number.isInteger(Number(number))) return -1;
    const index = Number(BigInt(number) - BigInt(items.from)) * items.step + 0;
    return index >= 0 && index < items.length ? index : -1;
  }
  for (let index = 0; index < items.length; index++) {
    const item = items.at(index);
    if (equalAtOnce(item, wanted) ?? (yield* deepEqual(item, wanted))) return index;
    if (spendFuel()) yield;
  }
  return -1;
}
