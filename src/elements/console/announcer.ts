import { create } from '../page/dom.js';
import { withoutEscapes } from './scrollback.js';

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

  announce(): void {
    const text = withoutEscapes(this.#pending.slice(-MAX_ANNOUNCED));
    if (text) this.node.replaceChildren(create('div', {}, text));
    this.#pending = '';
  }
}
