/** JavaScript values in simia, and the conversions in both directions. */
import type { Execution } from '../../engine/execution.js';
import { fail, SimiaError } from '../../language/errors.js';
import { chargeElements } from '../../language/limits/meter.js';
import { Hash } from '../../language/values/hash.js';
import { exactInt } from '../../language/values/integers.js';
import { keyName } from '../../language/values/key-name.js';
import { toKey } from '../../language/values/keys.js';
import { isSequence, List } from '../../language/values/list.js';
import { checkSize } from '../../language/values/revision.js';
import { toText, unwrap, Wide } from '../../language/values/text.js';
import { Float, Foreign, typeOf, type Value } from '../../language/values/values.js';
import type { Caller } from '../../language/vm/task.js';
import { executionOf } from '../invoke.js';
import { Callbacks, type Callback } from './callbacks.js';
import { callWatched, setWatched } from './registrations.js';

/** Copying recurses, and cannot pause. */
const MAX_DEPTH = 500;

type Indexable = Record<PropertyKey, unknown>;

const programs = new WeakMap<Execution, Callbacks>();

/** The callbacks of the program that is calling. */
export function callbacksOf(caller: Caller): Callbacks {
  const execution = executionOf(caller);
  if (!programs.has(execution)) programs.set(execution, new Callbacks(execution, { fromJs, toJs }));
  return programs.get(execution)!;
}

export function toSimiaError(thrown: unknown): SimiaError {
  if (thrown instanceof SimiaError) return thrown;
  return new SimiaError(
    thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : new JsValue(thrown).describe(),
  );
}

/** Runs JavaScript. What it throws, or what a callback that it called raised, becomes a simia error. */
export function guard<T>(caller: Caller, work: () => T): T {
  return callbacksOf(caller).during(() => {
    try {
      return work();
    } catch (thrown) {
      throw toSimiaError(thrown);
    }
  });
}

export class JsValue extends Foreign {
  readonly type = 'JS';

  /** `receiver` is the object that a method was read from. */
  constructor(
    readonly value: unknown,
    readonly receiver?: unknown,
  ) {
    super();
    this.identity = value;
  }

  describe(): string {
    const { value } = this;
    if (typeof value === 'function') return `[function ${value.name}]`;
    try {
      return String(value);
    } catch {
      return '[object Object]';
    }
  }

  override get(key: Value, caller: Caller): Value {
    return guard(caller, () => fromJs((this.value as Indexable)[propertyOf(key)], this.value));
  }

  override set(key: Value, value: Value, caller: Caller): void {
    const callbacks = callbacksOf(caller);
    const passed: Callback[] = [];
    const converted = toJs(value, passed, callbacks);
    guard(caller, () =>
      setWatched(callbacks, this.value as Indexable, propertyOf(key), converted, passed),
    );
  }

  override call(args: Value[], caller: Caller): Value {
    const { value, receiver } = this;
    if (typeof value !== 'function') fail(`not a function: ${this.describe()}`);
    const passed: Callback[] = [];
    const callbacks = callbacksOf(caller);
    const converted = args.map((arg) => toJs(arg, passed, callbacks));
    return guard(caller, () =>
      fromJs(callWatched(callbacks, value as () => unknown, receiver, converted, passed)),
    );
  }

  override count(caller: Caller): number {
    const count = guard(
      caller,
      () => (this.value as Indexable).length ?? (this.value as Indexable).size,
    );
    return Number.isSafeInteger(count)
      ? (count as number)
      : fail(`${this.describe()} has no length`);
  }

  override items(caller: Caller): List {
    const items: Value[] = [];
    guard(caller, () => {
      for (const item of this.value as Iterable<unknown>) checkSize(items.push(fromJs(item)));
    });
    chargeElements(8 * items.length);
    return new List(items);
  }
}

export function fromJs(value: unknown, receiver?: unknown): Value {
  if (value === null || value === undefined) return null;
  if (typeof value === 'boolean') return value;
  if (typeof value === 'string') return toText(value);
  if (typeof value === 'number') return Number.isSafeInteger(value) ? value + 0 : new Float(value);
  if (typeof value === 'bigint') return exactInt(value) ?? new Float(Number(value));
  return new JsValue(value, receiver);
}

function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH)
    fail(`cannot copy a value that holds itself, or is nested more than ${MAX_DEPTH} deep`);
}

function propertyOf(key: Value): string {
  return keyName(toKey(key));
}

/** Arrays and hashes are copied out. Each function met is added to `passed`. */
export function toJs(root: Value, passed: Callback[], callbacks: Callbacks): unknown {
  const copies = new Map<Value, unknown>();
  const convert = (value: Value, depth: number): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Float || value instanceof JsValue) return value.value;
    if (value instanceof Wide) return value.text;
    if (value instanceof Foreign) fail(`${typeOf(value)} cannot be passed to JavaScript`);
    if (!isSequence(value) && !(value instanceof Hash)) {
      passed.push(callbacks.of(value));
      return passed.at(-1)!.js;
    }
    checkDepth(depth);
    if (!copies.has(value)) {
      const inner = (item: Value): unknown => convert(item, depth + 1);
      copies.set(
        value,
        value instanceof Hash
          ? Object.fromEntries(
              [...value.entries()].map(([key, item]) => [keyName(key), inner(item)]),
            )
          : value.toArray().map(inner),
      );
    }
    return copies.get(value);
  };
  return convert(root, 0);
}

/** Arrays, typed arrays and plain objects are copied in; anything else stays a reference. */
export function copyIn(root: unknown): Value {
  const copies = new Map<unknown, Value>();
  const convert = (value: unknown, depth: number): Value => {
    const isArray = Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
    const isPlain =
      typeof value === 'object' &&
      value &&
      [Object.prototype, null].includes(Object.getPrototypeOf(value));
    if (!isArray && !isPlain) return fromJs(value);
    checkDepth(depth);
    if (!copies.has(value)) {
      const inner = (item: unknown): Value => convert(item, depth + 1);
      if (isArray) checkSize((value as unknown[]).length);
      copies.set(
        value,
        isArray
          ? new List(Array.from(value as unknown[], inner))
          : Hash.from(
              Object.entries(value as object).map(([key, item]) => [
                unwrap(toText(key)),
                inner(item),
              ]),
            ),
      );
    }
    return copies.get(value)!;
  };
  return convert(root, 0);
}
