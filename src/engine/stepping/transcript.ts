import type { Span } from '../../language/syntax/highlight.js';
import type { Io } from '../../process/program.js';
import type { Input, Output } from '../../process/streams.js';

/** As much as a result keeps of a stream. */
const MAX_LENGTH = 10_000_000;
/** Small writes are joined into pieces of about this length, which take far less memory. */
const PIECE = 4096;

/** A stretch of the output, or a node that `ui.show` put there. */
export interface Piece extends Span {
  readonly node?: unknown;
}

interface Entry extends Piece {
  readonly start: number;
  /** False for errors, for what the reader typed, and for the program's value. */
  readonly isStdout: boolean;
}

/** All that a run has shown, so that it can be shown again as it was at any length. */
export class Transcript {
  length = 0;
  /** Before that, the set-up code writes; and after it, the engine shows the value. */
  isProgramRunning = false;
  readonly #entries: Entry[] = [];
  /** The latest writes, which are all of one kind. */
  #batch: string[] = [];
  #open: Omit<Entry, 'text'> = { start: 0, isStdout: false };

  /** The same streams, with all that passes through them noted here. */
  watch({ stdin, stdout, stderr }: Pick<Io, 'stdin' | 'stdout' | 'stderr'>) {
    return {
      stdin: stdin.interactive ? this.#watchTyping(stdin) : stdin,
      stdout: this.#watchOutput(stdout),
      stderr: this.#watchOutput(stderr, 'error'),
    };
  }

  add(text: string, style?: string, isStdout = false): void {
    const open = this.#open;
    if (style !== open.style || isStdout !== open.isStdout || this.length - open.start > PIECE) {
      this.#seal();
      this.#open = { start: this.length, style, isStdout };
    }
    this.#batch.push(text);
    this.length += text.length;
  }

  /** What the program itself had printed when the transcript had this length. */
  stdout(length: number): string {
    const printed = this.#between(0, length).filter(({ isStdout }) => isStdout);
    return printed.map(({ text }) => text).join('');
  }

  /** What lies between two lengths. */
  slice(from: number, to: number): Piece[] {
    return this.#between(from, to);
  }

  #between(from: number, to: number): Entry[] {
    const open = { ...this.#open, text: this.#batch.join('') };
    return [...this.#entries, open]
      .filter(({ start, text }) => start < to && start + (text.length || 1) > from)
      .map((entry) => ({
        ...entry,
        text: entry.text.slice(Math.max(0, from - entry.start), to - entry.start),
      }));
  }

  #seal(): void {
    const entries = this.#entries;
    const text = this.#batch.join('');
    if (text) entries.push({ ...this.#open, text });
    this.#batch = [];
    while (entries.length > 1 && this.length - entries[1].start > MAX_LENGTH) entries.shift();
  }

  #addNode(node: unknown): void {
    this.#seal();
    this.#entries.push({ start: this.length++, text: '', isStdout: false, node });
    this.#open = { start: this.length, isStdout: false };
  }

  #watchOutput(output: Output, usualStyle?: string): Output {
    return {
      interactive: output.interactive,
      write: (text, style) => {
        this.add(text, style ?? usualStyle, !usualStyle && this.isProgramRunning);
        return output.write(text, style);
      },
      display:
        output.display &&
        ((node, removed) => {
          this.#addNode(node);
          output.display!(node, removed);
        }),
    };
  }

  /** A console shows what is typed at it. */
  #watchTyping(input: Input): Input {
    const echo = (text: string | null, end: string): string | null => {
      if (text !== null) this.add(text + end);
      return text;
    };
    return {
      interactive: true,
      read: async () => echo(await input.read(), ''),
      readLine: async (prompt) => echo(await input.readLine(prompt), '\n'),
    };
  }
}
