/** What `import "math"` holds. The reference page reads these records too. */
import { check, INT, NUMBER } from '../builtins/arguments.js';
import { reader, type Definition } from '../builtins/define.js';
import { fail } from '../errors.js';
import { spendFuel } from '../limits/meter.js';
import { compare } from '../values/arithmetic.js';
import { wrap } from '../values/integers.js';
import { Float, type Builtin, type Value } from '../values/values.js';
import { seeded } from './seeded.js';

export const CONSTANTS: readonly (readonly [name: string, help: string, value: number])[] = [
  ['pi', "A circle's circumference over its diameter.", Math.PI],
  ['e', 'The base of the natural logarithm.', Math.E],
  ['inf', 'Infinity, which is above every other number.', Infinity],
];

function ofOne(signature: string, help: string, calculate: (x: number) => number): Definition {
  return reader(signature, help, function (x: Value) {
    return new Float(calculate(check(this.name, NUMBER, x)));
  });
}

function ofTwo(
  signature: string,
  help: string,
  calculate: (x: number, y: number) => number,
): Definition {
  return reader(signature, help, function (x: Value, y: Value) {
    return new Float(calculate(check(this.name, NUMBER, x), check(this.name, NUMBER, y)));
  });
}

function gcd(this: Builtin, first: Value, second: Value): Value {
  let [a, b] = [first, second].map((value) => BigInt(check(this.name, INT, value)));
  while (b) {
    [a, b] = [b, a % b];
    spendFuel(8);
  }
  return wrap(a < 0 ? -a : a);
}

function clamp(this: Builtin, value: Value, low: Value, high: Value): Value {
  for (const argument of [value, low, high]) check(this.name, NUMBER, argument);
  if (compare(low, '>', high) > 0) fail('the low of `clamp` must not be above its high');
  return compare(value, '<', low) < 0 ? low : compare(value, '>', high) > 0 ? high : value;
}

export const FUNCTIONS = [
  ofOne('tan(radians)', 'The tangent.', Math.tan),
  ofOne('asin(number)', 'The angle with that sine, in radians.', Math.asin),
  ofOne('acos(number)', 'The angle with that cosine, in radians.', Math.acos),
  ofOne('atan(number)', 'The angle with that tangent, in radians.', Math.atan),
  ofTwo('atan2(y, x)', 'The angle from the x axis to the point, from -pi to pi.', Math.atan2),
  ofOne('exp(number)', 'e to that power.', Math.exp),
  ofOne('ln(number)', 'The natural logarithm.', Math.log),
  ofOne('log2(number)', 'The logarithm to base 2.', Math.log2),
  ofOne('log10(number)', 'The logarithm to base 10.', Math.log10),
  ofTwo('hypot(x, y)', 'The distance from the origin to the point.', Math.hypot),
  reader('gcd(a, b)', 'The greatest common divisor of two integers.', gcd),
  reader('clamp(number, low, high)', 'The number, or the bound that it is beyond.', clamp),
  reader(
    'seeded(seed)',
    'A function like random. An integer seed gives the same numbers everywhere, by xoshiro128**.',
    function (seed: Value) {
      return seeded(check(this.name, INT, seed));
    },
  ),
];
