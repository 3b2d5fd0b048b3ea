import type { Translate } from '../../../base/labels.js';
import { create } from '../../../page/dom.js';

/** The line numbers. That of a line with a step is a button, which marks the line to pause at. */
export class Gutter {
  readonly node = create('span', {
    class: 'gutter',
    role: 'toolbar',
    'aria-orientation': 'vertical',
  });
  /** One for each line. */
  readonly numbers: HTMLElement[] = [];
  readonly #buttons: HTMLElement[] = [];

  /** `marked` is changed as the reader presses the buttons. */
  constructor(count: number, steppable: readonly number[], marked: Set<number>, label: Translate) {
    const hasStep = new Set(steppable);
    for (let line = 1; line <= count; line++) {
      const number = hasStep.has(line)
        ? this.#button(line, marked, label)
        : create('span', { 'aria-hidden': 'true' }, `${line}`);
      this.numbers.push(this.node.appendChild(number));
    }
    if (this.#buttons.length) this.#buttons[0].tabIndex = 0;
    this.node.setAttribute('aria-label', label('breakpoints'));
    this.node.addEventListener('keydown', (event) => this.#moveFocus(event));
    // The buttons are one stop for Tab, which comes back to the last that was used.
    this.node.addEventListener('focusin', ({ target }) => {
      for (const button of this.#buttons) button.tabIndex = button === target ? 0 : -1;
    });
  }

  #button(line: number, marked: Set<number>, label: Translate): HTMLElement {
    const title = label('breakpoint', { line });
    const button = create(
      'button',
      {
        part: 'breakpoint',
        title,
        'aria-label': title,
        'aria-pressed': `${marked.has(line)}`,
        tabindex: '-1',
      },
      `${line}`,
    );
    button.onclick = () => {
      if (!marked.delete(line)) marked.add(line);
      button.setAttribute('aria-pressed', `${marked.has(line)}`);
    };
    this.#buttons.push(button);
    return button;
  }

  #moveFocus(event: KeyboardEvent): void {
    const buttons = this.#buttons;
    const at = buttons.indexOf(event.target as HTMLElement);
    const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: buttons.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    buttons[to]?.focus();
  }
}
