import { collect } from '../../../process/collect.js';
import { abortable, messageOf, type Io, type Result } from '../../../process/program.js';
import { lineInput, type Output } from '../../../process/streams.js';
import type { Translate } from '../../base/labels.js';
import type { RunIo } from '../backend.js';

/**
 * A long-lived program behind a REPL's prompt. Each entry is a line of its input, and the entry's
 * run lasts until the program asks for the next. One that has ended starts afresh.
 */
export class InteractiveProcess {
  readonly #program: (io: RunIo) => Promise<number>;
  readonly #label: Translate;
  #running?: { controller: AbortController; notify: RunIo['notify'] };
  /** The run under way, which gets the output, and is ended by the program's next read. */
  #turn?: { io: Io; end(status: number): void };
  /** Answers the read that the program waits at. */
  #answer?: (line: string | null) => void;

  constructor(program: (io: RunIo) => Promise<number>, label: Translate) {
    this.#program = program;
    this.#label = label;
  }

  get isRunning(): boolean {
    return !!this.#running;
  }

  start(io: RunIo): Promise<Result> {
    return this.#collect(io, async (streams) =>
      this.#running ? 0 : this.#takeTurn(streams, () => this.#spawn(io)),
    );
  }

  /** Null ends the program's input. */
  enter(entry: string | null, io: RunIo): Promise<Result> {
    return this.#collect(io, async (streams) => {
      let status = 0;
      if (!this.#running) {
        status = await this.#takeTurn(streams, () => this.#spawn(io));
        // Enter on an empty line starts a program that has ended, and is not its input.
        if (!entry) return status;
      }
      const answer = this.#answer;
      this.#answer = undefined;
      return answer ? this.#takeTurn(streams, () => answer(entry)) : status;
    });
  }

  stop(): void {
    this.#close(this.#label('stopped'));
  }

  async #collect(io: RunIo, turns: (streams: Io) => Promise<number>): Promise<Result> {
    try {
      return await collect(turns, io);
    } catch (error) {
      this.stop();
      throw error;
    } finally {
      this.#turn = undefined;
    }
  }

  #takeTurn(io: Io, begin: () => void): Promise<number> {
    const ended = new Promise<number>((end) => {
      this.#turn = { io, end };
      begin();
    });
    return abortable(ended, io.signal);
  }

  #close(outcome: string): void {
    this.#running?.notify(`${outcome}. ${this.#label('again')}`, 'detail');
    this.#running?.controller.abort();
    this.#running = this.#answer = undefined;
  }

  #spawn(io: RunIo): void {
    const controller = new AbortController();
    const { signal } = controller;
    this.#running = { controller, notify: io.notify };
    const stdin = lineInput(
      () =>
        new Promise((resolve) => {
          this.#answer = resolve;
          this.#turn?.end(0);
        }),
    );
    const output = (name: 'stdout' | 'stderr', usualStyle?: string): Output => ({
      interactive: true,
      write: (text, style = usualStyle) =>
        (this.#turn?.io[name] ?? io.lateOutput).write(text, style),
    });
    const stderr = output('stderr', 'error');
    void this.#program({ ...io, stdin, stdout: output('stdout'), stderr, signal })
      .catch((error: unknown) => {
        if (!signal.aborted) void stderr.write(messageOf(error) + '\n');
        return 1;
      })
      .then((status) => {
        if (signal.aborted) return;
        this.#close(this.#label(status ? 'failed' : 'finished', { status }));
        this.#turn?.end(status);
      });
  }
}
