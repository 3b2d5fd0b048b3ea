import { fail } from '../errors.js';
import { negate } from '../runtime/arithmetic.js';
import { exactInt, isInt, wrap, type Int } from '../runtime/integers.js';
import { Float, type Value } from '../runtime/values.js';
import { check, INTEGER, NUMBER, raw } from './define.js';

/** An integer stays as it is; a float is made whole by `round`. */
export function toInteger(name: string, value: Value, round: (x: number) => number): Int {
  if (isInt(value)) return value;
  const whole = round(check(name, NUMBER, value));
  if (Number.isSafeInteger(whole)) return whole + 0;
  return exactInt(whole) ?? fail(`${whole} does not fit in an INTEGER`);
}

function roundHalfAway(x: number): number {
  return Math.sign(x) * Math.round(Math.abs(x));
}

function round(value: Value, places?: Value): Value {
  if (places === undefined) return toInteger('round', value, roundHalfAway);
  const scale = 10 ** check('round', INTEGER, places);
  const x = check('round', NUMBER, value);
  return new Float(Number.isFinite(x * scale) ? scale && roundHalfAway(x * scale) / scale : x);
}

function pow(base: Value, exponent: Value): Value {
  if (!isInt(base) || !isInt(exponent) || exponent < 0) {
    return new Float(check('pow', NUMBER, base) ** check('pow', NUMBER, exponent));
  }
  let result = 1n;
  for (let square = BigInt(base), left = BigInt(exponent); left; left >>= 1n) {
    if (left & 1n) result = BigInt.asIntN(64, result * square);
    square = BigInt.asIntN(64, square * square);
  }
  return wrap(result);
}

export const NUMBERS = [
  raw('abs(number)', (x: Value) => (check('abs', NUMBER, x) < 0 ? negate(x) : x)),
  raw('floor(number)', (x: Value) => toInteger('floor', x, Math.floor)),
  raw('ceil(number)', (x: Value) => toInteger('ceil', x, Math.ceil)),
  raw('round(number, places?)', round),
  raw('sqrt(number)', (x: Value) => new Float(Math.sqrt(check('sqrt', NUMBER, x)))),
  raw('pow(base, exponent)', pow),
  raw('sin(radians)', (x: Value) => new Float(Math.sin(check('sin', NUMBER, x)))),
  raw('cos(radians)', (x: Value) => new Float(Math.cos(check('cos', NUMBER, x)))),
];
