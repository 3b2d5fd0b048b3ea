import type { Span } from '../../language/syntax/highlight.js';
import { create, hang } from '../page/dom.js';
import { MAX_CHARACTERS, MAX_LINES } from './backlog.js';

/** Text within one line, with the declarations that escape sequences gave it. */
export interface Piece extends Span {
  readonly css?: string;
}

/** The line under an error's excerpt of code, which points at the fault. */
const CARET_LINE = /^ +\| \s*\^$/;
const BOX_OR_BLOCK = /[\u2500-\u259f]/;

/** The scrollback's DOM: an element for each line of text, and the program's own nodes among them. */
export class Lines {
  readonly node = create('div');
  /** The program's nodes, each with what to call when it leaves. */
  readonly views = new Map<Element, () => void>();
  /** The last line, until it is ended. */
  open?: HTMLElement;
  /** Characters of text. */
  length = 0;

  /** Adds to a line, the last by default. `content` is what shows the text, and `wrapper` has its colours. */
  append(
    { text, style }: Span,
    line = (this.open ??= this.node.appendChild(create('div', { class: 'line open' }))),
    content: (Node | string)[] = [text],
    wrapper?: HTMLElement,
  ): void {
    if (!line.firstChild) hang(line, text);
    if (BOX_OR_BLOCK.test(text)) this.node.className = 'drawing';
    if (style && CARET_LINE.test(text))
      for (const each of [line, line.previousSibling as HTMLElement | null])
        each?.style.setProperty('--caret', `${text.length}ch`);
    this.length += text.length;
    const holder = wrapper ?? (style ? create('span') : line);
    if (style) holder.className = style;
    if (style === 'error') holder.part.add('error');
    holder.append(...content);
    if (holder !== line) line.append(holder);
  }

  newLine(): void {
    this.append({ text: '\n' });
    this.open!.className = 'line';
    this.open = undefined;
  }

  empty(line: HTMLElement): void {
    this.length -= line.textContent.length;
    line.replaceChildren();
    line.style.cssText = '';
  }

  /** Removes what is past the bounds, oldest first, and gives its text. */
  trim(): string {
    const { node } = this;
    let dropped = '';
    for (
      let count = node.childElementCount;
      count > MAX_LINES || this.length - dropped.length > MAX_CHARACTERS;
      count--
    ) {
      const first = node.firstElementChild!;
      const isView = this.views.has(first);
      const oldest = first === node.lastChild && !isView ? first.firstChild! : first;
      if (!isView) dropped += oldest.textContent!;
      oldest.remove();
    }
    this.length -= dropped.length;
    return dropped;
  }

  clear(): void {
    this.node.replaceChildren();
    this.open = undefined;
    this.length = 0;
  }
}
