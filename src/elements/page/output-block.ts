/** The `output` block after a snippet, which says what that prints. */
import { outputAfter, outputIn } from './block-markup.js';
import { create, setText } from './dom.js';
import { awaitsHydration, isManaged } from './hydration.js';
import { writtenIn } from './markup.js';

/** Marks a block whose text a runner shows. */
const TAKEN = 'shown-by-runner';

export function isTaken(pre: Element): boolean {
  return !!pre.closest(`[${TAKEN}]`);
}

/** Gives a runner the text of its `output` block, and hides that where it is, since a framework may own it. */
export class OutputBlock {
  readonly #runner: Element;
  readonly #copy = create('div', { 'data-prints': '', hidden: '' });
  #block?: HTMLElement;
  #display = '';

  constructor(runner: Element) {
    this.#runner = runner;
  }

  /** Takes the one that follows `snippet` now, if any does, and gives it. */
  take(snippet: HTMLElement): HTMLElement | undefined {
    const block = outputAfter(snippet);
    if (block !== this.#block) {
      this.release();
      if (block) this.#hide(block);
    }
    if (block) setText(this.#copy, writtenIn(block).trimEnd());
    return block;
  }

  release(): void {
    this.#copy.remove();
    this.#block?.removeAttribute(TAKEN);
    this.#block?.style.setProperty('display', this.#display);
    this.#block = undefined;
  }

  #hide(block: HTMLElement): void {
    this.#block = block;
    this.#display = block.style.display;
    this.#runner.append(this.#copy);
    block.toggleAttribute(TAKEN, true);
    // Only when the runner can show the text, so that the page does not shrink and grow again.
    import('../runner/tools/tools.js').then(
      () => block === this.#block && block.style.setProperty('display', 'none', 'important'),
      // The runner tells of the failed download.
      () => {},
    );
  }
}

/** Gives each snippet that an author wrote as an element the block after it, unless a framework owns its children. */
export function takeOutputBlocks(root: ParentNode): void {
  const written = 'simia-runner:not([data-enhance],[data-input],[data-href])';
  for (const runner of root.querySelectorAll<HTMLElement>(written)) {
    if (!outputAfter(runner) || runner.querySelector('[data-prints]') || outputIn(runner)) continue;
    if (!isManaged(runner) && !awaitsHydration(runner)) new OutputBlock(runner).take(runner);
  }
}
