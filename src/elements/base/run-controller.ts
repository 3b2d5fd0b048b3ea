import { abortable, messageOf, resultOf, STOPPED } from '../../process/program.js';
import type { Io, Result } from '../../process/program.js';
import type { Input, Output } from '../../process/streams.js';
import type { RunIo, SourceFile } from '../backends/backend.js';
import type { Console } from '../console/console.js';
import { pageParsed } from '../page/dom.js';

export type State = 'idle' | 'loading' | 'running' | 'waiting' | 'paused';

/** Streams that take the place of the console's. */
export interface Redirection {
  readonly stdin?: Input;
  readonly output?: Output;
}

/** One run, as an element asks for it. Its methods are called in this order. */
export interface Job {
  /** Its turn has come. Gives the source that `simia-run` tells of. */
  begin(): string;
  redirect?(): Promise<Redirection | undefined>;
  /** Only a tool that wraps a runner's job gives `file`, which the back end gets too. */
  execute(io: RunIo, file?: Partial<SourceFile>): Promise<Result>;
  /** Called after every `begin`, whatever happened. */
  end?(result: Result): void;
}

export interface RunHost extends EventTarget {
  readonly console: Console;
  /** The message that the element is showing already. */
  readonly message: string;
  /** Throws if an attribute cannot be used. */
  invocation(): Pick<Io, 'args' | 'env'>;
  /** The state has changed. */
  refresh(): void;
}

interface Run {
  readonly controller: AbortController;
  phase: 'queued' | 'active' | 'ended';
  /** Calls of `keepAlive` that have yet to end. */
  keptAlive: number;
}

/** An element's runs: their queue, their state, their events, and the one way to stop them. */
export class RunController {
  readonly #host: RunHost;
  /** Every run that Stop would end. */
  readonly #runs = new Set<Run>();
  #queue: Promise<unknown> = Promise.resolve();
  #downloads = 0;

  constructor(host: RunHost) {
    this.#host = host;
  }

  get state(): State {
    if (!this.#some(({ phase }) => phase === 'active')) return 'idle';
    return this.#downloads ? 'loading' : this.#host.console.input.isReading ? 'waiting' : 'running';
  }

  /** Whether a run has yet to give its result. */
  get isBusy(): boolean {
    return this.#some(({ phase }) => phase !== 'ended');
  }

  /** The same, leaving out those that have been stopped. */
  get isPending(): boolean {
    return this.#some(({ phase, controller }) => phase !== 'ended' && !controller.signal.aborted);
  }

  /** Whether callbacks keep a program alive. */
  get isLive(): boolean {
    return this.#some(({ keptAlive }) => keptAlive > 0);
  }

  get canStop(): boolean {
    return this.#runs.size > 0;
  }

  /** Runs the job after those before it. Never rejects: a fault is shown, and is in the result. */
  run(job: Job): Promise<Result> {
    const run: Run = { controller: new AbortController(), phase: 'queued', keptAlive: 0 };
    this.#runs.add(run);
    const result = this.#queue.then(pageParsed).then(() => this.#perform(run, job));
    this.#queue = result.catch(reportError);
    return result;
  }

  /** Does something after the runs so far, and before any later one. */
  afterRuns(action: () => void): void {
    this.#queue = this.#queue.then(action).catch(reportError);
  }

  stop(): void {
    for (const { controller } of this.#runs) controller.abort();
  }

  /** Stops the programs that only their callbacks keep alive. */
  stopLive(): void {
    for (const { controller, phase } of this.#runs) if (phase === 'ended') controller.abort();
  }

  async #perform(run: Run, job: Job): Promise<Result> {
    const { signal } = run.controller;
    let result = resultOf(STOPPED);
    if (!signal.aborted) {
      try {
        const source = job.begin();
        if (this.#emit('simia-run', { source }, true)) result = await this.#execute(run, job);
      } catch (error) {
        if (!signal.aborted) result = this.#fail(error);
      }
      try {
        job.end?.(result);
      } catch (error) {
        result = this.#fail(error);
      }
      // Stop does not wait for output that takes several frames to draw.
      const drawn = this.#host.console.flush();
      if (!signal.aborted) await drawn;
    }
    const hasRun = run.phase === 'active';
    run.phase = 'ended';
    this.#release(run);
    if (hasRun) this.#emit('simia-result', result);
    return result;
  }

  async #execute(run: Run, job: Job): Promise<Result> {
    const { console } = this.#host;
    const { signal } = run.controller;
    run.phase = 'active';
    this.#host.refresh();
    const invocation = this.#host.invocation();
    const load = <T>(download: Promise<T>, bar?: Element): Promise<T> =>
      this.#load(abortable(download, signal), bar);
    const { stdin = console.input.open(signal), output = console } =
      (job.redirect && (await load(job.redirect()))) ?? {};
    return job.execute({
      ...invocation,
      signal,
      stdin,
      stdout: this.#stream('stdout', output, signal),
      stderr: this.#stream('stderr', output, signal),
      lateOutput: output,
      notify: (line, style) => console.writeLine(line, style),
      load,
      keepAlive: (ended) => {
        run.keptAlive++;
        void ended.then(() => {
          run.keptAlive--;
          this.#release(run);
        });
      },
    });
  }

  /** Lets go of a run that has given its result, unless something keeps it alive. */
  #release(run: Run): void {
    if (run.phase === 'ended' && !run.keptAlive) {
      this.#runs.delete(run);
      run.controller.abort();
    }
    this.#host.refresh();
  }

  /** Shows a fault outside the program, such as a failed download. */
  #fail(cause: unknown): Result {
    const message = messageOf(cause);
    const stderr = message + '\n';
    if (message !== this.#host.message) this.#host.console.write(stderr, 'error');
    return resultOf(1, { stderr, error: { message, file: '', line: 0, column: 0 } });
  }

  async #load<T>(download: Promise<T>, bar?: Element): Promise<T> {
    this.#downloads++;
    if (bar) this.#host.console.output.node.append(bar);
    this.#host.refresh();
    try {
      return await download;
    } finally {
      this.#downloads--;
      bar?.remove();
      this.#host.refresh();
    }
  }

  #stream(stream: 'stdout' | 'stderr', output: Output, signal: AbortSignal): Output {
    const screen = this.#host.console.output;
    return {
      interactive: true,
      clear: () => screen.clear(),
      display: (node, removed) => screen.display(node as Element, removed),
      write: (text, style = stream === 'stderr' ? 'error' : undefined) => {
        if (signal.aborted || !text) return;
        void output.write(text, style);
        this.#emit('simia-output', { stream, text });
      },
    };
  }

  #some(test: (run: Run) => boolean): boolean {
    return [...this.#runs].some(test);
  }

  #emit(type: string, detail: unknown, cancelable = false): boolean {
    return this.#host.dispatchEvent(
      new CustomEvent(type, { detail, cancelable, bubbles: true, composed: true }),
    );
  }
}
