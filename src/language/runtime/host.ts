import type { Source } from '../syntax/source.js';
import type { Task } from './task.js';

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
