/** The three ways to define a built-in. */
import { fail } from '../errors.js';
import { Hash } from '../runtime/hash.js';
import { isInt } from '../runtime/integers.js';
import { isSequence, type Sequence } from '../runtime/list.js';
import { chargeText } from '../runtime/meter.js';
import { later, type Task } from '../runtime/task.js';
import { CHUNK, isText, toLongText, toText, unwrap, type Text } from '../runtime/text.js';
import {
  Builtin,
  isCallable,
  numeric,
  typeOf,
  type Native,
  type Value,
} from '../runtime/values.js';

export interface Definition {
  readonly signature: string;

  /** A function, or the body of one written in simia. */
  readonly body: Builtin | string;
}

/** A kind of argument: what messages call it, and how to read it. Undefined refuses the value. */
export interface Kind<T> {
  readonly name: string;
  read(value: Value): T | undefined;
}

export const ANY: Kind<Value> = { name: '', read: (value) => value };
export const ARRAY: Kind<Sequence> = {
  name: 'ARRAY',
  read: (value) => (isSequence(value) ? value : undefined),
};
export const HASH: Kind<Hash> = {
  name: 'HASH',
  read: (value) => (value instanceof Hash ? value : undefined),
};
export const FN: Kind<Value> = {
  name: 'FN',
  read: (value) => (isCallable(value) ? value : undefined),
};
export const TEXT: Kind<Text> = {
  name: 'STRING',
  read: (value) => (isText(value) ? value : undefined),
};
export const INTEGER: Kind<number> = {
  name: 'INTEGER',
  read: (value) => (isInt(value) ? Number(value) : undefined),
};
export const NUMBER: Kind<number> = {
  name: 'INTEGER or FLOAT',
  read: (value) => (numeric(value) === undefined ? undefined : Number(numeric(value))),
};
export const STRING: Kind<string> = {
  name: 'STRING',
  read(value) {
    if (!isText(value)) return undefined;
    chargeText(value.length);
    return unwrap(value);
  },
};
export const ARRAY_OR_TEXT: Kind<Sequence | Text> = {
  name: 'ARRAY or STRING',
  read: (value) => ARRAY.read(value) ?? TEXT.read(value),
};

export function optional<T>(kind: Kind<T>): Kind<T | undefined> {
  return kind;
}

export function check<T>(name: string, kind: Kind<T>, value: Value): T {
  const read = kind.read(value);
  if (read === undefined)
    fail(`argument to \`${name}\` must be ${kind.name}, got ${typeOf(value)}`);
  return read;
}

/** For built-ins that inner loops call: `run` checks its own arguments. */
export function raw(signature: string, run: Native): Definition & { body: Builtin } {
  return { signature, body: new Builtin(signature, run) };
}

const GENERATOR = Object.getPrototypeOf(function* () {}).prototype as object;

function* settle(task: Task): Task {
  const result = yield* task;
  return typeof result === 'string' ? yield* toLongText(result) : result;
}

/** `run` gets checked arguments. It may be a generator, and may give any JavaScript string. */
export function checked<Args extends unknown[]>(
  signature: string,

  kinds: { [I in keyof Args]: Kind<Args[I]> },
  run: (...args: Args) => Value | Task,
): Definition & { body: Builtin } {
  const name = signature.split('(')[0];
  return raw(signature, (...values: (Value | undefined)[]) => {
    const args = values.map((value, i) =>
      value === undefined ? value : check(name, kinds[i], value),
    );
    const result = run(...(args as Args));
    const isTask = Object.prototype.isPrototypeOf.call(GENERATOR, result as object);
    if (isTask) return later(settle(result as Task));
    if (typeof result !== 'string') return result as Value;
    return result.length > CHUNK ? later(toLongText(result)) : toText(result);
  });
}

/**
 * Written in simia, so that it can be stopped, and compiled along with the function it calls.
 * Parameters named `array` and `other` must be arrays, and `f` a function.
 */
export function inSimia(signature: string, body: string): Definition {
  return { signature, body };
}
