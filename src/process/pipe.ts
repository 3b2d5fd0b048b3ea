import { chunkedInput } from './input.js';
import { pace } from './pace.js';
import type { Input, Output } from './streams.js';

/** Characters that may wait in a pipe before its writer is held back. */
const CAPACITY = 1 << 16;

/** Joins one program's output to another's input. */
export class Pipe implements Output {
  readonly input: Input = chunkedInput(() => this.#take());
  #buffer = '';
  #ended = false;
  #broken = false;
  /** Settles when either end next does something. */
  #change?: { promise: Promise<void>; resolve: () => void };

  /** `onBroken` is called on a write that nobody will read, as SIGPIPE is sent. */
  constructor(readonly onBroken: () => void) {}

  write(text: string): void | Promise<void> {
    if (this.#broken) return this.onBroken();
    if (!this.#buffer) this.#notify();
    this.#buffer += text;
    if (this.#buffer.length >= CAPACITY) return this.#changed();
  }

  /** The writer has finished. */
  end(): void {
    this.#ended = true;
    this.#notify();
  }

  /** The reader has finished. */
  close(): void {
    this.#broken = true;
    this.#buffer = '';
    this.end();
  }

  async #take(): Promise<string | null> {
    await pace();
    while (!this.#buffer && !this.#ended) await this.#changed();
    const text = this.#buffer;
    this.#buffer = '';
    this.#notify();
    return text || null;
  }

  #changed(): Promise<void> {
    if (!this.#change) {
      let resolve!: () => void;
      this.#change = { promise: new Promise((settle) => (resolve = settle)), resolve };
    }
    return this.#change.promise;
  }

  #notify(): void {
    this.#change?.resolve();
    this.#change = undefined;
  }
}
