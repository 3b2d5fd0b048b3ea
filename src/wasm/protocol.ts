/** What the page and a program's worker say to each other. */
import type { Launch } from './instance.js';

export interface Job extends Omit<Launch, 'imports'> {
  /** The absolute URL of `wasm_exec.js`. */
  readonly glue: string;
  readonly call?: { readonly name: string; readonly words: readonly string[] };
  /** The global function that is given each entry. */
  readonly evaluator?: string;
}

export type ToWorker =
  | { readonly type: 'start'; readonly job: Job; readonly interactive: readonly boolean[] }
  | { readonly type: 'input'; readonly text: string | null }
  /** One `write` has been taken. */
  | { readonly type: 'taken' };

export type FromWorker =
  | { readonly type: 'write'; readonly fd: number; readonly text: string }
  /** `entry` asks for one entry at a prompt, for the evaluator. */
  | { readonly type: 'read'; readonly entry: boolean }
  | { readonly type: 'exit'; readonly status: number }
  | { readonly type: 'fail'; readonly message: string };
