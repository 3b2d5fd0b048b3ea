/**
 * Parks the writes of a Go program that must slow down, and keeps its callbacks clear of them.
 *
 * A parked write holds the stream's lock, and any lock of the program's own. Go dies of deadlock if
 * a callback waits for one. With the stock glue no write is ever under way between two tasks, so
 * here a callback comes in only after the parked writes have finished.
 */
export class Parking {
  readonly #patience: number;
  readonly #parked = new Set<() => void>();
  /** Callbacks that came while the program had too much left to write. */
  readonly #deferred: (() => void)[] = [];
  /** Until when no write is parked. It is unset from the start of a callback to the next write. */
  #closedUntil: number | undefined = 0;
  /** The program went on writing for longer than a callback can wait. */
  #isBehind = false;

  /** `patience` is how long a callback may keep the thread for the program's writes, in milliseconds. */
  constructor(patience: number) {
    this.#patience = patience;
  }

  /** Whether the write that is being made may be parked. */
  accepts(): boolean {
    const now = performance.now();
    return now >= (this.#closedUntil ??= now + this.#patience);
  }

  park(until: Promise<void>, resume: () => void): void {
    this.#parked.add(resume);
    void until.then(() => {
      this.#release(resume);
      while (!this.#parked.size && this.#deferred.length) this.#deferred.shift()!();
      if (!this.#parked.size) this.#isBehind = false;
    });
  }

  /**
   * Gives a callback's result, or a promise of it if the callback must wait for a flood to end.
   * One that the program itself set off cannot wait, since the program goes on from its result.
   */
  admit(callback: () => unknown, isFromProgram: boolean): unknown {
    if (this.#parked.size && !this.#isBehind) {
      this.#closeDuring(() => [...this.#parked].forEach((resume) => this.#release(resume)));
      this.#isBehind = this.#parked.size > 0;
    }
    const call = (): unknown => this.#closeDuring(callback);
    if (!this.#parked.size || isFromProgram) return call();
    return new Promise((resolve) => this.#deferred.push(() => resolve((async () => call())())));
  }

  #release(resume: () => void): void {
    if (this.#parked.delete(resume)) resume();
  }

  #closeDuring(action: () => unknown): unknown {
    const before = this.#closedUntil;
    this.#closedUntil = undefined;
    try {
      return action();
    } finally {
      this.#closedUntil = before;
    }
  }
}
