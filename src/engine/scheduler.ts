import { FatalError, SimiaError } from '../language/errors.js';
import type { Fiber } from '../language/runtime/fiber.js';
import type { Host } from '../language/runtime/host.js';
import { fullTank, meter, tuning } from '../language/runtime/meter.js';
import { nursery } from '../language/runtime/nursery.js';
import { running, Wait } from '../language/runtime/task.js';
import type { Value } from '../language/runtime/values.js';
import { isOnScreen, pace } from '../process/pace.js';
import { abortable } from '../process/program.js';
import type { Options } from './options.js';
import type { Workspace } from './workspace.js';

/** Both in milliseconds. */
const MIN_OVERRUN = 2;
const MAX_REST = 30;

/** Runs one fiber in slices, and holds it to the limits on time and memory. */
export class Scheduler {
  #waiting: Wait | undefined;
  #census: Generator<undefined, boolean> | undefined;
  /** Milliseconds spent computing since the fiber last waited. */
  #busy = 0;

  constructor(
    readonly fiber: Fiber,
    readonly host: Host,
    readonly workspace: Workspace,
    readonly options: Options,
  ) {
    workspace.fibers.add(fiber);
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
        this.#rest(performance.now() - deadline);
      }
      return this.fiber.result;
    } finally {
      this.#close();
    }
  }

  /**
   * A program that allocates and overruns its slice is outpacing the garbage collector, whose full
   * collections would grow long. A rest lets it catch up. A hidden page's timers are far too slow.
   */
  #rest(overrun: number): void {
    if (nursery.halvings && overrun > MIN_OVERRUN && isOnScreen())
      this.#waiting ??= new Wait(this.host.sleep(Math.min(3 * overrun, MAX_REST)), false);
  }

  #close(): void {
    this.fiber.close();
    this.workspace.fibers.delete(this.fiber);
  }

  #fail(message: string, hint: string): never {
    throw this.fiber.locate(new FatalError(message, hint));
  }

  #slice(deadline: number): void {
    const start = performance.now();
    if (this.#census) this.#count(this.#census, deadline);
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
    // A callback's slice can start inside another fiber's.
    const outer = { ...meter };
    const { host } = running;
    Object.assign(meter, {
      fuel: fullTank(),
      bytes: 0,
      textBytes: 0,
      earlierBytes: 0,
      refuels: 0,
      deadline,
    });
    running.host = this.host;
    const jit = this.options.jit !== false;
    fiber.tier = jit ? workspace.tier : undefined;
    try {
      this.#waiting = fiber.resume();
    } finally {
      if (workspace.census.record(meter.bytes, meter.textBytes) && !fiber.done) {
        this.#census = workspace.census.take(workspace.roots());
      }
      if (jit) workspace.warm(meter.refuels);
      Object.assign(meter, outer);
      running.host = host;
    }
  }

  #count(census: Generator<undefined, boolean>, deadline: number): void {
    let step = census.next();
    while (!step.done && performance.now() < deadline) step = census.next();
    if (!step.done) return;
    this.#census = undefined;
    if (!step.value)
      this.#fail(
        'out of memory: the limit is about 512 MB of live data',
        'To free a value, set its variable to nil.',
      );
  }
}
