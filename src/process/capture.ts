import type { Output } from './streams.js';

/** How much of a stream a Result keeps, so that an endless writer cannot fill the memory. */
const CAPTURE_LIMIT = 10_000_000;
const BATCH = 2048;

/** Passes output on, and remembers its end. */
export class Capture implements Output {
  readonly interactive?: boolean;
  readonly clear?: Output['clear'];
  readonly display?: Output['display'];
  readonly #blocks: string[] = [];
  #batch: string[] = [];
  #length = 0;
  #dropped = 0;

  constructor(readonly target?: Output) {
    this.interactive = target?.interactive;
    this.clear = target?.clear?.bind(target);
    this.display = target?.display?.bind(target);
  }

  write(text: string, style?: string): void | Promise<void> {
    this.#length += text.length;
    if (this.#batch.push(text) >= BATCH || text.length >= BATCH) this.#seal();
    return this.target?.write(text, style);
  }

  get text(): string {
    this.#seal();
    const notice = this.#dropped ? `[${this.#dropped} characters dropped]\n` : '';
    return this.#blocks.reduce((text, block) => text + block, notice);
  }

  #seal(): void {
    this.#blocks.push(this.#batch.join(''));
    this.#batch = [];
    while (this.#length - this.#dropped - this.#blocks[0].length >= CAPTURE_LIMIT) {
      this.#dropped += this.#blocks.shift()!.length;
    }
  }
}
