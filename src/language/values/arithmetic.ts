/** The whole of each operator. Both tiers try the commonest case themselves, then come here. */
import { fail } from '../errors.js';
import { chargeElements, spendFuel } from '../limits/meter.js';
import { addInts, isInt, wrap, type Int } from './integers.js';
import { isSequence, List, toList, type Sequence } from './list.js';
import { own, share, SOLE } from './ownership.js';
import { checkSize } from './revision.js';
import { compareText, concat, isText } from './text.js';
import { Float, numeric, typeOf, type Value } from './values.js';

export function failOperator(a: Value, operator: string, b: Value): never {
  const [left, right] = [typeOf(a), typeOf(b)];
  fail(`${left === right ? 'unknown operator' : 'type mismatch'}: ${left} ${operator} ${right}`);
}

/** One operand of a float operation; the other is needed only for the message. */
function float(value: Value, a: Value, operator: string, b: Value): number {
  if (value instanceof Float) return value.value;
  return isInt(value) ? Number(value) : failOperator(a, operator, b);
}

export function big(value: Int): bigint {
  spendFuel(8);
  return BigInt(value);
}

function divisor(value: Int): bigint {
  return value === 0 ? fail('division by zero') : big(value);
}

/** The most elements that are appended one by one to a list that can be changed in place. */
const SHORT = 4096;

export function concatenate(list: List, other: Sequence): List {
  const { length } = share(other);
  checkSize(list.length + length);
  if (length === 0) return list;
  if (length === 1) return own(list).push(other.at(0));
  // Appending an element to shared slots costs about as much as copying 32.
  if (length <= Math.max(list.length >> 5, list.owner === SOLE ? SHORT : 0))
    return other.toArray().reduce<List>((longer, value) => longer.push(value), own(list));
  chargeElements(list.length + length);
  return new List(list.contents().concat(toList(other).contents()));
}

export function add(a: Value, b: Value): Value {
  if (a instanceof Float && b instanceof Float) return new Float(a.value + b.value);
  if (isText(a) && isText(b)) return concat(a, b);
  if (isInt(a) && isInt(b)) return addInts(a, b);
  if (isSequence(a) && isSequence(b)) return concatenate(toList(a), b);
  return new Float(float(a, a, '+', b) + float(b, a, '+', b));
}

export function subtract(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') return addInts(a, 0 - b);
  if (isInt(a) && isInt(b)) return wrap(big(a) - big(b));
  return new Float(float(a, a, '-', b) - float(b, a, '-', b));
}

export function multiply(a: Value, b: Value): Value {
  if (isInt(a) && isInt(b)) return wrap(big(a) * big(b));
  return new Float(float(a, a, '*', b) * float(b, a, '*', b));
}

export function divide(a: Value, b: Value): Value {
  if (isInt(a) && isInt(b)) return wrap(big(a) / divisor(b));
  return new Float(float(a, a, '/', b) / float(b, a, '/', b));
}

export function remainder(a: Value, b: Value): Value {
  if (isInt(a) && isInt(b)) return wrap(big(a) % divisor(b));
  return new Float(float(a, a, '%', b) % float(b, a, '%', b));
}

export function negate(value: Value): Value {
  if (value instanceof Float) return new Float(-value.value);
  if (typeof value === 'number') return 0 - value;
  return typeof value === 'bigint' ? wrap(-value) : fail(`unknown operator: -${typeOf(value)}`);
}

/** Negative, zero or positive; NaN if either is NaN, which fails every comparison. */
export function compare(a: Value, operator: string, b: Value): number {
  const x = numeric(a);
  const y = numeric(b);
  if (x !== undefined && y !== undefined) return x < y ? -1 : x > y ? 1 : x <= y ? 0 : NaN;
  return isText(a) && isText(b) ? compareText(a, b) : failOperator(a, operator, b);
}
