import { create } from '../page/dom.js';

/** How much of a run's output a screen reader is given. */
const MAX_ANNOUNCED = 600;

/** Tells a screen reader the end of a program's output, once the program pauses or ends. */
export class Announcer {
  readonly node = create('div', { class: 'announcer', role: 'status' });
  #pending = '';

  add(text: string): void {
    this.#pending += text;
    if (this.#pending.length > 9 * MAX_ANNOUNCED)
      this.#pending = this.#pending.slice(-MAX_ANNOUNCED);
  }

  announce(plainText: (text: string) => string): void {
    const text = plainText(this.#pending).slice(-MAX_ANNOUNCED);
    if (text) this.node.replaceChildren(create('div', {}, text));
    this.#pending = '';
  }
}
