/**
 * Work that may be long, may wait or may call back into simia is a task: a generator that the
 * fiber runs as one of its frames. Yielding nothing offers a pause.
 */
import type { Source } from '../syntax/source.js';
import type { Value } from '../values/values.js';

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

/** Everything outside the language that a running program can reach. */
export interface Host {
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** A promise asks the program to hold back until it settles. */
  write(text: string): void | Promise<void>;
  readLine(): Promise<string | null>;
  /** The next piece of input, or null at its end. */
  read(): Promise<string | null>;
  sleep(milliseconds: number): Promise<void>;
  import(specifier: string, from: Source): Task;
}

/** The running fiber, as a function written in JavaScript sees it. */
export interface Caller {
  readonly host: Host;
  /**
   * Gives the function's result through a task: `return caller.perform(task)`. A task that ends
   * without yielding costs no frame, and keeps compiled code running. Otherwise this gives
   * undefined, and shares `borrowed`, the arguments that the task holds without having shared them.
   */
  perform<T extends Value>(task: Task<T>, borrowed?: Value[]): T | undefined;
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
