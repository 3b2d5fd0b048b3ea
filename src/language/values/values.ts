/**
 * The values of the language. Integers (integers.ts) and most strings (text.ts) are JavaScript's
 * own, and floats are boxed. No program sees an array or hash change: versions of one share its
 * storage (revision.ts), and it is changed in place only where nothing else holds it (ownership.ts).
 * `undefined` is never a value: it marks "unset" and "suspended".
 *
 * Their classes have no `#` methods, which would add a hidden field to every value.
 */
import { chargeBytes } from '../limits/meter.js';
import type { Prototype } from '../vm/bytecode.js';
import type { Caller } from '../vm/task.js';
import { Hash } from './hash.js';
import { isInt, type Int } from './integers.js';
import { List, Range } from './list.js';
import { isText, type Text } from './text.js';

export type Value =
  Int | Float | Text | boolean | null | List | Range | Hash | Closure | Builtin | Foreign;

/** Boxed, so that `1.0` and `1` stay apart. */
export class Float {
  constructor(readonly value: number) {}
}

export const enum Binding {
  Undeclared,
  Immutable,
  Mutable,
}

/** A variable that needs more than a register: a global, or one that changes under a closure. */
export class Cell {
  mark = 0;

  constructor(public value: Value | undefined) {}
}

export class Closure {
  mark = 0;

  constructor(
    readonly prototype: Prototype,
    /** The variables that it captured: cells, and the values of those that never change. */
    readonly cells: readonly (Cell | Value | undefined)[],
  ) {
    chargeBytes(96 + 48 * cells.length);
  }
}

/**
 * The code of a `Builtin`. It gets an argument for each parameter, `undefined` for one left out,
 * or a single array of them if the signature has `...`. The `Caller` comes next.
 */
export type Native = (this: Builtin, ...args: never[]) => Value | undefined;

/** What a built-in does with the arrays and hashes that it is given (see ownership.ts). */
export const enum Access {
  /** Anything. They are shared first. */
  Keeps,
  /** It keeps none, though it may give one, or a part of one, as its result. */
  Reads,
  /** It calls `own` on its first argument, after every check, and gives that back changed. */
  Changes,
}

/** A function written in JavaScript. Its signature, such as `slice(items, start, end?)`, sets its arity. */
export class Builtin {
  readonly name: string;
  /** What `help` says of a module's function. */
  declare help?: string;
  readonly min: number;
  readonly max: number;
  readonly run: (...args: unknown[]) => Value | undefined;

  constructor(
    readonly signature: string,
    run: Native,
    readonly access = Access.Keeps,
  ) {
    const [name, ...parameters] = signature.match(/[^(), ]+/g)!;
    this.name = name;
    this.run = run as Builtin['run'];
    this.min = parameters.filter((parameter) => /^\w+$/.test(parameter)).length;
    this.max = signature.includes('...') ? Infinity : parameters.length;
  }
}

/** A value that lives outside the language and is shared by reference, such as a module. */
export abstract class Foreign {
  abstract readonly type: string;
  /** What `==` compares. */
  identity: unknown = this;

  abstract describe(): string;
  get?(key: Value, caller: Caller): Value;
  set?(key: Value, value: Value, caller: Caller): void;
  call?(args: Value[], caller: Caller): Value | undefined;
  count?(caller: Caller): number;
  items?(caller: Caller): List;
  /** The simia values that it keeps alive. */
  retained?(): Iterable<Value | Cell>;
}

export function typeOf(value: Value): string {
  if (isInt(value)) return 'INTEGER';
  if (isText(value)) return 'STRING';
  if (typeof value === 'boolean') return 'BOOLEAN';
  if (value === null) return 'NIL';
  if (value instanceof Float) return 'FLOAT';
  if (value instanceof List) return 'ARRAY';
  if (value instanceof Range) return 'RANGE';
  if (value instanceof Hash) return 'HASH';
  if (value instanceof Foreign) return value.type;
  return value instanceof Closure && !value.prototype.signature ? 'FN' : 'BUILTIN';
}

export function isTruthy(value: Value): boolean {
  if (typeof value !== 'object') return !!value;
  if (value instanceof List || value instanceof Hash || value instanceof Range)
    return value.length > 0;
  return value instanceof Float ? value.value !== 0 : value !== null;
}

export function isCallable(value: Value): boolean {
  return (
    value instanceof Closure ||
    value instanceof Builtin ||
    (value instanceof Foreign && !!value.call)
  );
}

/** An integer or a float as JavaScript compares it; undefined for anything else. */
export function numeric(value: Value): number | bigint | undefined {
  return value instanceof Float ? value.value : isInt(value) ? value : undefined;
}
