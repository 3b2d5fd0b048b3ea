import type { Prompt } from '../../process/streams.js';
import type { Translate } from '../base/labels.js';
import type { Store } from '../base/store.js';
import { create } from '../page/dom.js';
import { Announcer } from './announcer.js';
import { MAX_LINES } from './backlog.js';
import { Follower } from './follower.js';
import { InputQueue } from './input-queue.js';
import { bindKeys } from './keys.js';
import { LineEditor } from './line-editor.js';
import { Scrollback } from './scrollback.js';

/**
 * The screen that all the elements share. Programs write to `output`; the reader types in
 * `editor`, and each entry goes through `input` to whoever is reading.
 */
export class Console {
  readonly #content = create('div', { class: 'content' });
  readonly node = create(
    'div',
    { class: 'screen', part: 'screen', translate: 'no' },
    this.#content,
  );
  readonly follower = new Follower(this.node, this.#content);
  readonly announcer = new Announcer();
  readonly output: Scrollback;
  readonly editor: LineEditor;
  readonly input: InputQueue;

  constructor(store: Store, label: Translate, onChange: () => void) {
    const { node, follower } = this;
    const output = (this.output = new Scrollback(follower, label, onChange));
    const editor = (this.editor = new LineEditor(store, {
      submit: (entry) => this.input.push(entry),
      clearScreen: () => output.clear(),
      scrollToEnd: () => follower.toEnd(),
    }));
    this.input = new InputQueue({
      asked: (prompt) => {
        if (prompt?.label) output.endLine();
        void this.flush();
      },
      taken: (entry, prompt) => {
        // Answers to a program may be private, so only entries at a named prompt are stored.
        if (prompt?.history) editor.history(prompt.history).add(entry);
        else if (entry) editor.history().entries.push(entry);
        this.#echo(entry, prompt);
        output.write('\n');
        void output.flush();
      },
      changed: (prompt, typedAhead) => {
        editor.show(prompt, typedAhead);
        onChange();
      },
    });
    bindKeys(editor);
    this.#content.append(output.node, editor.row, editor.hint);
    node.addEventListener('click', ({ target }) => {
      if (!this.hasSelection && !(target as Element).closest('a, .view')) this.focus();
    });
  }

  get hasSelection(): boolean {
    const { selectionStart, selectionEnd } = this.editor.field.textarea;
    return (
      selectionStart !== selectionEnd || !!String(this.node.ownerDocument.getSelection() ?? '')
    );
  }

  focus(): void {
    this.editor.field.textarea.focus({ preventScroll: true });
  }

  /** Shows a program's output, which `flush` will announce. */
  write(text: string, style?: string): void {
    this.output.write(text, style);
    this.announcer.add(text);
  }

  writeLine(line: string, style: string): void {
    this.output.endLine();
    this.write(line + '\n', style);
  }

  /** Draws all the output so far, and announces what is new. */
  async flush(): Promise<void> {
    await this.output.flush();
    this.announcer.announce(this.output.plainText);
  }

  /** Shows an entry that the page made as if it had been typed. Up recalls it, but it is not stored. */
  showEntry(entry: string, prompt: Prompt): void {
    const { entries } = this.editor.history(prompt.history);
    if (!entries.includes(entry)) entries.push(entry);
    if (prompt.label) this.output.endLine();
    this.#echo(entry, prompt);
    this.output.write('\n');
  }

  /** Ctrl+C: abandons the line being typed and those typed ahead. */
  interrupt(): void {
    this.#echo(this.editor.field.value, this.editor.prompt);
    this.output.write('^C\n', 'detail');
    this.discardInput();
  }

  discardInput(): void {
    this.input.discard();
    this.editor.clear();
  }

  /** Writes an entry into the scrollback as it looked at the prompt. */
  #echo(entry: string, prompt?: Prompt): void {
    const label = prompt?.label ?? '';
    const margin = '\n' + (label && '.. '.padStart(label.length));
    this.output.write(label, 'label');
    for (const { text, style } of prompt?.highlight?.(entry) ?? [{ text: entry }]) {
      const lines = text.split('\n');
      // Those that the screen cannot keep go in one write.
      const first = lines.splice(0, Math.max(1, lines.length - MAX_LINES)).join(margin);
      [first, ...lines].forEach((line, i) => {
        if (i) this.output.write(margin, 'detail');
        this.output.write(line, style);
      });
    }
  }
}
