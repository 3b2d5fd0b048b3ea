import { joinBytes } from '../../process/pieces.js';
import type { FromWorker } from '../protocol.js';
import { sleepSync } from './sleep.js';

/** Writes that may be on their way to the page before the program is held back. */
const WINDOW = 64;
/** A large write counts as one for each so many bytes. */
const WRITE_SIZE = 4096;
/** A writer that cannot be held back has its writes merged, and sent this often, in milliseconds. */
const MERGE_INTERVAL = 20;
/** The most that it may write in that time. */
const MERGE_LIMIT = 256 * 1024;

export function send(message: FromWorker): void {
  postMessage(message);
}

/** Sends a program's output to the page, no faster than the page takes it. */
export class Outbox {
  /** Whether the program has been held back since this was last cleared. */
  wasHeld = false;
  /** What each write on its way counts as. */
  readonly #weights: number[] = [];
  #unanswered = 0;
  #merged = { fd: 1, chunks: [] as Uint8Array[], size: 0 };
  #sentAt = 0;
  #hold?: { promise: Promise<void>; release(): void };

  /** Keeps `bytes`. A promise asks the program to hold back, if it `canWait`. */
  write(fd: number, bytes: Uint8Array, canWait: boolean): void | Promise<void> {
    if (fd !== this.#merged.fd) this.flush();
    const merged = Object.assign(this.#merged, { fd });
    merged.chunks.push(bytes);
    merged.size += bytes.length;
    if (this.#unanswered < 16 * WINDOW || performance.now() - this.#sentAt > MERGE_INTERVAL)
      this.flush();
    else if (merged.size > MERGE_LIMIT) {
      sleepSync((MERGE_INTERVAL * merged.size) / MERGE_LIMIT);
      this.flush();
    }
    if (canWait && this.#unanswered >= WINDOW) return this.#held();
  }

  flush(): void {
    const { fd, chunks, size } = this.#merged;
    if (!size) return;
    send({ type: 'write', fd, bytes: joinBytes(chunks) });
    const weight = Math.ceil(size / WRITE_SIZE);
    this.#weights.push(weight);
    this.#unanswered += weight;
    this.#merged = { fd, chunks: [], size: 0 };
    this.#sentAt = performance.now();
  }

  /** The page has taken the oldest write. */
  taken(): void {
    this.#unanswered -= this.#weights.shift()!;
    this.flush();
    if (this.#unanswered >= WINDOW / 2) return;
    this.#hold?.release();
    this.#hold = undefined;
  }

  #held(): Promise<void> {
    this.wasHeld = true;
    if (!this.#hold) {
      let release!: () => void;
      this.#hold = { promise: new Promise((resolve) => (release = resolve)), release };
    }
    return this.#hold.promise;
  }
}
