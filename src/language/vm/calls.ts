import { fail } from '../errors.js';
import { spendFuel } from '../limits/meter.js';
import { Access, Builtin, Foreign, typeOf, type Value } from '../values/values.js';
import type { Caller } from './task.js';

export function failArity(got: number, min: number, max = min): never {
  const want = min === max ? min : max === Infinity ? `${min} or more` : `${min} to ${max}`;
  fail(`wrong number of arguments. got=${got}, want=${want}`);
}

/** Whether a call shares an argument. Only a built-in that `Changes` its first takes one that is moved. */
export function sharesArgument(access: Access, index: number, moved: number): boolean {
  return access === Access.Changes ? index > 0 || !(moved & 2) : access === Access.Keeps;
}

/** Calls anything but a closure, with arguments that are shared. */
export function callNative(callee: Value, args: Value[], caller: Caller): Value | undefined {
  spendFuel(8);
  if (callee instanceof Builtin) {
    const { min, max } = callee;
    if (args.length < min || args.length > max) failArity(args.length, min, max);
    if (max === Infinity) return callee.run(args, caller);
    const padded = new Array<unknown>(max + 1);
    for (let i = 0; i < args.length; i++) padded[i] = args[i];
    padded[max] = caller;
    return callee.run(...padded);
  }
  if (callee instanceof Foreign && callee.call) return callee.call(args, caller);
  return fail(`not a function: ${typeOf(callee)}`);
}
