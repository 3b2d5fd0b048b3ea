/** Checking the arguments of a function written in JavaScript, and converting its result. */
import { fail } from '../errors.js';
import { chargeText } from '../limits/meter.js';
import { Hash } from '../values/hash.js';
import { isInt, type Int } from '../values/integers.js';
import { isSequence, type Sequence } from '../values/list.js';
import { CHUNK, isText, toLongText, toText, unwrap, type Text } from '../values/text.js';
import { Builtin, isCallable, numeric, typeOf, type Value } from '../values/values.js';
import type { Caller, Task } from '../vm/task.js';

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
/** Exact, however large. */
export const INT: Kind<Int> = {
  name: 'INTEGER',
  read: (value) => (isInt(value) ? value : undefined),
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

export type Kinds<Args> = { [I in keyof Args]: Kind<Args[I]> };

/** It may be a generator, and may give any JavaScript string. The `Caller` follows its arguments. */
export type CheckedCode<Args extends unknown[]> = (
  this: Builtin,
  ...args: [...Args, Caller]
) => Value | Task;

function isTask(result: Value | Task): result is Task {
  return typeof result === 'object' && result !== null && 'next' in result;
}

function* convertResult(task: Task): Task {
  const result = yield* task;
  return typeof result === 'string' ? yield* toLongText(result) : result;
}

/** A function whose `code` gets each argument as its kind reads it. */
export function checkedFunction<Args extends unknown[]>(
  signature: string,
  kinds: Kinds<Args>,
  code: NoInfer<CheckedCode<Args>>,
): Builtin {
  return new Builtin(signature, function (...args: unknown[]) {
    const caller = args[kinds.length] as Caller;
    for (let i = 0; i < kinds.length; i++)
      if (args[i] !== undefined) args[i] = check(this.name, kinds[i], args[i] as Value);
    const result = code.apply(this, args as [...Args, Caller]);
    if (isTask(result)) return caller.perform(convertResult(result));
    if (typeof result !== 'string') return result;
    return result.length > CHUNK ? caller.perform(toLongText(result)) : toText(result);
  });
}
