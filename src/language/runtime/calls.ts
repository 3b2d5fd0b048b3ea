import { fail } from '../errors.js';
import { meter } from './meter.js';
import { Builtin, Foreign, typeOf, type Value } from './values.js';

export function failArity(got: number, min: number, max = min): never {
  const want = min === max ? min : max === Infinity ? `${min} or more` : `${min} to ${max}`;
  fail(`wrong number of arguments. got=${got}, want=${want}`);
}

/** Calls anything but a closure. */
export function callNative(callee: Value, args: Value[]): Value | undefined {
  meter.fuel -= 8;
  if (callee instanceof Builtin) {
    if (args.length < callee.min || args.length > callee.max)
      failArity(args.length, callee.min, callee.max);
    return callee.run(...((callee.max === Infinity ? [args] : args) as never[]));
  }
  if (callee instanceof Foreign && callee.call) return callee.call(args);
  return fail(`not a function: ${typeOf(callee)}`);
}
