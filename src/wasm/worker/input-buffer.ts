import type { Channel } from './channel.js';
import { delay } from './sleep.js';

/** The standard input that has reached the worker, and that the program has yet to read. */
export class InputBuffer {
  /** In bytes. */
  size = 0;
  /** A person can end the input and then go on typing, so at a keyboard this lasts for one read. */
  hasEnded = false;
  readonly #channel: Channel;
  readonly #chunks: Uint8Array[] = [];
  #request?: Promise<void>;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  /** Whether `take` has an answer. */
  get isReady(): boolean {
    return this.size > 0 || this.hasEnded;
  }

  /** Up to `limit` bytes; none at the end of input. */
  take(limit: number): Uint8Array {
    const chunk = this.#chunks.shift();
    if (!chunk) {
      this.hasEnded = !this.#channel.interactive[0];
      return new Uint8Array();
    }
    if (chunk.length > limit) this.#chunks.unshift(chunk.subarray(limit));
    this.size -= Math.min(chunk.length, limit);
    return chunk.subarray(0, limit);
  }

  /** Waits for one more chunk, or for the end. Gives false if `milliseconds` pass first. */
  fill(milliseconds = Infinity): Promise<boolean> {
    this.#request ??= this.#channel.read().then((chunk) => {
      this.#request = undefined;
      if (chunk?.length) this.#chunks.push(chunk);
      this.size += chunk?.length ?? 0;
      this.hasEnded = !chunk;
    });
    const filled = this.#request.then(() => true);
    if (milliseconds === Infinity) return filled;
    return Promise.race([filled, delay(milliseconds).then(() => false)]);
  }
}
