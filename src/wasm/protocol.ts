/** What the page and a program's worker say to each other. */
import type { Changes, Snapshot } from '../files/index.js';
import type { Launch } from './instance.js';

/** A WebAssembly program, and how to start it. */
export interface BinaryJob extends Omit<Launch, 'imports'> {
  /** The absolute URL of `wasm_exec.js`. */
  readonly glue: string;
  readonly call?: { readonly name: string; readonly words: readonly string[] };
  /** The function that is given each entry. */
  readonly evaluator?: string;
  /** An `Error` that the evaluator returns is the entry's fault, and not its value. */
  readonly returnsErrors?: boolean;
}

/** A JavaScript module. */
export interface ScriptJob extends Pick<BinaryJob, 'argv' | 'env' | 'cwd' | 'evaluator'> {
  /** Its absolute URL. */
  readonly script: string;
}

export type Job = BinaryJob | ScriptJob;

/** What came of giving an entry to the evaluator. */
export interface Evaluation {
  readonly status: number;
  readonly value: string;
}

export interface Start {
  readonly type: 'start';
  readonly job: Job;
  readonly files: Snapshot;
  /** Whether a person is at standard input, output and error. */
  readonly interactive: readonly boolean[];
  /** Whether the program has a time limit, and so must say when it is `idle`. */
  readonly isTimed: boolean;
}

export type ToWorker =
  | Start
  /** What others have done to the files. It comes just before input or an entry. */
  | { readonly type: 'files'; readonly changes: Changes }
  | { readonly type: 'input'; readonly bytes: Uint8Array | null }
  | { readonly type: 'entry'; readonly text: string | null }
  /** One `write` has been taken. */
  | { readonly type: 'taken' };

export type FromWorker =
  | { readonly type: 'write'; readonly fd: number; readonly bytes: Uint8Array }
  | { readonly type: 'read' }
  /** Asks for the evaluator's next entry. */
  | { readonly type: 'next'; readonly last: Evaluation }
  | { readonly type: 'files'; readonly changes: Changes }
  /** The program is waiting, not computing. */
  | { readonly type: 'idle' }
  | { readonly type: 'exit'; readonly status: number }
  | { readonly type: 'fail'; readonly message: string };
