/** The whole of each bit operator, as Go has it for `int64`. The compiled tier has quicker ways for most operands. */
import { fail } from '../errors.js';
import { big, failOperator } from './arithmetic.js';
import { isInt, wrap, type Int } from './integers.js';
import { typeOf, type Value } from './values.js';

function distance(count: bigint): bigint {
  return count < 0 ? fail(`negative shift: ${count}`) : count > 64 ? 64n : count;
}

export const BITWISE: Record<string, (a: bigint, b: bigint) => bigint> = {
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << distance(b),
  '>>': (a, b) => a >> distance(b),
};

export function bitwise(a: Value, operator: string, b: Value): Int {
  return isInt(a) && isInt(b)
    ? wrap(BITWISE[operator](big(a), big(b)))
    : failOperator(a, operator, b);
}

export function complement(value: Value): Int {
  return isInt(value) ? wrap(~big(value)) : fail(`unknown operator: ~${typeOf(value)}`);
}
