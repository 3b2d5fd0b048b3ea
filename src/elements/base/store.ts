/**
 * The latest version of the shape below. Version 2 added an edit's `owner`; a record with none is
 * still written as version 1. Raise this, and migrate in `read`, whenever the shape changes.
 */
const FORMAT_VERSION = 2;

export interface Edit {
  /** The author's code that was edited. */
  readonly original: string;
  readonly text: string;
  /** Which runner it was made in, where the page's runners share a record. */
  readonly owner?: string;
}

export interface Stored {
  version: number;
  /** Entries, oldest first, by the name of the prompt. */
  history: Record<string, string[]>;
  edits: Edit[];
}

/** What an element keeps in `localStorage`. */
export class Store {
  readonly #key: () => string | undefined;

  /** With no key, nothing is kept. */
  constructor(key: () => string | undefined) {
    this.#key = key;
  }

  get key(): string | undefined {
    return this.#key();
  }

  /** Anything unreadable counts as nothing. */
  read(): Stored {
    const stored: Stored = { version: 1, history: {}, edits: [] };
    const key = this.#key();
    if (!key) return stored;
    try {
      const { version, history, edits } = JSON.parse(localStorage.getItem(key)!) as Stored;
      if (version > FORMAT_VERSION) return { ...stored, version };
      stored.edits = edits.filter(
        (edit) => typeof edit?.original === 'string' && typeof edit.text === 'string',
      );
      for (const name in history)
        stored.history[name] = history[name].filter((entry) => typeof entry === 'string');
    } catch {
      // Storage is optional.
    }
    return stored;
  }

  /** Reads afresh before it writes, since other elements and tabs may share the key. */
  update(change: (stored: Stored) => void): void {
    const key = this.#key();
    const stored = this.read();
    if (!key || stored.version > FORMAT_VERSION) return;
    change(stored);
    if (stored.edits.some(({ owner }) => owner)) stored.version = 2;
    try {
      localStorage.setItem(key, JSON.stringify(stored));
    } catch {
      // Storage is optional.
    }
  }
}
