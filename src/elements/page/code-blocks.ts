/** Turns the code blocks that Markdown tools write into snippets. */
import { attribute, textUnlessOff } from '../base/attribute-types.js';
import { declarations } from '../languages/declarations.js';
import { namesOf } from '../languages/language.js';
import { BESIDE, blocksOf, frameOf } from './block-markup.js';
import { create } from './dom.js';
import { awaitsHydration, hydrated, isManaged } from './hydration.js';
import { sourceOf } from './markup.js';
import { followMovedBlocks } from './moved-edits.js';
import { isTaken, OutputBlock } from './output-block.js';

const ELEMENTS = 'simia-runner,simia-repl,simia-terminal,simia-language';

/** Gives the runner the `data-*` attributes of `from`, but for those whose names match `except`. */
export function copyAttributes(runner: Element, from: Element, except: RegExp): void {
  for (const { name, value } of from.attributes) {
    if (name.startsWith('data-') && !except.test(name.slice(5))) runner.setAttribute(name, value);
  }
}

/**
 * A framework fails if its nodes are moved. So the block is hidden where it is, and the runner
 * leaves when the block does, or when the framework puts other code in it.
 */
function placeBeside(runner: Element, block: HTMLElement, changed: () => void): void {
  const code = sourceOf(block);
  const display = block.style.display;
  runner.toggleAttribute(BESIDE);
  runner.append(create('pre', {}, code));
  block.after(runner);
  block.style.setProperty('display', 'none', 'important');
  const output = new OutputBlock(runner);
  const observer = new MutationObserver(() => {
    // When the parent's content is replaced, neither has a parent.
    if (block.parentNode && block.parentNode === runner.parentNode && sourceOf(block) === code) {
      // The framework has put the block elsewhere among its siblings, or a new one after it.
      if (block.nextSibling !== runner) block.after(runner);
      return follow();
    }
    observer.disconnect();
    runner.remove();
    block.style.display = display;
    output.release();
    if (block.isConnected) changed();
  });
  const follow = (): void => {
    for (const node of [block, output.take(block)])
      if (node) observer.observe(node, { childList: true, characterData: true, subtree: true });
  };
  observer.observe(block.parentNode!, { childList: true });
  follow();
}

/** Those that `selector` finds under `root`, leaving out the kit's own copies of them. */
function matches(root: ParentNode, selector: string): Element[] {
  return [...root.querySelectorAll(selector)].filter(
    (match) => !match.matches('simia-runner[data-enhance]') && !match.closest(`[${BESIDE}]`),
  );
}

/**
 * Enhances the blocks under `root` that are not yet: those that `selector` finds, or if it is empty
 * those of simia and of every declared language. Their runners get the attributes of `tag`.
 */
export function enhanceBlocks(root: ParentNode, selector: string, tag: Element): void {
  const again = (): void => enhanceBlocks(root, selector, tag);
  const key = textUnlessOff.parse(attribute(tag, 'persist'));
  const prefix = `${key}:${location.pathname}:`;
  const languages = [...declarations].flatMap(namesOf);
  const found = matches(root, selector || ['simia', ...languages].map(blocksOf).join());
  const pres = found.map((match) => match.closest('pre') ?? match.querySelector('pre'));
  if (key !== undefined)
    followMovedBlocks(
      prefix,
      pres.map((pre) => (pre ? sourceOf(frameOf(pre)) : '')),
    );
  let waiting: Promise<void> | undefined;
  for (const [index, match] of found.entries()) {
    const pre = pres[index];
    if (!pre || pre.closest(ELEMENTS) || isTaken(pre)) continue;
    const block = frameOf(pre);
    if (block.nextElementSibling?.hasAttribute(BESIDE)) continue;
    if (awaitsHydration(block)) {
      waiting ??= hydrated(block).then(again);
      continue;
    }

    const runner = create('simia-runner', { 'data-enhance': '' });
    copyAttributes(runner, tag, /^(allow|enhance|href|src|input|output)$/);
    if (key !== undefined) runner.dataset.persist = prefix + index;
    for (const part of [block, pre, match]) copyAttributes(runner, part, /^enhance$/);
    const isIn = (name: string): boolean =>
      [pre, match].some((part) => part.matches(blocksOf(name)));
    const language = languages.find(isIn);
    if (language) runner.dataset.lang = language;
    else if (languages.length && isIn('simia')) delete runner.dataset.lang;
    if (isManaged(block)) placeBeside(runner, block, again);
    else {
      block.before(runner);
      runner.append(block);
      new OutputBlock(runner).take(runner);
    }
  }
}

/**
 * Turns the code blocks under `root` into snippets, as `data-enhance` does. Call it again
 * whenever a router has shown a page. `attributes` are for the snippets, named without `data-`.
 */
export function enhance(root?: ParentNode | null, attributes: Record<string, string> = {}): void {
  if (typeof document === 'undefined') return;
  const tag = create('script');
  Object.assign(tag.dataset, attributes);
  enhanceBlocks(root ?? document, '', tag);
}
