import { Store } from '../../../base/store.js';
import type { AnyDraft } from '../../draft.js';
import { fingerprint } from './place.js';

/** The most links whose edits one record keeps. */
const MAX_EDITS = 5;

/**
 * A link's code, and what the reader makes of it. It stands in front of the reader's own draft, and
 * none of its text ever passes into that. So no edit of a stranger's code comes to be trusted.
 */
export class LinkedDraft implements AnyDraft {
  text: string;
  /** The link's code is never the author's, even if it reads the same. */
  readonly isEdited = true;
  readonly #own: AnyDraft;
  readonly #store: Store;
  readonly #name: string;
  readonly #leave: (isReplaced: boolean) => void;
  /** The author's code, between `forget` and the `load` that follows it. */
  #forgotten?: string;

  /** `leave` must put `own` back in this draft's place. `isReplaced` if the author's code is new. */
  constructor(code: string, own: AnyDraft, store: Store, leave: (isReplaced: boolean) => void) {
    this.#own = own;
    this.#leave = leave;
    this.#name = fingerprint(code);
    // No `data-persist` can name this key, so these edits come back only with their link.
    this.#store = new Store(() => store.key && `linked-${store.key}`);
    const { edits } = this.#store.read();
    this.text = edits.find(({ original }) => original === this.#name)?.text ?? code;
  }

  get original(): string {
    return this.#own.original;
  }

  /** The reader's own edit, which "Restore my edit" brings back. */
  get shelved(): string | undefined {
    return this.#own.isEdited ? this.#own.text : this.#own.shelved;
  }

  forget(): void {
    this.#forgotten = this.original;
    this.#own.forget();
  }

  load(original: string, editable: boolean): void {
    const isReplaced = original !== (this.#forgotten ?? this.original);
    this.#forgotten = undefined;
    this.#own.load(original, editable);
    if (isReplaced) this.#leave(true);
  }

  reviewOffer(): void {
    this.#own.reviewOffer();
  }

  edit(text: string): void {
    this.text = text;
    this.#store.update((stored) => {
      const others = stored.edits.filter(({ original }) => original !== this.#name);
      stored.edits = [...others, { original: this.#name, text }].slice(-MAX_EDITS);
    });
  }

  /** `text` is the author's or the reader's own. Unlike a plain Reset, this leaves a kept edit in storage. */
  swap(text: string): void {
    const [own, shelved] = [this.#own, this.shelved];
    this.#leave(false);
    if (text === shelved) return own.swap(text);
    own.shelved = shelved;
    own.text = text;
  }
}
