import { resultOf, type Result } from '../../process/program.js';
import type { Prompt } from '../../process/streams.js';
import type { RunIo } from '../backends/backend.js';
import type { Console } from '../console/console.js';
import type { Job, RunController } from './run-controller.js';

/** What makes one element's prompt differ from another's. */
export interface PromptConfig {
  greeting(): string | undefined;
  prompt(): Prompt;
  /** Null, the end of input, comes only if `takesEveryLine`. */
  evaluate(entry: string | null, io: RunIo): Promise<Result>;
  /** Whether an empty line, and the end of input, are entries too. */
  takesEveryLine?(): boolean;
}

/** Asks for an entry whenever the element has nothing to run, and makes a run of each. */
export class PromptLoop {
  readonly #console: Console;
  readonly #runs: RunController;
  readonly #config: PromptConfig;
  /** Withdraws the prompt that is showing. */
  #asking?: AbortController;
  #hasGreeted = false;

  constructor(host: { console: Console; runs: RunController }, config: PromptConfig) {
    this.#console = host.console;
    this.#runs = host.runs;
    this.#config = config;
  }

  /** Shows the prompt afresh, unless a run is under way, and runs what the reader types at it. */
  async ask(): Promise<void> {
    this.#asking?.abort();
    if (this.#runs.isBusy) return;
    this.#greet();
    const { signal } = (this.#asking = new AbortController());
    const entry = await this.#console.input.open(signal).readLine(this.#config.prompt());
    if (entry === null && signal.aborted) return;
    if (entry?.trim() || this.#config.takesEveryLine?.())
      void this.submit(entry ?? '', (io) => this.#config.evaluate(entry, io));
    else void this.ask();
  }

  /** Enters text for the reader, after whatever is under way. An empty entry counts only if `evenIfEmpty`. */
  async enter(entry: string, evenIfEmpty = false): Promise<Result> {
    if (!entry.trim() && !evenIfEmpty) return resultOf(0);
    const show = (): void => this.#console.showEntry(entry, this.#config.prompt());
    return this.submit(entry, (io) => this.#config.evaluate(entry, io), show);
  }

  /** Takes the prompt away for one run. `show` is called when its turn comes. */
  async submit(source: string, execute: Job['execute'], show?: () => void): Promise<Result> {
    this.#asking?.abort();
    const begin = (): string => {
      this.#greet();
      show?.();
      return source;
    };
    const result = await this.#runs.run({ begin, execute });
    void this.ask();
    return result;
  }

  /** Starts again on an empty screen. */
  restart(): void {
    if (!this.#hasGreeted) return;
    this.#hasGreeted = false;
    this.#greet();
    void this.ask();
  }

  #greet(): void {
    const greeting = !this.#hasGreeted && this.#config.greeting();
    if (greeting) this.#console.output.write(greeting + '\n', 'detail');
    this.#hasGreeted = true;
  }
}
