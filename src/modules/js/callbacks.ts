import type { Execution } from '../../engine/execution.js';
import { fail, SimiaError } from '../../language/errors.js';
import type { Value } from '../../language/values/values.js';
import { keepAliveDuring, callLoosely, invoke } from '../invoke.js';

/** A simia function as JavaScript holds it. One function is always the same `js`, so that it can be removed. */
export interface Callback {
  readonly fn: Value;
  readonly js: (...args: unknown[]) => unknown;
  released: boolean;
  /** Whether its caller gets its errors, as the caller of an export does. */
  throws: boolean;
}

/** A reason to expect a call, such as a listener or a timer. The program lives while it has any. */
interface Registration {
  readonly callback: Callback;
  /** Tells it apart, for `removeEventListener`, `clearTimeout` and the like. */
  readonly key: readonly unknown[];
  end(undoes?: boolean): void;
}

/** Each new one is compared with the others. */
const MAX_REGISTRATIONS = 5000;

/** How a callback's arguments and its result cross between the languages. */
interface Converter {
  fromJs(value: unknown): Value;
  toJs(value: Value, passed: Callback[], callbacks: Callbacks): unknown;
}

/** One program's callbacks. When it stops they go silent, and what they were registered with is undone. */
export class Callbacks {
  readonly #callbacks = new WeakMap<object, Callback>();
  readonly #registrations = new Set<Registration>();
  /** The call into JavaScript that is under way, and the first error of a callback that it called. */
  #outgoing?: { error?: unknown };

  constructor(
    readonly execution: Execution,
    readonly converter: Converter,
  ) {
    execution.workspace.retainers.add(this);
    execution.signal.addEventListener('abort', () => {
      execution.workspace.retainers.delete(this);
      for (const { end } of this.#registrations) end();
    });
  }

  retained(): Value[] {
    return [...this.#registrations].map(({ callback }) => callback.fn);
  }

  of(fn: Value): Callback {
    let callback = this.#callbacks.get(fn as object);
    if (!callback) {
      const made: Callback = {
        fn,
        js: (...args) => this.#call(made, args),
        released: false,
        throws: false,
      };
      this.#callbacks.set(fn as object, (callback = made));
    }
    return callback;
  }

  /** Gives a function that ends the registration. One with the same key is replaced; an empty key matches none. */
  register(callback: Callback, key: readonly unknown[], undo?: () => void): () => void {
    if (this.#registrations.size >= MAX_REGISTRATIONS) {
      undo?.();
      fail('too many callbacks: the limit is 5,000 at a time', 'js.release(f) lets go of one.');
    }
    const release = this.execution.keepAlive();
    for (const old of this.#matching(key)) old.end(false);
    const registration = {
      callback,
      key,
      end: (undoes = true) => {
        if (this.#registrations.delete(registration) && undoes) undo?.();
        release();
      },
    };
    this.#registrations.add(registration);
    if (this.execution.signal.aborted) registration.end();
    return () => registration.end();
  }

  /** For callbacks given to JavaScript that is not known: they last until released. */
  keep(passed: readonly Callback[]): void {
    for (const callback of passed) this.register(callback, [callback]);
  }

  unregister(key: readonly unknown[]): void {
    for (const { end } of this.#matching(key)) end();
  }

  /** Silences a function. Earlier entries of the session may have passed it too. */
  release(fn: Value): void {
    for (const other of [...this.execution.workspace.retainers]) {
      if (!(other instanceof Callbacks)) continue;
      const callback = other.#callbacks.get(fn as object);
      if (!callback) continue;
      callback.released = true;
      other.#callbacks.delete(fn as object);
      for (const registration of other.#registrations)
        if (registration.callback === callback) registration.end();
    }
  }

  /** Runs a call into JavaScript. An error in a callback that it calls is raised here, where `try` sees it. */
  during<T>(work: () => T): T {
    const outer = this.#outgoing;
    const call: { error?: unknown } = (this.#outgoing = {});
    try {
      const result = work();
      if (call.error) throw call.error;
      return result;
    } finally {
      this.#outgoing = outer;
    }
  }

  /** Searches the whole session, so that a later entry can clear an earlier one's timer. */
  #matching(key: readonly unknown[]): Registration[] {
    if (!key.length) return [];
    return [...this.execution.workspace.retainers]
      .flatMap((other) => (other instanceof Callbacks ? [...other.#registrations] : []))
      .filter(
        (old) => old.key.length === key.length && old.key.every((part, i) => part === key[i]),
      );
  }

  #call(callback: Callback, args: unknown[]): unknown {
    const { execution } = this;
    const outgoing = this.#outgoing;
    if (callback.released || execution.signal.aborted || outgoing?.error) return undefined;
    const answer = (value: Value): unknown => {
      const passed: Callback[] = [];
      const converted = this.converter.toJs(value, passed, this);
      this.keep(passed);
      return converted;
    };
    const work = (): unknown => {
      const result = invoke(
        execution,
        callLoosely(
          callback.fn,
          args.map((arg) => this.converter.fromJs(arg)),
        ),
      );
      return result instanceof Promise ? result.then(answer) : answer(result);
    };
    return keepAliveDuring(execution, work, (error) => {
      if (outgoing && outgoing === this.#outgoing) outgoing.error = error;
      else execution.report(error);
      if (callback.throws && error instanceof SimiaError) throw new Error(error.message);
    });
  }
}
