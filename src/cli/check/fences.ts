/** What a page's code blocks say of themselves. */
import { frameOf } from '../../elements/page/block-markup.js';
import { writtenIn } from '../../elements/page/markup.js';

/** What site generators call a block that is in no language. */
const PLAIN = /^(text|txt|plain|plaintext|none|fallback|nohighlight)$/;

/** The name after the block's opening fence, in lower case, if it has one. */
export function fenceLanguageOf(pre: HTMLElement): string | undefined {
  const name = [pre.querySelector('code'), pre, frameOf(pre)]
    .map(
      (part) =>
        /(?:^|\s)(?:lang(?:uage)?-|sourceCode )(\S+)/.exec(part?.className ?? '')?.[1] ??
        part?.getAttribute('data-lang') ??
        part?.getAttribute('data-language'),
    )
    .find(Boolean)
    ?.toLowerCase();
  return name && !PLAIN.test(name) ? name : undefined;
}

/** Whether it is the `<pre>` in which a highlighter has put the line numbers of the next. */
function isGutter(pre: HTMLElement, next?: HTMLElement): boolean {
  if (!next || !/^[\d\s]*$/.test(writtenIn(pre))) return false;
  const isMarked = (block: Element): boolean => !!(block.className || block.firstElementChild);
  return !!pre.closest('tr')?.contains(next) || (isMarked(pre) && !fenceLanguageOf(pre));
}

/** One `<pre>` for each block. A theme may write a block twice, for light and for dark. */
export function blocksIn(root: ParentNode): HTMLElement[] {
  const pres = [...root.querySelectorAll('pre')];
  const isTwin = (pre: HTMLElement, next?: HTMLElement): boolean =>
    !!next &&
    pre.className !== next.className &&
    fenceLanguageOf(pre) === fenceLanguageOf(next) &&
    writtenIn(pre) === writtenIn(next);
  return pres.filter((pre, at) => !isGutter(pre, pres[at + 1]) && !isTwin(pre, pres[at + 1]));
}
