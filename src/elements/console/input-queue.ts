import { lineInput, type Input, type Prompt } from '../../process/streams.js';

interface PendingRead {
  readonly prompt?: Prompt;
  readonly signal: AbortSignal;
  resolve(line: string | null): void;
}

export interface InputQueueHost {
  /** Someone has started to wait for a line. */
  asked(prompt?: Prompt): void;
  /** An entry is about to be handed to whoever asked. */
  taken(entry: string, prompt?: Prompt): void;
  /** `prompt` is that of the first read that waits; `typedAhead` is what nobody has read yet. */
  changed(prompt: Prompt | undefined, typedAhead: string): void;
}

/** Pairs the entries that the reader types with the reads that wait for them. Either may come first. */
export class InputQueue {
  readonly #host: InputQueueHost;
  #reads: PendingRead[] = [];
  /** Null is the end of input. */
  #entries: (string | null)[] = [];

  constructor(host: InputQueueHost) {
    this.#host = host;
  }

  get isReading(): boolean {
    return this.#reads.length > 0;
  }

  /** A standard input that ends when `signal` is aborted. */
  open(signal: AbortSignal): Input {
    signal.addEventListener('abort', () => {
      for (const read of this.#reads) if (read.signal === signal) read.resolve(null);
      this.#reads = this.#reads.filter((read) => read.signal !== signal);
      this.#dispatch();
    });
    const readLine = (prompt?: Prompt): Promise<string | null> =>
      new Promise((resolve) => {
        if (signal.aborted) return resolve(null);
        this.#reads.push({ prompt, signal, resolve });
        this.#host.asked(prompt);
        this.#dispatch();
      });
    return { ...lineInput(readLine), until: (inner) => this.open(inner) };
  }

  push(entry: string | null): void {
    this.#entries.push(entry);
    this.#dispatch();
  }

  discard(): void {
    this.#entries = [];
    this.#dispatch();
  }

  #dispatch(): void {
    while (this.#reads.length && this.#entries.length) {
      const { prompt, resolve } = this.#reads.shift()!;
      let entry = this.#entries.shift()!;
      if (entry !== null) {
        // A paste of several lines is one entry only at a prompt that takes such entries.
        const end = prompt?.isUnfinished ? -1 : entry.indexOf('\n');
        if (end >= 0) {
          if (end + 1 < entry.length) this.#entries.unshift(entry.slice(end + 1));
          entry = entry.slice(0, end);
        }
        this.#host.taken(entry, prompt);
      }
      resolve(entry);
    }
    this.#host.changed(this.#reads[0]?.prompt, this.#entries.join('\n'));
  }
}
