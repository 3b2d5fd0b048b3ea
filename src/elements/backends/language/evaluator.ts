import { abortable, type Result } from '../../../process/program.js';
import type { Output } from '../../../process/streams.js';
import { runInWorker, type Evaluation, type Job, type WorkerHost } from '../../../wasm/index.js';
import type { RunIo } from '../backend.js';
import { resultOfProgram } from '../webassembly/outcome.js';

interface Turn {
  readonly io: RunIo;
  end(evaluation: Evaluation): void;
  fail(error: unknown): void;
}

/** An interpreter that lives on between runs. It starts at its first use, and again after it has ended. */
export class Evaluator {
  #controller?: AbortController;
  /** The run under way, whose streams are the interpreter's. */
  #turn?: Turn;
  /** Takes what the interpreter writes between runs. Held weakly, since a session outlives its elements. */
  #lateOutput?: WeakRef<Output>;
  /** The time limit of the latest run. */
  #timeout = 0;
  /** Answers the request for an entry that the interpreter waits at. */
  #answer?: (code: string) => void;
  /** Those whose set-up code it has run. */
  #setUp = new WeakSet<object>();

  hasSetUp(member: object): boolean {
    return this.#setUp.has(member);
  }

  markSetUp(member: object): void {
    this.#setUp.add(member);
  }

  /** `job` and `host` start the interpreter, if need be. A run that is stopped, or crashes, ends it. */
  async evaluate(code: string, job: Job, host: WorkerHost, io: RunIo): Promise<Result> {
    let last = { status: 0, value: '' };
    this.#timeout = host.timeout!();
    this.#lateOutput = new WeakRef(io.lateOutput);
    const result = await resultOfProgram(async (io) => {
      if (!this.#controller)
        last = await this.#takeTurn(io, () => this.#spawn(job, host.files, io.stdin.interactive));
      if (this.#answer) last = await this.#takeTurn(io, () => this.#answer!(code));
      return last.status;
    }, io);
    return { ...result, value: last.value };
  }

  stop(): void {
    this.#controller?.abort();
    this.#controller = this.#answer = undefined;
    this.#setUp = new WeakSet();
  }

  async #takeTurn(io: RunIo, begin: () => void): Promise<Evaluation> {
    try {
      const ended = new Promise<Evaluation>((end, fail) => (this.#turn = { io, end, fail }));
      begin();
      return await abortable(ended, io.signal);
    } catch (error) {
      this.stop();
      throw error;
    } finally {
      this.#turn = undefined;
    }
  }

  #spawn(job: Job, files: WorkerHost['files'], interactive: boolean): void {
    const { signal } = (this.#controller = new AbortController());
    const output = (name: 'stdout' | 'stderr'): Output => ({
      interactive: true,
      write: (text) => (this.#turn?.io[name] ?? this.#lateOutput?.deref())?.write(text),
    });
    const stdin: RunIo['stdin'] = {
      interactive,
      read: async () => this.#turn?.io.stdin.read() ?? null,
      readLine: async (prompt) => this.#turn?.io.stdin.readLine(prompt) ?? null,
    };
    const nextEntry = (last: Evaluation): Promise<string> =>
      new Promise((resolve) => {
        this.#answer = resolve;
        this.#turn?.end(last);
      });
    const streams = { stdin, stdout: output('stdout'), stderr: output('stderr'), signal };
    const ended = (tell: (turn: Turn) => void): void => {
      if (signal.aborted) return;
      this.stop();
      if (this.#turn) tell(this.#turn);
    };
    runInWorker(job, streams, { files, timeout: () => this.#timeout, nextEntry }).then(
      (status) => ended((turn) => turn.end({ status, value: '' })),
      (error: unknown) => ended((turn) => turn.fail(error)),
    );
  }
}
