/** Checking the arguments of a function written in JavaScript, and converting its result. */
import { fail } from '../errors.js';
import { Hash } from '../runtime/hash.js';
import { isInt } from '../runtime/integers.js';
import { isSequence, type Sequence } from '../runtime/list.js';
import { chargeText } from '../runtime/meter.js';
import { later, type Task } from '../runtime/task.js';
import { CHUNK, isText, toLongText, toText, unwrap, type Text } from '../runtime/text.js';
import { Builtin, isCallable, numeric, typeOf, type Value } from '../runtime/values.js';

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

export type Kinds<Args> = { [I in keyof Args]: Kind<Args[I]> };

/** It may be a generator, and may give any JavaScript string. */
export type CheckedCode<Args extends unknown[]> = (this: Builtin, ...args: Args) => Value | Task;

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
  code: CheckedCode<Args>,
): Builtin {
  return new Builtin(signature, function (...values: (Value | undefined)[]) {
    const args = values.map((value, i) =>
      value === undefined ? value : check(this.name, kinds[i], value),
    );
    const result = code.apply(this, args as Args);
    if (isTask(result)) return later(convertResult(result));
    if (typeof result !== 'string') return result;
    return result.length > CHUNK ? later(toLongText(result)) : toText(result);
  });
}
