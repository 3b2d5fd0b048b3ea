import { create } from '../page/dom.js';
import type { Run } from './ansi.js';
import { MAX_CHARACTERS, MAX_LINES } from './backlog.js';

/** The scrollback's DOM: an element for each line of text, and the program's own nodes among them. */
export class Lines {
  readonly node = create('div');
  /** The program's nodes, each with what to call when it leaves. */
  readonly views = new Map<Element, () => void>();
  /** The last line, until it is ended. */
  #open?: HTMLElement;
  #returned = false;
  #length = 0;

  /** `piece` is text within a line, or one line break. `parts` are what shows it. */
  add(piece: string, parts: (Node | string)[], style?: string, wrap?: Run['wrap']): void {
    const returned = this.#returned;
    if ((this.#returned = piece === '\r')) return;
    const line = (this.#open ??= this.node.appendChild(create('div', { class: 'line open' })));
    this.#length += piece.length;
    if (piece === '\n') {
      line.append(piece);
      line.className = 'line';
      this.#open = undefined;
      return;
    }
    if (returned) {
      this.#length -= line.textContent.length;
      line.replaceChildren();
    }
    const holder = wrap?.() ?? (style ? create('span') : line);
    if (style) holder.className = style;
    if (style === 'error') holder.part.add('error');
    holder.append(...parts);
    if (holder !== line) line.append(holder);
  }

  /** Removes what is past the bounds, oldest first, and gives its text. */
  trim(): string {
    const { node } = this;
    let dropped = '';
    for (
      let count = node.childElementCount;
      count > MAX_LINES || this.#length - dropped.length > MAX_CHARACTERS;
      count--
    ) {
      const first = node.firstElementChild!;
      const isView = this.views.has(first);
      const oldest = first === node.lastChild && !isView ? first.firstChild! : first;
      if (!isView) dropped += oldest.textContent!;
      oldest.remove();
    }
    this.#length -= dropped.length;
    return dropped;
  }

  /** Gives the number of characters removed. */
  clear(): number {
    const length = this.#length;
    this.node.replaceChildren();
    this.#open = undefined;
    this.#length = 0;
    return length;
  }
}
