import { fail } from '../errors.js';
import { negate } from '../values/arithmetic.js';
import { exactInt, isInt, wrap, type Int } from '../values/integers.js';
import { toText } from '../values/text.js';
import { Float, numeric, type Builtin, type Native, type Value } from '../values/values.js';
import { check, INTEGER, NUMBER } from './arguments.js';
import { reader } from './define.js';

/** An integer stays as it is; a float is made whole by `round`. */
export function toInteger(name: string, value: Value, round: (x: number) => number): Int {
  if (isInt(value)) return value;
  const whole = round(check(name, NUMBER, value));
  return exactInt(whole) ?? fail(`${whole} does not fit in an INTEGER`);
}

function roundHalfAway(x: number): number {
  return Math.sign(x) * Math.round(Math.abs(x));
}

function round(this: Builtin, value: Value, places?: Value): Value {
  if (places === undefined) return toInteger(this.name, value, roundHalfAway);
  const scale = 10 ** check(this.name, INTEGER, places);
  const x = check(this.name, NUMBER, value);
  return new Float(Number.isFinite(x * scale) ? scale && roundHalfAway(x * scale) / scale : x);
}

function fixed(this: Builtin, value: Value, digits: Value): Value {
  const x = check(this.name, NUMBER, value);
  const places = check(this.name, INTEGER, digits);
  if (places < 0 || places > 100) fail('the places of `fixed` must be 0 to 100');
  // `toFixed` would round a large integer, and write a huge float with an exponent.
  return toText(
    Number.isInteger(x)
      ? BigInt(numeric(value)!) + (0).toFixed(places).slice(1)
      : x.toFixed(places),
  );
}

function pow(this: Builtin, base: Value, exponent: Value): Value {
  if (!isInt(base) || !isInt(exponent) || exponent < 0) {
    return new Float(check(this.name, NUMBER, base) ** check(this.name, NUMBER, exponent));
  }
  let result = 1n;
  for (let square = BigInt(base), left = BigInt(exponent); left; left >>= 1n) {
    if (left & 1n) result = BigInt.asIntN(64, result * square);
    square = BigInt.asIntN(64, square * square);
  }
  return wrap(result);
}

function rounding(round: (x: number) => number): Native {
  return function (x: Value) {
    return toInteger(this.name, x, round);
  };
}

function floatFunction(calculate: (x: number) => number): Native {
  return function (x: Value) {
    return new Float(calculate(check(this.name, NUMBER, x)));
  };
}

export const NUMBERS = [
  reader('abs(number)', 'The absolute value.', function (x: Value) {
    return check(this.name, NUMBER, x) < 0 ? negate(x) : x;
  }),
  reader('floor(number)', 'The nearest integer below.', rounding(Math.floor)),
  reader('ceil(number)', 'The nearest integer above.', rounding(Math.ceil)),
  reader(
    'round(number, places?)',
    'The nearest integer, or a float with that many decimals.',
    round,
  ),
  reader('fixed(number, places)', 'A string with that many decimals.', fixed),
  reader('sqrt(number)', 'The square root.', floatFunction(Math.sqrt)),
  reader(
    'pow(base, exponent)',
    'The power; an integer if both are and the exponent is not negative.',
    pow,
  ),
  reader('sin(radians)', 'The sine.', floatFunction(Math.sin)),
  reader('cos(radians)', 'The cosine.', floatFunction(Math.cos)),
];
