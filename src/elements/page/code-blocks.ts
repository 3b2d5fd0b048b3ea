/** Turns the code blocks that Markdown tools write into snippets. */
import { attribute, textUnlessOff } from '../base/attribute-types.js';
import { declarations } from '../languages/declarations.js';
import { namesOf } from '../languages/language.js';
import { BESIDE, frameOf } from './block-markup.js';
import { create } from './dom.js';
import { awaitsHydration, hydrated, isManaged } from './hydration.js';
import { sourceOf } from './markup.js';
import { followMovedBlocks } from './moved-edits.js';
import { isTaken, OutputBlock, takeOutputBlocks } from './output-block.js';
import { fenceLanguages, findBlocks, isInElement, preOf, runnerFor } from './tag-runners.js';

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

/**
 * Enhances the blocks under `root` that are not yet: those that `selector` finds, or if it is empty
 * those of simia and of every declared language. Their runners get the attributes of `tag`.
 */
export function enhanceBlocks(root: ParentNode, selector: string, tag: Element): void {
  const again = (): void => enhanceBlocks(root, selector, tag);
  const key = textUnlessOff.parse(attribute(tag, 'persist'));
  const prefix = `${key}:${location.pathname}:`;
  const languages = [...declarations].flatMap(namesOf);
  const found = findBlocks(root, selector, languages);
  const pres = found.map(preOf);
  if (key !== undefined)
    followMovedBlocks(
      prefix,
      pres.map((pre) => (pre ? sourceOf(frameOf(pre)) : '')),
    );
  for (const [runner, name] of fenceLanguages(root, languages)) runner.dataset.lang = name;
  takeOutputBlocks(root);
  let waiting: Promise<void> | undefined;
  for (const [index, match] of found.entries()) {
    const pre = pres[index];
    if (!pre || isInElement(pre) || isTaken(pre)) continue;
    const block = frameOf(pre);
    if (block.nextElementSibling?.hasAttribute(BESIDE)) continue;
    if (awaitsHydration(block)) {
      waiting ??= hydrated(block).then(again);
      continue;
    }

    const runner = runnerFor(match, tag, languages, key === undefined ? key : prefix + index);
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
