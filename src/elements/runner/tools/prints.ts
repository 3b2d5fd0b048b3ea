import type { ReactiveController } from 'lit';
import type { Tool, ToolHost } from './tool.js';
import { expectedOf, printsOf } from './written.js';

/** Shows what the author says that the snippet prints, as its output, until it is run. */
export class Prints implements Tool, ReactiveController {
  readonly #host: ToolHost;
  #text = '';
  /** Whether the output is a run's, even if that is empty. */
  #hasRun: boolean;
  /** The frame, while it is kept from shrinking. */
  #held?: HTMLElement | null;

  constructor(host: ToolHost) {
    const { element, toolbar } = (this.#host = host);
    // A run may have come before the tools did.
    this.#hasRun =
      element.runs.canStop || !element.console.output.isEmpty || !!toolbar.status.textContent;
    element.addEventListener('simia-run', () => (this.#hasRun = true));
    element.addController(this);
  }

  markupChanged(): void {
    const child = printsOf(this.#host.element);
    const text = child ? expectedOf(child) : '';
    if (text === this.#text) return;
    this.#text = text;
    this.#show();
  }

  cleared(): void {
    this.#hasRun = false;
  }

  reset(): void {
    if (this.#text) this.#host.element.runs.afterRuns(() => this.#show());
  }

  /** A run empties the output and then prints much the same, so the page below would jump twice. */
  takesRun(): boolean {
    if (this.#text && !this.#hasRun) {
      this.#held = this.#host.element.console.node.parentElement;
      this.#held?.style.setProperty('min-height', `${this.#held.offsetHeight}px`);
    }
    return false;
  }

  hostUpdated(): void {
    if (this.#host.element.runs.isBusy) return;
    this.#held?.style.removeProperty('min-height');
    this.#held = undefined;
  }

  /** It is part of the page and no news, so it is not announced, and is shown from its top. */
  #show(): void {
    if (this.#hasRun) return;
    const { output, node } = this.#host.element.console;
    output.clear();
    if (this.#text) output.write(this.#text + '\n');
    void output.flush().then(() => this.#hasRun || node.scrollTo(0, 0));
  }
}
