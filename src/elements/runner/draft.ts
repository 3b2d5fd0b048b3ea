import * as store from '../shared/store.js';

/** Edits of superseded snippets that are kept under one key. */
const MAX_EDITS = 20;

/** The author's code, the reader's version of it, and an edit that is kept aside. */
export class Draft {
  original = '';
  text = '';
  /** An edit that Reset, or a change by the author, took off the screen. */
  shelved: string | undefined;

  constructor(readonly element: Element) {}

  /** Code that is not `editable` may have the page's grant, so no edit, stored or not, stands in for it. */
  load(original: string, editable: boolean): void {
    if (!editable) {
      this.original = this.text = original;
      this.shelved = undefined;
    }
    if (original === this.original) return;
    const { edits } = store.read(this.element);
    const stored = edits.find((edit) => edit.original === original);
    this.shelved =
      this.text !== this.original ? this.text : stored ? undefined : edits.at(-1)?.text;
    this.original = original;
    this.text = stored?.text ?? original;
  }

  edit(text: string): void {
    const { original } = this;
    this.text = text;
    store.update(this.element, (stored) => {
      const others = stored.edits.filter((edit) => edit.original !== original);
      stored.edits = (text === original ? others : [...others, { original, text }]).slice(
        -MAX_EDITS,
      );
    });
  }

  /** Shows `text`, and shelves the edit that it replaces. */
  swap(text: string): void {
    if (text === this.text) return;
    this.shelved = this.text === this.original ? undefined : this.text;
    this.edit(text);
  }
}
