/** The `output` block after an enhanced one, which says what that prints. */
import { BESIDE, blocksOf, frameOf } from './block-markup.js';
import { create, setText } from './dom.js';
import { writtenIn } from './markup.js';

/** Marks a block whose text a runner shows. */
const TAKEN = 'shown-by-runner';

/** Whether it is nothing that a reader would see between two blocks. */
function isFiller(node: Node): boolean {
  if (node.nodeType === Node.TEXT_NODE) return !node.nodeValue!.trim();
  return (node as Element).matches?.(`button,link,script,style,[${BESIDE}]`) ?? true;
}

/** With any wrappers that hold nothing else, such as a `<figure>`. */
function withWrappers(block: HTMLElement): HTMLElement {
  const parent = block.parentElement;
  const isWrapper =
    parent?.matches('div,figure') &&
    [...parent.childNodes].every((node) => node === block || isFiller(node));
  return isWrapper ? withWrappers(parent!) : block;
}

function outputAfter(block: HTMLElement): HTMLElement | undefined {
  let next = withWrappers(block).nextSibling;
  while (next && isFiller(next)) next = next.nextSibling;
  if (next?.nodeType !== Node.ELEMENT_NODE) return undefined;
  const [found, marks] = [next as HTMLElement, blocksOf('output')];
  const match = found.matches(marks) ? found : found.querySelector(marks);
  const pre = match?.closest('pre') ?? match?.querySelector('pre');
  return pre && withWrappers(frameOf(pre)) === found ? found : undefined;
}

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
