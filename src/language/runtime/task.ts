/**
 * Work that may be long, may wait or may call back into simia is a task: a generator that the
 * fiber runs as one of its frames. Yielding nothing offers a pause.
 */
import type { Host } from './host.js';
import type { Value } from './values.js';

/** Yield this to call a function; the result comes back, or its error is thrown in. */
export class Call {
  constructor(
    readonly callee: Value,
    readonly args: Value[],
  ) {}
}

export class Wait {
  constructor(
    readonly promise: Promise<unknown>,
    /** Waiting for the world restarts the time limit; waiting for output to drain does not. */
    readonly idle: boolean,
  ) {}
}

export type Task<T = Value> = Generator<Call | Wait | undefined, T, Value>;

/** What passes between the running fiber and the native code it calls. */
export const running = {
  host: undefined as unknown as Host,
  task: undefined as Task | undefined,
};

/** Lets a native function give its result through a task: `return later(task)`. */
export function later(task: Task): undefined {
  running.task = task;
  return undefined;
}

export function* call(callee: Value, args: Value[]): Task {
  return yield new Call(callee, args);
}

export function* wait<T>(promise: Promise<T>, idle = true): Task<T> {
  let settled!: () => T;
  const done = promise.then(
    (value) => (settled = () => value),
    (error: unknown) =>
      (settled = () => {
        throw error;
      }),
  );
  yield new Wait(done, idle);
  return settled();
}
