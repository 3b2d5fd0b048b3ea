/** How Markdown tools and their themes write a fenced block. */
import { codeChildOf, DECLARATIONS } from './markup.js';

/** Marks a runner that stands beside its block, not around it. */
export const BESIDE = 'beside-block';

/** Selects the blocks of a language. */
export function blocksOf(language: string): string {
  const name = CSS.escape(language);
  return `.language-${name},.lang-${name},pre.${name},[data-lang=${name}],[data-language=${name}],pre[lang=${name}]`;
}

/** The block with the frame and the copy button that the site's theme put around it. */
export function frameOf(pre: HTMLElement): HTMLElement {
  const frame =
    pre.closest<HTMLElement>('.highlighter-rouge,.expressive-code') ??
    pre.parentElement!.closest<HTMLElement>('.highlight,.sourceCode,div[class*=language-]');
  // A wrapper of the whole article may have such a class too.
  return frame && !frame.querySelector('p,h1,h2,h3') ? frame : pre;
}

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

/** The `output` block that comes right after `block`, if one does. */
export function outputAfter(block: HTMLElement): HTMLElement | undefined {
  let next = withWrappers(block).nextSibling;
  while (next && isFiller(next)) next = next.nextSibling;
  if (next?.nodeType !== Node.ELEMENT_NODE) return undefined;
  const [found, marks] = [next as HTMLElement, blocksOf('output')];
  const match = found.matches(marks) ? found : found.querySelector(marks);
  const pre = match?.closest('pre') ?? match?.querySelector('pre');
  return pre && withWrappers(frameOf(pre)) === found ? found : undefined;
}

/** The `<pre>` of the `output` block that comes after the code in a runner. */
export function outputIn(runner: Element): HTMLElement | undefined {
  const pre = [...runner.querySelectorAll('pre')].findLast((pre) => !pre.closest(DECLARATIONS));
  const marks = blocksOf('output');
  const isOutput = pre?.closest(marks) ?? pre?.querySelector(marks);
  return isOutput && pre !== codeChildOf(runner) ? pre : undefined;
}
