import type { Edit, Store } from '../base/store.js';

/** The most edits that one record keeps. Those of code that the author has since changed count too. */
const MAX_EDITS = 20;

/** A runner, as those that share its record see it. */
export interface Sharer {
  /** Its `id`, or its number among them. */
  readonly name: string;
  /** The author's code in it; empty until it is downloaded. */
  readonly original: string;
}

export interface Sharers {
  /** Undefined if the runner has a key of its own. */
  readonly ownName?: string;
  readonly others: readonly Sharer[];
}

/**
 * One runner's edits in storage. An edit is found by the code that it was made to, so it follows a
 * snippet that moves. Under a bare `data-persist` a page's runners share a record, so an edit also
 * names its owner.
 */
export class StoredEdits {
  readonly #store: Store;
  readonly #sharers: () => Sharers;

  constructor(store: Store, sharers: () => Sharers) {
    this.#store = store;
    this.#sharers = sharers;
  }

  /** The reader's version of `original`. */
  find(original: string): string | undefined {
    return this.#store.read().edits.findLast((edit) => this.#isOwn(edit, original))?.text;
  }

  /** The latest edit that is no other runner's: one of code that the author has since changed. */
  findOutdated(): string | undefined {
    const { others } = this.#sharers();
    const isOthers = ({ original, owner }: Edit): boolean =>
      others.some((other) => other.name === owner || other.original === original);
    return this.#store.read().edits.findLast((edit) => !isOthers(edit))?.text;
  }

  save(original: string, text: string): void {
    this.#store.update((stored) => {
      const edits = stored.edits.filter((edit) => !this.#isOwn(edit, original));
      if (text !== original) edits.push({ original, text, owner: this.#sharers().ownName });
      stored.edits = edits.slice(-MAX_EDITS);
    });
  }

  /** Two runners may hold the same code, as exercises often do. */
  #isOwn(edit: Edit, original: string): boolean {
    const isTwins = (other: Sharer): boolean =>
      other.name === edit.owner && other.original === original;
    return edit.original === original && !this.#sharers().others.some(isTwins);
  }
}
