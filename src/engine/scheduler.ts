import { FatalError, SimiaError } from '../language/errors.js';
import { tuning } from '../language/limits/meter.js';
import type { Value } from '../language/values/values.js';
import type { Fiber } from '../language/vm/fiber.js';
import { resume } from '../language/vm/resume.js';
import type { Wait } from '../language/vm/task.js';
import { pace } from '../process/pace.js';
import { abortable } from '../process/program.js';
import type { Options } from './options.js';
import type { Workspace } from './workspace.js';

/** Runs one fiber in slices, and holds it to the limits on time and memory. */
export class Scheduler {
  #waiting: Wait | undefined;
  /** While the live data is being counted, the fiber does not run. */
  #heapWalk: Generator<undefined, boolean> | undefined;
  /** Milliseconds spent computing since the fiber last waited. */
  #busy = 0;

  constructor(
    readonly fiber: Fiber,
    readonly workspace: Workspace,
    readonly options: Options,
  ) {
    workspace.retainers.add(fiber);
  }

  /** Runs without leaving the event loop, until the fiber is done (true), waits, or `budget` ms pass. */
  runNow(budget: number, signal: AbortSignal): boolean {
    const end = performance.now() + budget;
    try {
      do this.#slice(Math.min(end, performance.now() + tuning.slice));
      while (!this.fiber.done && !this.#waiting && !signal.aborted && performance.now() < end);
    } catch (error) {
      this.#close();
      throw error;
    }
    if (this.fiber.done) this.#close();
    return this.fiber.done;
  }

  /** Gives up on a fiber that `runNow` left unfinished. */
  abandon(message: string): SimiaError {
    const error = this.fiber.locate(new SimiaError(message));
    this.#close();
    return error;
  }

  async finish(signal: AbortSignal): Promise<Value> {
    try {
      while (!this.fiber.done) {
        if (this.#waiting) {
          await abortable(this.#waiting.promise, signal);
          if (this.#waiting.idle) this.#busy = 0;
          this.#waiting = undefined;
        }
        const deadline = await pace(tuning.slice);
        signal.throwIfAborted();
        this.#slice(deadline);
      }
      return this.fiber.result;
    } finally {
      this.#close();
    }
  }

  #close(): void {
    this.fiber.close();
    this.workspace.retainers.delete(this.fiber);
  }

  #fail(message: string, hint: string): never {
    throw this.fiber.locate(new FatalError(message, hint));
  }

  #slice(deadline: number): void {
    const start = performance.now();
    if (this.#heapWalk) this.#walkHeap(this.#heapWalk, deadline);
    else this.#compute(deadline);
    this.#busy += performance.now() - start;
    const { timeout } = this.options;
    if (timeout && this.#busy > timeout * 1000 && !this.fiber.done) {
      this.#fail(
        `time limit: computed for more than ${timeout} s`,
        'On a page, data-timeout sets the limit.',
      );
    }
  }

  #compute(deadline: number): void {
    const { fiber, workspace } = this;
    const { heap } = workspace;
    const jit = this.options.jit !== false;
    fiber.tier = jit ? workspace.tier : undefined;
    try {
      this.#waiting = resume(fiber, deadline);
    } finally {
      if (heap.record(fiber.bytes, fiber.textBytes) && !fiber.done)
        this.#heapWalk = heap.walk(workspace.roots());
      if (jit) workspace.recordRefuels(fiber.refuels);
    }
  }

  #walkHeap(walk: Generator<undefined, boolean>, deadline: number): void {
    let step = walk.next();
    while (!step.done && performance.now() < deadline) step = walk.next();
    if (!step.done) return;
    this.#heapWalk = undefined;
    if (!step.value)
      this.#fail(
        'out of memory: the limit is about 512 MB of live data',
        'To free a value, set its variable to nil.',
      );
  }
}
