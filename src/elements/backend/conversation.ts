import { collect } from '../../process/collect.js';
import { abortable, messageOf, type Io, type Program, type Result } from '../../process/program.js';
import type { Output } from '../../process/streams.js';
import type { SimiaElement } from '../shared/element.js';
import type { Run } from '../shared/runs.js';

/**
 * A long-lived program behind a REPL's prompt. Each entry is a line of its input, and the entry's
 * run lasts until the program asks for the next. One that has ended starts afresh.
 */
export class Conversation {
  #process?: AbortController;
  /** The entry under way. Between entries, the program writes straight to the console. */
  #turn?: { io: Io; end(status: number): void };
  #reader?: (line: string | null) => void;

  constructor(
    readonly element: SimiaElement,
    readonly program: (run: Run) => Program,
  ) {}

  /** With no entry it only starts the program, for its banner and first prompt. Null ends its input. */
  async enter(entry: string | null | undefined, run: Run): Promise<Result> {
    try {
      return await collect(async (io) => {
        const turn = (begin: () => void): Promise<number> =>
          abortable(
            new Promise((end) => {
              this.#turn = { io, end };
              begin();
            }),
            run.signal,
          );
        const running = !!this.#process;
        const status = running ? 0 : await turn(() => this.#start(run));
        // Enter on an empty line starts a program that has ended, and is not its input.
        return (!running && !entry) || entry === undefined || !this.#reader
          ? status
          : turn(() => this.#answer(entry));
      }, run);
    } catch (error) {
      this.stop();
      throw error;
    } finally {
      this.#turn = undefined;
    }
  }

  stop(): void {
    if (this.#process) this.#close(this.element.word('stopped'));
  }

  #close(outcome: string): void {
    const { console, word } = this.element;
    console.output.endLine();
    console.write(`${outcome}. ${word('again')}\n`, 'detail');
    this.#process?.abort();
    this.#process = this.#reader = undefined;
  }

  #answer(line: string | null): void {
    const reader = this.#reader!;
    this.#reader = undefined;
    reader(line);
  }

  #output(name: 'stdout' | 'stderr'): Output {
    const style = name === 'stderr' ? 'error' : undefined;
    return {
      interactive: true,
      write: (text) =>
        this.#turn ? this.#turn.io[name].write(text) : this.element.console.write(text, style),
    };
  }

  #start(run: Run): void {
    const { signal } = (this.#process = new AbortController());
    const readLine = (): Promise<string | null> =>
      new Promise((resolve) => {
        this.#reader = resolve;
        this.#turn?.end(0);
      });
    const read = (): Promise<string | null> =>
      readLine().then((line) => (line === null ? null : line + '\n'));
    const [stdout, stderr] = [this.#output('stdout'), this.#output('stderr')];
    const io = {
      args: run.args,
      env: run.env,
      stdin: { interactive: true, read, readLine },
      stdout,
      stderr,
      signal,
    };
    void this.program(run)(io)
      .catch((error: unknown) => {
        if (!signal.aborted) void stderr.write(messageOf(error) + '\n');
        return 1;
      })
      .then((status) => {
        if (signal.aborted) return;
        this.#close(this.element.word(status ? 'failed' : 'finished', { status }));
        this.#turn?.end(status);
      });
  }
}
