import type { Span } from '../language/syntax/highlight.js';

export interface Completion {
  /** Where the word to replace starts. */
  readonly from: number;
  readonly options: readonly {
    readonly label: string;
    readonly detail?: string;
    readonly help?: string;
  }[];
}

/** How a line should be asked for, where a person is typing it. */
export interface Prompt {
  readonly label: string;
  /** Names the history that Up and Down walk. */
  readonly history?: string;
  /** With this, an entry may hold several lines, and Enter continues an unfinished one. */
  isUnfinished?(entry: string): boolean;
  highlight?(entry: string): Span[];
  /** Given the text before the caret. */
  complete?(before: string): Completion | Promise<Completion>;
}

export interface Input {
  /** Whether a person is typing it. */
  readonly interactive: boolean;
  /** The next piece of text, or null at the end. */
  read(): Promise<string | null>;
  /** The next piece as bytes, where the input carries them. `readBytes` in bytes.ts reads any input. */
  readBytes?(): Promise<Uint8Array | null>;
  /** The next line without its line break, or null at the end. */
  readLine(prompt?: Prompt): Promise<string | null>;
  /** The same input, for a reader whose waiting reads are withdrawn when `signal` is aborted. */
  until?(signal: AbortSignal): Input;
}

export interface Output {
  /** Whether a person is watching it. */
  readonly interactive?: boolean;
  /** A promise asks the writer to hold back until it settles. `style` names a colour, as a hint. */
  write(text: string, style?: string): void | Promise<void>;
  /** Where the output carries bytes. It copies what it keeps. `byteWriter` writes to any output. */
  writeBytes?(bytes: Uint8Array): void | Promise<void>;
  clear?(): void;
  /** Shows a DOM node, where there is a page. `removed` is called when it leaves the output. */
  display?(node: unknown, removed: () => void): void;
}

/** Input that a person types, made from a source of lines. */
export function lineInput(readLine: Input['readLine']): Input {
  const read = (): Promise<string | null> =>
    readLine().then((line) => (line === null ? null : line + '\n'));
  return { interactive: true, read, readLine };
}
