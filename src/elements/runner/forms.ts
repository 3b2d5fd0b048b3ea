/** A runner has one of four forms. This file alone tells them apart. */
import type { RunnerData } from './attributes.js';

/** How the runner's program is doing. */
export interface Progress {
  /** It has been running for a second or more. */
  readonly isSlow: boolean;
  /** It is off the page, where Stop can end it. */
  readonly isInWorker?: boolean;
  /** The runner's own console shows something. */
  readonly hasOutput: boolean;
  /** It has ended, and no `data-output` element tells of that. */
  readonly endedUnseen: boolean;
}

export interface Form {
  readonly showsCode?: boolean;
  /** It has code that the reader never sees. */
  readonly isHidden?: boolean;
  /** The `data-input` element holds the program, not its standard input. */
  readonly inputIsCode?: boolean;
  readonly startsAtLoad?: boolean;
  /** A new run stops the last one, which may never end by itself, and does not wait for it. */
  readonly restarts?: boolean;
  /** Whether no reader can change the code, so that the page's grant is enough for it. */
  isAuthorOnly?(data: RunnerData): boolean;
  showsToolbar(progress: Progress, data: RunnerData): boolean;
}

/** Code that the reader can see, edit and run. */
const SNIPPET: Form = {
  showsCode: true,
  // A Markdown block may be anyone's.
  isAuthorOnly: ({ readonly, enhance }) => readonly && enhance === undefined,
  showsToolbar: () => true,
};

/** A hidden program that reads an element of the page. It takes no room until it needs stopping. */
const WIRED: Form = {
  isHidden: true,
  startsAtLoad: true,
  isAuthorOnly: () => true,
  showsToolbar: ({ isSlow }) => isSlow,
};

/** No program of its own: the reader writes one in an element of the page. */
const PLAYGROUND: Form = {
  inputIsCode: true,
  showsToolbar: () => true,
};

/** A finished program, such as a WebAssembly one. It takes no room until it has something to say. */
const STANDALONE: Form = {
  startsAtLoad: true,
  restarts: true,
  showsToolbar: ({ isSlow, isInWorker, hasOutput, endedUnseen }, { worker }) =>
    hasOutput || endedUnseen || (isSlow && (worker || !!isInWorker)),
};

export function formOf({ input, src }: RunnerData, isStandalone: boolean, hasCode: boolean): Form {
  if (isStandalone) return STANDALONE;
  if (input === undefined) return SNIPPET;
  return hasCode || src !== undefined ? WIRED : PLAYGROUND;
}
