import { mixedInput } from './mixed-input.js';
import type { Piece } from './pieces.js';
import { pace } from './pace.js';
import type { Input, Output } from './streams.js';

/** Characters or bytes that may wait in a pipe before its writer is held back. */
const CAPACITY = 1 << 16;

/** Joins one program's output to another's input. */
export class Pipe implements Output {
  readonly input: Input = mixedInput(() => this.#take());
  #pieces: Piece[] = [];
  #size = 0;
  #ended = false;
  #broken = false;
  /** Settles when either end next does something. */
  #change?: { promise: Promise<void>; resolve: () => void };

  /** `onBroken` is called on a write that nobody will read, as SIGPIPE is sent. */
  constructor(readonly onBroken: () => void) {}

  write(text: string): void | Promise<void> {
    return this.#put(text);
  }

  writeBytes(bytes: Uint8Array): void | Promise<void> {
    // The writer may use its buffer again.
    return this.#put(new Uint8Array(bytes));
  }

  /** The writer has finished. */
  end(): void {
    this.#ended = true;
    this.#notify();
  }

  /** The reader has finished. */
  close(): void {
    this.#broken = true;
    this.#pieces = [];
    this.end();
  }

  #put(piece: Piece): void | Promise<void> {
    if (this.#broken) return this.onBroken();
    if (!piece.length) return;
    const last = this.#pieces.length - 1;
    if (last < 0) this.#notify();
    if (typeof piece === 'string' && typeof this.#pieces[last] === 'string')
      this.#pieces[last] += piece;
    else this.#pieces.push(piece);
    if ((this.#size += piece.length) >= CAPACITY) return this.#changed();
  }

  async #take(): Promise<Piece[]> {
    await pace();
    while (!this.#pieces.length && !this.#ended) await this.#changed();
    this.#size = 0;
    this.#notify();
    return this.#pieces.splice(0);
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
