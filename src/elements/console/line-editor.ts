import { messageOf } from '../../process/program.js';
import type { Prompt } from '../../process/streams.js';
import type { Store } from '../base/store.js';
import { create } from '../page/dom.js';
import { Field } from './field.js';
import { History } from './history.js';

export interface LineEditorHost {
  /** Takes a finished entry. Null is the end of input. */
  submit(entry: string | null): void;
  clearScreen(): void;
  scrollToEnd(): void;
}

/** The line that the reader is typing: its label, its history, and the hint under it. */
export class LineEditor {
  readonly field = new Field({ part: 'input', enterkeyhint: 'enter' });
  readonly #label = create('span', { class: 'label', part: 'prompt' });
  readonly row = create('div', { class: 'prompt' }, this.#label, this.field.node);
  readonly hint = create('div', { class: 'line detail', part: 'hint', 'aria-live': 'polite' });
  /** How the line is being asked for, if whoever waits for it said so. */
  prompt?: Prompt;
  readonly #store: Store;
  readonly #histories = new Map<string, History>();
  #typedAhead = '';

  constructor(
    store: Store,
    readonly host: LineEditorHost,
  ) {
    this.#store = store;
    this.field.textarea.addEventListener('input', () => this.#showHint());
  }

  /** Shows a prompt, with the lines that nobody has read yet under it. */
  show(prompt: Prompt | undefined, typedAhead: string): void {
    this.prompt = prompt;
    this.hint.textContent = this.#typedAhead = typedAhead;
    this.#label.textContent = prompt?.label ?? '';
    this.field.highlight = prompt?.highlight;
  }

  submit(): void {
    const entry = this.field.value;
    this.clear();
    this.host.submit(entry);
  }

  clear(): void {
    this.field.value = '';
    for (const history of this.#histories.values()) history.rewind();
    this.#showHint();
  }

  history(name = 'input'): History {
    if (!this.#histories.has(name)) this.#histories.set(name, new History(this.#store, name));
    return this.#histories.get(name)!;
  }

  /** Walks the history: 1 is older, -1 newer. */
  recall(direction: number): void {
    this.field.value = this.history(this.prompt?.history).step(direction, this.field.value);
    this.#showHint();
  }

  async complete(): Promise<void> {
    const { field } = this;
    const { before } = field;
    try {
      const [completion, { applyCompletion }] = await Promise.all([
        this.prompt?.complete?.(before),
        import('./apply-completion.js'),
      ]);
      // The reader may have typed on while the options were fetched.
      if (completion?.options.length && field.before === before)
        this.#showHint(applyCompletion(field, completion));
    } catch (error) {
      this.#showHint(messageOf(error));
    }
  }

  #showHint(text = ''): void {
    this.hint.textContent = text || this.#typedAhead;
    this.host.scrollToEnd();
  }
}
