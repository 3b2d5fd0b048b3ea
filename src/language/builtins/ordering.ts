import { fail } from '../errors.js';
import { spendFuel } from '../limits/meter.js';
import { compare } from '../values/arithmetic.js';
import { List, type Sequence } from '../values/list.js';
import { isText } from '../values/text.js';
import { numeric, typeOf, type Native, type Value } from '../values/values.js';
import { Call, type Caller, type Task } from '../vm/task.js';
import { ARRAY, check } from './arguments.js';

/** As `<` orders; and arrays of such values element by element, so that a key can break ties. */
export function order(name: string, a: Value, b: Value, nested = false): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (a instanceof List && b instanceof List && !nested) {
    for (let i = 0; i < a.length && i < b.length; i++) {
      spendFuel(4);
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

/** The first of the greatest items if `sign` is 1, and of the least if it is -1; by `keyOf` them, if given. */
export function* scan(name: string, items: Sequence, sign: number, keyOf?: Value): Task {
  let best: Value = null;
  let bestKey: Value = null;
  for (let i = 0; i < items.length; i++) {
    const item = items.at(i);
    const key = keyOf ? yield new Call(keyOf, [item]) : item;
    if (!i || order(name, key, bestKey) * sign > 0) {
      best = item;
      bestKey = key;
    }
    if (spendFuel()) yield;
  }
  return best;
}

/** The code of `max` if `sign` is 1, and of `min` if it is -1. */
export function extreme(sign: number): Native {
  return function (args: Value[], caller: Caller) {
    const { name } = this;
    if (args.length === 1)
      return caller.perform(scan(name, check(name, ARRAY, args[0]), sign), args);
    let best = args[0];
    for (let i = 1; i < args.length; i++) if (order(name, args[i], best) * sign > 0) best = args[i];
    return best;
  };
}
