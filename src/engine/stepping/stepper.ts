/**
 * Stepping runs a second compilation of the source, into which instrument.ts has put calls of the
 * probes (probes.ts). So the VM knows nothing of it, and a plain run pays nothing. The tracer turns
 * those calls into a recording, and a `Stepper` moves through that: over the steps that it has, and
 * then by letting the program go on. A `Moment` is what can be seen at one step.
 */
import type { Result } from '../../process/program.js';
import type { Options } from '../options.js';
import { Moment } from './moment.js';
import type { Pause } from './pause.js';
import { Recording, type Step } from './recording.js';
import { Tracer } from './tracer.js';
import { Transcript } from './transcript.js';

type Goal = (step: Step) => boolean;

/** The program going on until it reaches a goal. */
interface Journey {
  goal: Goal;
  readonly ended: Promise<void>;
  end(): void;
}

/** One run that is stepped through. Run the source with its `options`, and give `finish` the result. */
export class Stepper {
  /** The lines that `run` and `over` pause at. */
  marks: ReadonlySet<number> = new Set();
  readonly transcript = new Transcript();
  /** The compiled tier keeps its calls off the fiber, where the tracer counts them. */
  readonly options: Options = {
    jit: false,
    trace: (source, workspace, strict) => {
      this.#file = source.name;
      return this.#tracer.run(source, workspace, strict);
    },
  };
  readonly #recording = new Recording();
  readonly #tracer = new Tracer(this.#recording, this.transcript, (step) => this.#reached(step));
  #position = -1;
  #journey?: Journey;
  /** Lets the paused program go on. */
  #resume?: () => void;
  #file?: string;
  #result?: Result;

  /** The numbers of the oldest step that is kept, and of the newest. They count from 0. */
  get first(): number {
    return this.#recording.first;
  }

  get last(): number {
    return this.#recording.last;
  }

  /** Whether the program is going on. */
  get isMoving(): boolean {
    return !!this.#journey;
  }

  /** Set once the run is over. */
  get result(): Result | undefined {
    return this.#result;
  }

  /** The lines that have a step, in order. */
  get lines(): number[] {
    const lines = new Set(this.#tracer.probes.sites.map(({ line }) => line));
    return [...lines].sort((a, b) => a - b);
  }

  /** The step that is being looked at; while the program is going on, the latest. */
  get moment(): Moment {
    if (this.isMoving) this.#position = this.last;
    const result = this.#position === this.last ? this.#result : undefined;
    const error = result?.error?.file === this.#file ? result?.error : undefined;
    return new Moment(this.#recording, this.#position, result, error);
  }

  get pause(): Pause {
    const lastLine = this.#tracer.lastLine ?? (this.#result?.error?.line || 1);
    return this.moment.toPause(this.transcript, lastLine);
  }

  /** Goes to the next step. If the program is going on, that is the next that it reaches. */
  step(): Promise<void> {
    return this.#advance(() => true);
  }

  /** Goes to the next step that is not inside a call made from this one. */
  over(): Promise<void> {
    if (this.isMoving || this.#position < 0) return this.step();
    const { depth } = this.#recording.at(this.#position).call;
    return this.#advance((step) => step.call.depth <= depth || this.#isMarked(step));
  }

  /** Goes to the next marked line, or to the end. */
  run(): Promise<void> {
    return this.#advance((step) => this.#isMarked(step));
  }

  back(): void {
    this.seek(this.#position - 1);
  }

  /** Looks at the step with this number, or at the nearest that is kept. */
  seek(number: number): void {
    if (!this.isMoving) this.#position = Math.min(Math.max(number, this.first), this.last);
  }

  /** Adds the last step, and looks at it. */
  finish(result: Result): void {
    this.#result = result;
    this.#tracer.finish(!!result.error);
    this.#arrive();
  }

  #isMarked({ entersLine, site }: Step): boolean {
    return entersLine && !!site && this.marks.has(site.line);
  }

  async #advance(goal: Goal): Promise<void> {
    if (this.#journey) {
      this.#journey.goal = goal;
      return this.#journey.ended;
    }
    while (this.#position < this.last) if (goal(this.#recording.at(++this.#position))) return;
    if (this.#result) return;
    let end!: () => void;
    const ended = new Promise<void>((resolve) => (end = resolve));
    this.#journey = { goal, ended, end };
    this.#resume?.();
    return ended;
  }

  #reached(step: Step): Promise<void> | undefined {
    if (this.#journey && !this.#journey.goal(step)) return undefined;
    // A program that gets here before anyone has asked waits for the first request.
    if (this.#journey) this.#arrive();
    return new Promise((resolve) => (this.#resume = resolve));
  }

  #arrive(): void {
    this.#position = this.last;
    this.#journey?.end();
    this.#journey = this.#resume = undefined;
  }
}
