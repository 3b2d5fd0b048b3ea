import type { ReactiveController } from 'lit';
import { addStyles } from '../../../../modules/stylesheets.js';
import { Store } from '../../../base/store.js';
import { create, setText, type Child } from '../../../page/dom.js';
import type { AnyDraft } from '../../draft.js';
import type { Tool, ToolHost } from '../tool.js';
import { childrenOf, codeIn } from '../written.js';
import { solutionStyles } from './styles.js';

/** The most edits that are kept aside. */
const MAX_ASIDE = 10;

/**
 * The Solution button. A draft shelves one edit, and only until the next Reset or reload. So the
 * edits that the solution replaces are kept aside here, and each is offered until it is restored.
 */
export class Solution implements Tool, ReactiveController {
  readonly #host: ToolHost;
  /** Apart from the runner's own record, where an edit of the solution takes their place. */
  readonly #store: Store;
  /** The reader's own. A share link may put another in its place, whose code must never pass into this. */
  readonly #draft: AnyDraft;
  readonly #note = create('div', { part: 'revealed' });
  #code?: string;
  #key?: string;
  /** Oldest first. */
  #aside: string[] = [];
  #wasShown = false;

  constructor(host: ToolHost) {
    const { element } = (this.#host = host);
    this.#store = new Store(() => element.store.key && `${element.store.key}:aside`);
    this.#draft = host.source.draft;
    element.addController(this);
  }

  markupChanged(): void {
    const { element } = this.#host;
    const [child] = childrenOf(element, '[data-solution]');
    const { readonly, input } = element.data;
    const isEditable = !readonly && input === undefined && !element.backend.kind.isStandalone;
    const code = child && isEditable ? codeIn(child) : undefined;
    const { key } = this.#store;
    if (code === this.#code && key === this.#key) return;
    [this.#code, this.#key, this.#wasShown] = [code, key, false];
    const { edits } = this.#store.read();
    this.#aside = edits.filter(({ original }) => original === code).map(({ text }) => text);
  }

  buttons(): Child[] {
    const code = this.#code;
    if (code === undefined) return [];
    const { toolbar, source } = this.#host;
    const enabled = source.draft.text !== code;
    return [toolbar.button('solution', () => this.#show(code), { enabled })];
  }

  /** The note is under the buttons, so that they stay where they were pressed. */
  panels(): Child[] {
    const { draft } = this.#host.source;
    const isShown = this.#wasShown && draft === this.#draft && draft.text === this.#code;
    return [isShown && setText(this.#note, this.#noteText)];
  }

  /** Before each drawing, puts the right edit behind "Restore my edit". */
  hostUpdate(): void {
    if (!this.#wasShown && !this.#aside.length) return;
    const draft = this.#draft;
    if (this.#aside.includes(draft.text))
      this.#keep(this.#aside.filter((text) => text !== draft.text));
    if (draft.shelved === undefined || draft.shelved === this.#code)
      draft.shelved = this.#aside.at(-1);
  }

  get #noteText(): string {
    const { label } = this.#host.element;
    return label('revealed') + (this.#aside.length ? ` ${label('kept')}` : '');
  }

  #show(code: string): void {
    const { element, source } = this.#host;
    const draft = this.#draft;
    if (source.draft !== draft) source.show(source.draft.shelved ?? draft.original);
    const { text, shelved, isEdited } = draft;
    if (text === code) return;
    const edits = [shelved, isEdited ? text : undefined].filter((edit) => edit !== undefined);
    this.#keep([...this.#aside.filter((edit) => !edits.includes(edit)), ...edits]);
    this.#wasShown = true;
    source.show(code);
    source.box.mark({});
    // The solution is not the reader's edit, so what is stored stays as it was.
    draft.edit(text);
    draft.text = code;
    addStyles(element.shadowRoot!, solutionStyles.cssText);
    element.console.announcer.add(this.#noteText);
    element.console.announcer.announce((text) => text);
  }

  #keep(aside: string[]): void {
    const original = this.#code!;
    this.#aside = aside.slice(-MAX_ASIDE);
    this.#store.update((stored) => {
      const others = stored.edits.filter((edit) => edit.original !== original);
      stored.edits = [...others, ...this.#aside.map((text) => ({ original, text }))];
    });
  }
}
