/** How Markdown tools and their themes write a fenced block. */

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
