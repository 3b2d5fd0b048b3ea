import type { Marks } from '../../process/program.js';
import type { Syntax } from '../backends/backend.js';
import { Field } from '../console/field.js';
import { create } from '../page/dom.js';
import type { Editor } from './editor.js';

/**
 * A snippet's code. It is a working, highlighted textarea from the start, so a click or a key
 * never waits for a download; CodeMirror takes its place, and its text and caret, once it arrives.
 */
export class CodeBox {
  readonly field = new Field();
  readonly node = create('div', { part: 'editor', translate: 'no' }, this.field.node);
  /** CodeMirror, once it has taken the field's place. */
  editor?: Editor;
  #syntax: Syntax = {};
  #composing = false;
  /** Where in the box the reader clicked, until they press a key. */
  #click?: [x: number, y: number];

  constructor(readonly onEdit: () => void) {
    const { textarea } = this.field;
    const upgrade = (): void => void this.#upgrade().catch(() => {});
    textarea.addEventListener('click', ({ offsetX, offsetY, isTrusted }) => {
      this.#click = isTrusted ? [offsetX, offsetY] : undefined;
      upgrade();
    });
    let escaped = false;
    this.node.addEventListener('keydown', (event) => {
      this.#click = undefined;
      // The first Escape frees Tab, and must not also close a dialog around the editor.
      escaped = event.key === 'Escape' && !escaped;
      if (escaped && !textarea.readOnly) event.preventDefault();
    });
    textarea.addEventListener('input', () => {
      this.#click = undefined;
      onEdit();
      upgrade();
    });
    textarea.addEventListener('compositionstart', () => (this.#composing = true));
    textarea.addEventListener('compositionend', () => {
      this.#composing = false;
      upgrade();
    });
    this.node.addEventListener('click', ({ target }) => target === this.node && this.focus());
  }

  get value(): string {
    return this.editor?.text() ?? this.field.value;
  }

  set value(text: string) {
    if (text === this.value) return;
    if (this.editor) this.editor.replace(text);
    else this.field.value = text;
  }

  configure(label: string, readOnly: boolean, syntax: Syntax): void {
    const { textarea } = this.field;
    this.#syntax = syntax;
    this.field.highlight = syntax.highlight;
    this.editor?.setSyntax(syntax);
    textarea.setAttribute('aria-label', label);
    textarea.readOnly = readOnly;
    if (readOnly) this.release();
  }

  focus(): void {
    (this.editor ?? this.field.textarea).focus();
  }

  mark(marks: Marks): void {
    (this.editor ?? this.field).mark(marks);
  }

  /** Goes back to the textarea, since CodeMirror listens to the window for as long as it lives. */
  release(): void {
    if (!this.editor) return;
    this.field.value = this.value;
    this.editor.destroy();
    this.editor = undefined;
    this.node.replaceChildren(this.field.node);
  }

  /** If the download fails the textarea carries on, and the next edit tries again. */
  async #upgrade(): Promise<void> {
    const { textarea } = this.field;
    if (textarea.readOnly) return;
    const { createEditor } = await import('./editor.js');
    // An IME's text, or a drag, would not survive the swap.
    if (this.#composing || textarea.matches(':active') || !textarea.isConnected) return;
    this.editor = createEditor(this.field, this.#syntax, this.onEdit, this.#click);
  }
}
