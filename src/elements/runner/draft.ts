import type { StoredEdits } from './stored-edits.js';

/** A draft, or what stands in for one, as a share link's code does. */
export type AnyDraft = Pick<Draft, keyof Draft>;

/** The author's code, the reader's version of it, and an edit that is kept aside. */
export class Draft {
  original = '';
  text = '';
  /** An edit that Reset, or a change by the author, took off the screen. */
  shelved: string | undefined;
  readonly #stored: StoredEdits;
  /** Whether `shelved` came from storage, with the code that the author has now. */
  #offersStored = false;

  constructor(stored: StoredEdits) {
    this.#stored = stored;
  }

  get isEdited(): boolean {
    return this.text !== this.original;
  }

  /** Drops the reader's version from the screen, and leaves what is stored. */
  forget(): void {
    this.original = this.text = '';
    this.shelved = undefined;
  }

  /** Code that is not `editable` may have the page's grant, so no edit, stored or not, stands in for it. */
  load(original: string, editable: boolean): void {
    if (!editable) {
      this.original = this.text = original;
      this.shelved = undefined;
      this.#offersStored = false;
    }
    // An empty editor starts with the original that it is given, so that never looks new.
    if (editable && !original) this.text ||= this.#stored.find(original) ?? original;
    if (original === this.original) return;
    const stored = this.#stored.find(original);
    this.shelved = this.isEdited ? this.text : undefined;
    this.#offersStored = this.shelved === undefined && stored === undefined;
    this.original = original;
    this.text = stored ?? original;
    this.reviewOffer();
  }

  /** Looks again for a stored edit to offer, since the one on offer may prove to be another runner's. */
  reviewOffer(): void {
    if (this.#offersStored) this.shelved = this.#stored.findOutdated();
  }

  edit(text: string): void {
    this.text = text;
    this.#offersStored = false;
    this.#stored.save(this.original, text);
  }

  /** Shows `text`, and shelves the edit that it replaces. */
  swap(text: string): void {
    if (text === this.text) return;
    this.shelved = this.isEdited ? this.text : undefined;
    this.edit(text);
  }
}
