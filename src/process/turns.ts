import { abortable } from './program.js';

/** Runs that share something, one after another. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();

  /** `signal` gives up the wait for the turn. */
  take<T>(signal: AbortSignal, turn: () => Promise<T>): Promise<T> {
    const result = abortable(this.#last, signal).then(turn);
    this.#last = Promise.allSettled([this.#last, result]).then(() => undefined);
    return result;
  }
}
