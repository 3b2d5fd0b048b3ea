/** The ways to define a built-in. Each gives one record of its signature, help and code. */
import { Builtin, Access, type Native } from '../values/values.js';
import { checkedFunction, type CheckedCode, type Kinds } from './arguments.js';

export interface Definition {
  /** Such as `slice(items, start, end?)`. The name and the arity are read from it. */
  readonly signature: string;
  /** One line, for `help`, completion and the reference page. */
  readonly help: string;
  /** A function, or the body of one written in simia. */
  readonly code: Builtin | string;
}

export function nameOf({ signature }: Definition): string {
  return signature.split('(')[0];
}

/** The usual way: `code` gets arguments that have been checked against `kinds`. */
export function checked<Args extends unknown[]>(
  signature: string,
  help: string,
  kinds: Kinds<Args>,
  code: NoInfer<CheckedCode<Args>>,
): Definition {
  return { signature, help, code: checkedFunction(signature, kinds, code) };
}

/** Quicker, for built-ins that inner loops call: `code` checks its own arguments. */
export function unchecked(
  signature: string,
  help: string,
  code: Native,
  access?: Access,
): Definition {
  return { signature, help, code: new Builtin(signature, code, access) };
}

/** The same, for one that only reads its arguments, which then keep their owners. */
export function reader(signature: string, help: string, code: Native): Definition {
  return unchecked(signature, help, code, Access.Reads);
}

/** The same, for one that gives its first argument changed, and can do that in place. */
export function changer(signature: string, help: string, code: Native): Definition {
  return unchecked(signature, help, code, Access.Changes);
}

/**
 * Written in simia, so that it can be stopped, and compiled along with the function it calls.
 * Parameters named `array` and `other` must be arrays, and `f` a function.
 */
export function inSimia(signature: string, help: string, code: string): Definition {
  return { signature, help, code };
}
