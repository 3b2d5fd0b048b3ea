import { startTimer } from '../process/timers.js';

/** Ends a program in a worker that computes for too long without waiting. */
export class TimeLimit {
  readonly #seconds: () => number;
  readonly #exceeded: (error: Error) => void;
  #timer?: ReturnType<typeof setTimeout>;
  #pauses = 0;

  /** No limit, while `seconds` gives 0. */
  constructor(seconds: () => number, exceeded: (error: Error) => void) {
    this.#seconds = seconds;
    this.#exceeded = exceeded;
  }

  restart(): void {
    clearTimeout(this.#timer);
    const seconds = this.#seconds();
    if (!seconds || this.#pauses) return;
    const message = `time limit: computed for more than ${seconds} s. On a page, data-timeout sets the limit.`;
    this.#timer = startTimer(() => this.#exceeded(new Error(message)), seconds * 1000);
  }

  /** The clock stands still until `answer` settles. */
  async pausedFor<T>(answer: Promise<T>): Promise<T> {
    this.stop();
    try {
      return await answer;
    } finally {
      this.#pauses--;
      this.restart();
    }
  }

  stop(): void {
    this.#pauses++;
    clearTimeout(this.#timer);
  }
}
