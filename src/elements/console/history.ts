import type { Store } from '../base/store.js';

const MAX_ENTRIES = 500;

/** The entries of one kind of prompt, and a place among them. */
export class History {
  readonly entries: string[];
  /** Steps back from the line being written. */
  #back = 0;
  /** What the reader has typed at each step, so that walking the history loses nothing. */
  #drafts: string[] = [];

  constructor(
    readonly store: Store,
    readonly name: string,
  ) {
    this.entries = store.read().history[name] ?? [];
  }

  add(entry: string): void {
    if (!entry.trim()) return;
    const append = (entries: string[]): void => {
      if (entries.at(-1) !== entry) entries.push(entry);
      entries.splice(0, entries.length - MAX_ENTRIES);
    };
    append(this.entries);
    this.store.update(({ history }) => append((history[this.name] ??= [])));
  }

  /** The text one step older (1) or newer (-1) than `current`. */
  step(direction: number, current: string): string {
    this.#drafts[this.#back] = current;
    this.#back = Math.max(0, Math.min(this.entries.length, this.#back + direction));
    return this.#drafts[this.#back] ?? this.entries.at(-this.#back);
  }

  rewind(): void {
    this.#back = 0;
    this.#drafts = [];
  }
}
