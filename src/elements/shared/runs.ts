import type { ReactiveController } from 'lit';
import {
  abortable,
  messageOf,
  resultOf,
  STOPPED,
  type Io,
  type Result,
} from '../../process/program.js';
import type { Input, Output } from '../../process/streams.js';
import { readArgs, readEnv } from './config.js';
import type { SimiaElement } from './element.js';

export type State = 'idle' | 'loading' | 'running' | 'waiting';

/** What a job is given: a program's streams, and a way to tell the element how it is doing. */
export interface Run extends Io {
  stdin: Input;
  /** Takes the output instead of the console. */
  divert?: (text: string) => void;
  /** Waits for a download, with the element in its `loading` state. */
  load<T>(download: Promise<T>): Promise<T>;
  /** Keeps the run stoppable after its result, until `ended`. */
  linger(ended: Promise<void>): void;
}

export type Job = (run: Run) => Promise<Result>;

/** An element's runs: their state, their events, and the one way to stop them. */
export class Runs implements ReactiveController {
  readonly #host: SimiaElement;
  readonly #active = new Set<AbortController>();
  readonly #lingering = new Set<AbortController>();
  #downloads = 0;

  constructor(host: SimiaElement) {
    (this.#host = host).addController(this);
  }

  get state(): State {
    if (!this.#active.size) return 'idle';
    return this.#downloads ? 'loading' : this.#host.console.isReading ? 'waiting' : 'running';
  }

  /** Whether callbacks keep a program alive after its result. */
  get lingers(): boolean {
    return this.#lingering.size > 0;
  }

  get canStop(): boolean {
    return this.#active.size > 0 || this.lingers;
  }

  stop(): void {
    for (const controller of [...this.#active, ...this.#lingering]) controller.abort();
  }

  hostDisconnected(): void {
    // An element that is only being moved is back before this runs.
    queueMicrotask(() => this.#host.isConnected || this.#host.stop());
  }

  /** Never rejects: whatever goes wrong is shown, and is in the result. */
  async perform(source: string, job: Job, finish?: () => void): Promise<Result> {
    const host = this.#host;
    if (!this.#emit('simia-run', { source }, true)) return resultOf(STOPPED);
    const controller = new AbortController();
    const { signal } = controller;

    this.#active.add(controller);
    host.refresh();
    let result: Result;
    let lingering: Promise<unknown> | undefined;
    try {
      host.check();
      const run: Run = {
        args: readArgs(host),
        env: readEnv(host),
        stdin: host.console.input(signal),
        stdout: this.#stream('stdout', () => run),
        stderr: this.#stream('stderr', () => run),
        signal,
        load: (download) => this.#load(abortable(download, signal)),
        linger: (ended) => {
          this.#lingering.add(controller);
          // Set-up code and the program itself may each leave callbacks.
          const all = (lingering = Promise.all([lingering, ended]));
          void all.then(() => {
            if (all !== lingering) return;
            this.#lingering.delete(controller);
            if (!this.#active.has(controller)) this.#end(controller);
          });
        },
      };
      result = await job(run);
    } catch (cause) {
      const message = messageOf(cause);
      const error = { message, file: '', line: 0, column: 0 };
      result = signal.aborted ? resultOf(STOPPED) : resultOf(1, { stderr: message + '\n', error });
      if (message !== host.problem) host.console.write(result.stderr, 'error');
    }
    finish?.();

    // Stop does not wait for output that takes several frames to draw.
    const drawn = host.console.settle();
    if (!signal.aborted) await drawn;
    this.#active.delete(controller);
    if (!this.#lingering.has(controller)) this.#end(controller);
    host.refresh();
    this.#emit('simia-result', result);
    return result;
  }

  #end(controller: AbortController): void {
    controller.abort();
    this.#host.refresh();
  }

  async #load<T>(download: Promise<T>): Promise<T> {
    this.#downloads++;
    this.#host.refresh();
    try {
      return await download;
    } finally {
      this.#downloads--;
      this.#host.refresh();
    }
  }

  #stream(stream: 'stdout' | 'stderr', run: () => Run): Output {
    const { console } = this.#host;
    const fallback = stream === 'stderr' ? 'error' : undefined;
    return {
      interactive: true,
      clear: () => console.output.clear(),
      display: (node, removed) => console.output.display(node as Element, removed),
      write: (text, style = fallback) => {
        const { signal, divert } = run();
        if (signal.aborted || !text) return;
        if (divert) divert(text);
        else console.write(text, style);
        this.#emit('simia-output', { stream, text });
      },
    };
  }

  #emit(type: string, detail: unknown, cancelable = false): boolean {
    return this.#host.dispatchEvent(
      new CustomEvent(type, { detail, cancelable, bubbles: true, composed: true }),
    );
  }
}
