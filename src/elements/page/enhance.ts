/** The runners that the kit's script tag puts into the page. */
import { languageEvents } from '../languages/declarations.js';
import { enhanceBlocks } from './code-blocks.js';
import { create } from './dom.js';
import { hydrated } from './hydration.js';
import { runnerForTag, selectorOf } from './tag-runners.js';

/** Acts as a runner where the tag stands. */
export async function standIn(tag: Element): Promise<void> {
  const runner = runnerForTag(tag);
  await hydrated(tag);
  if (document.body.contains(tag)) tag.after(runner);
  else document.body.prepend(runner);
}

/** By selector. A router may run the tag again on every page, and the latest one counts. */
const tags = new Map<string, Element>();

function enhanceAll(): void {
  for (const [selector, tag] of tags) enhanceBlocks(document, selector, tag);
}

/**
 * Calls `added` when the page has a `<pre>` that it had not before. It looks at most once a frame,
 * and ignores what changed, so a page that adds thousands of nodes pays for none of them.
 */
function watchForBlocks(added: () => void): void {
  const pres = document.getElementsByTagName('pre');
  let seen = new WeakSet(pres);
  const observe = (): void => observer.observe(document, { childList: true, subtree: true });
  const observer = new MutationObserver(() => {
    observer.disconnect();
    requestAnimationFrame(() => {
      const hasNew = [...pres].some((pre) => !seen.has(pre));
      seen = new WeakSet(pres);
      observe();
      if (hasNew) added();
    });
  });
  observe();
}

/** Enhances the page's code blocks, now and as they arrive. */
export function enhance(tag: Element): void {
  const selector = selectorOf(tag);
  try {
    if (selector) document.querySelector(selector);
  } catch {
    // A runner with nothing to run shows what is wrong with the selector.
    return document.body.prepend(create('simia-runner', { 'data-enhance': selector }));
  }
  const isFirst = !tags.size;
  tags.set(selector, tag);
  enhanceAll();
  if (!isFirst) return;
  watchForBlocks(enhanceAll);
  languageEvents.addEventListener('change', enhanceAll);
}
