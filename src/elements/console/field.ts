import type { Span } from '../../language/syntax/highlight.js';
import type { Marks } from '../../process/program.js';
import { create, hang, paint } from '../page/dom.js';

type Highlighter = (text: string) => Span[];

/** Longer text is drawn as one block, which is far quicker. */
const MAX_HUNG = 20_000;

/** An element for each line, so that each can hang under its own indentation. */
function paintLines(spans: Span[]): HTMLElement[] {
  const lines = [create('div')];
  for (const { text, style } of spans) {
    for (const piece of text.split(/(?<=\n)/)) {
      const line = lines.at(-1)!;
      if (!line.firstChild) hang(line, piece);
      line.append(...paint([{ text: piece, style }]));
      if (piece.endsWith('\n')) lines.push(create('div'));
    }
  }
  return lines;
}

/** Underlines a painted line, but for its indentation. */
function underline(line: Element, style: string): void {
  const mark = create('span', { class: style }, ...line.childNodes);
  const first = (mark.firstChild!.firstChild ?? mark.firstChild) as Text;
  const [indent] = /^\s*/.exec(first.data)!;
  first.deleteData(0, indent.length);
  line.append(indent, mark);
}

/**
 * A real, transparent textarea over a highlighted copy of its text. Selection, IME and phone
 * keyboards are the browser's own, and the copy gives the field its height.
 */
export class Field {
  readonly textarea: HTMLTextAreaElement;
  readonly node: HTMLElement;
  /** Their lines are underlined, until the text changes. */
  marks: Marks = {};
  #highlight?: Highlighter;
  readonly #mirror = create('div', { class: 'mirror', 'aria-hidden': 'true' });

  constructor(attributes: Record<string, string> = {}) {
    const off = {
      autocomplete: 'off',
      autocorrect: 'off',
      autocapitalize: 'off',
      spellcheck: 'false',
    };
    this.textarea = create('textarea', { rows: '1', ...off, ...attributes });
    this.node = create('div', { class: 'field' }, this.#mirror, this.textarea);
    this.textarea.addEventListener('input', () => this.mark());
    this.#draw();
  }

  get value(): string {
    return this.textarea.value;
  }

  set value(text: string) {
    this.textarea.value = text;
    this.mark();
  }

  set highlight(highlight: Highlighter | undefined) {
    if (highlight === this.#highlight) return;
    this.#highlight = highlight;
    this.#draw();
  }

  get before(): string {
    return this.value.slice(0, this.textarea.selectionStart);
  }

  get after(): string {
    return this.value.slice(this.textarea.selectionEnd);
  }

  /** Replaces from `from` to the end of the selection, as if typed. */
  insert(text: string, from = this.textarea.selectionStart, to = this.textarea.selectionEnd): void {
    this.textarea.setRangeText(text, from, to, 'end');
    this.textarea.dispatchEvent(new Event('input'));
  }

  mark(marks: Marks = {}): void {
    this.marks = marks;
    this.#draw();
  }

  #draw(): void {
    const text = this.value;
    const { error, warnings = [] } = this.marks;
    const styles = new Map(warnings.map(({ line }) => [line, 'warned']));
    if (error) styles.set(error.line, 'marked');
    const spans = [...(this.#highlight?.(text) ?? [{ text }]), { text: '\n' }];
    this.#mirror.replaceChildren(
      ...(styles.size || text.length < MAX_HUNG ? paintLines(spans) : paint(spans)),
    );
    for (const [number, style] of styles) {
      const line = this.#mirror.children[number - 1];
      if (line?.firstChild) underline(line, style);
    }
  }
}
