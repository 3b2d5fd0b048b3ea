/**
 * The engine runs simia for a host. A `Session` queues runs over one `Workspace` of bindings. Each
 * run is an `Execution`, which owns the streams and the outcome. Its main program and each of its
 * callbacks is a fiber, which a `Scheduler` runs in slices.
 */
import { DIAGNOSTICS } from '../language/diagnostics/part.js';
import { abortable, resultOf, STOPPED, type Result } from '../process/program.js';
import type { Completion } from '../process/streams.js';
import { Execution } from './execution.js';
import type { Options } from './options.js';
import { Workspace } from './workspace.js';

/** A set of bindings, and the runs that share them. Runs take turns, in the order they were asked for. */
export class Session {
  readonly #options: Options;
  readonly #executions = new Set<Execution>();
  #workspace = new Workspace();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(options: Options = {}) {
    this.#options = options;
  }

  /** Never rejects: a fault of the program is in the result. */
  run(source: string, options?: Options): Promise<Result> {
    const execution = this.#prepare(options);
    const earlier = this.#queue;
    const result = abortable(earlier, execution.signal).then(
      () => execution.run(String(source)),
      () => resultOf(STOPPED),
    );
    this.#queue = earlier.then(() => result).then(() => undefined);
    return result;
  }

  /** Blocks until the program ends. Waiting, as `input` and `sleep` do, is an error. */
  runSync(source: string, options?: Options): Result {
    return this.#prepare(options).runSync(String(source));
  }

  /** Stops every run, queued or under way, and keeps the bindings. */
  stop(): void {
    for (const execution of this.#executions) execution.stop();
  }

  /** Stops every run and forgets every binding. */
  reset(): void {
    this.stop();
    this.#workspace = new Workspace();
  }

  /** The names that could finish the word at the end of `before`. */
  async complete(before: string): Promise<Completion> {
    const { complete } = await import('./completion.js');
    return complete(this.#workspace.globals, before);
  }

  /** @internal The warnings that `source` would get after the `setup` code. Rejects if it does not parse. */
  async check(
    source: string,
    setup: readonly string[],
    hasForeign: boolean,
  ): Promise<Result['warnings']> {
    const { checkText } = await DIAGNOSTICS.load();
    return checkText(source, setup, { globals: this.#workspace.globals, hasForeign });
  }

  #prepare(options?: Options): Execution {
    const execution = new Execution(this.#workspace, { ...this.#options, ...options });
    if (!execution.signal.aborted) this.#executions.add(execution);
    execution.signal.addEventListener('abort', () => this.#executions.delete(execution));
    return execution;
  }
}
