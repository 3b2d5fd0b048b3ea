import type { Located } from '../language/errors.js';
import type { Input, Output } from './streams.js';

export interface Io {
  /** The arguments, without the program's own name. */
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly stdin: Input;
  readonly stdout: Output;
  readonly stderr: Output;
  /** Aborted to stop the program. */
  readonly signal: AbortSignal;
}

/** Anything that runs: a script, a REPL, a command, a WebAssembly binary. Gives its exit status. */
export type Program = (io: Io) => Promise<number>;

/** The status of a program that was stopped, as a shell reports SIGINT. */
export const STOPPED = 130;

export interface Result {
  ok: boolean;
  /** The last expression as `log` would print it; empty after `let` or an error. */
  value: string;
  stdout: string;
  stderr: string;
  /** 0; 1 on an error; 130 when stopped; or what `exit` was given. */
  exitCode: number;
  error?: Located;
  /** Code that runs, but cannot mean what it says. Absent when there is none. */
  warnings?: Located[];
}

/** What an editor underlines. */
export type Marks = Pick<Result, 'error' | 'warnings'>;

export function resultOf(exitCode: number, parts?: Partial<Result>): Result {
  return { ok: exitCode === 0, value: '', stdout: '', stderr: '', exitCode, ...parts };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Settles as `promise` does, or rejects as soon as `signal` is aborted. */
export function abortable<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    else signal.addEventListener('abort', abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
