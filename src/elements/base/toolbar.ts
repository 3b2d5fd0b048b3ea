import { create, setChildren, setText, type Child } from '../page/dom.js';
import type { Labels, Translate } from './labels.js';

interface ButtonOptions {
  readonly enabled?: boolean;
  /** Shown in place of the label. */
  readonly symbol?: string;
  /** Buttons that take turns in one slot are one node, so that the focus stays there. */
  readonly slot?: string;
}

/** The row of buttons. Each keeps its node from one drawing to the next. */
export class Toolbar {
  readonly node = create('div', { part: 'toolbar', class: 'toolbar' });
  readonly status = create('span', { part: 'status', class: 'status' });
  readonly #buttons: Record<string, HTMLButtonElement> = {};
  readonly #label: Translate;

  constructor(label: Translate) {
    this.#label = label;
  }

  /** A button, whose name is its part too. It is never `disabled`, since that drops the focus. */
  button(
    name: keyof Labels,
    action: () => void,
    { enabled = true, symbol, slot = name }: ButtonOptions = {},
  ): HTMLButtonElement {
    const button = (this.#buttons[slot] ??= create('button'));
    const label = this.#label(name);
    button.setAttribute('part', name);
    button.setAttribute('aria-disabled', `${!enabled}`);
    if (symbol) button.setAttribute('aria-label', (button.title = label));
    button.onclick = () => void (enabled && action());
    return setText(button, symbol ?? label);
  }

  show(...children: Child[]): HTMLElement {
    return setChildren(this.node, children);
  }
}
