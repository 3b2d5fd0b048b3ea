import type { FileSystem } from '../files/index.js';

/** All that a program can learn or affect. Whatever a method throws passes through the host. */
export interface System {
  /** The program's name, and then its arguments. */
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly files: FileSystem;
  /**
   * Preopened directories, in order. `name` is what the program sees, and `path` is where it is in
   * `files`. With `reachesRoot`, `..` may climb from it as far as the real root.
   */
  readonly preopens: readonly { name: string; path: string; reachesRoot?: boolean }[];
  /** Which of descriptors 0 to 2 are character devices. The others are pipes. */
  readonly interactive: readonly boolean[];
  /** In milliseconds, with a fraction. */
  now(clock: 'realtime' | 'monotonic'): number;
  /** Fills a buffer of any length. */
  random(into: Uint8Array): void;
  /** At most `limit` bytes of standard input, and none at its end. */
  read(limit: number): Uint8Array | Promise<Uint8Array>;
  /** Is called once for each `fd_write`, with a copy of the bytes. */
  write(fd: 1 | 2, bytes: Uint8Array): void | Promise<void>;
  /**
   * Waits for `milliseconds`, which may be 0 or Infinity. With `forInput` it ends early once `read`
   * would not wait, and gives whether that is so.
   */
  wait(milliseconds: number, forInput: boolean): boolean | Promise<boolean>;
}

/** Thrown by `proc_exit`. */
export class Exit extends Error {
  constructor(readonly status: number) {
    super(`The program exited with status ${status}`);
  }
}

/** Goes on with a system's answer, at once unless it is a promise. */
export function after<T, U>(answer: T | Promise<T>, next: (value: T) => U | Promise<U>) {
  return answer instanceof Promise ? answer.then(next) : next(answer);
}
