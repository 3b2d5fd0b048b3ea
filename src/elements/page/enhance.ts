/** Runners that the kit's script tag puts into the page. */
import { attribute, textUnlessOff } from '../base/attribute-types.js';
import { create } from './dom.js';

/** How Markdown tools mark a block's language. */
const SIMIA_BLOCKS =
  '.language-simia,.lang-simia,pre.simia,[data-lang=simia],[data-language=simia],pre[lang=simia]';

/** Gives the runner the `data-*` attributes of `from`, but for those whose names match `except`. */
function configure(runner: Element, from: Element, except: RegExp): void {
  for (const { name, value } of from.attributes) {
    if (name.startsWith('data-') && !except.test(name.slice(5))) runner.setAttribute(name, value);
  }
}

/** Acts as a runner where the tag stands. The tag's grant is the page's, and is not handed on. */
export function standIn(tag: Element): void {
  const runner = create('simia-runner');
  configure(runner, tag, /^(allow|enhance)$/);
  if (document.body.contains(tag)) tag.after(runner);
  else document.body.prepend(runner);
}

/** Wraps the page's code blocks in runners. */
export function enhance(tag: Element): void {
  const selector = attribute(tag, 'enhance')!.replace(/^(true|on)?$/i, SIMIA_BLOCKS);
  let blocks: Element[];
  try {
    blocks = [...document.querySelectorAll(selector)];
  } catch {
    // A runner with nothing to run shows what is wrong with the selector.
    return document.body.prepend(create('simia-runner', { 'data-enhance': selector }));
  }
  const key = textUnlessOff.parse(attribute(tag, 'persist'));
  blocks.forEach((match, index) => {
    const pre = match.closest('pre') ?? match.querySelector('pre');
    if (!pre || pre.closest('simia-runner,simia-repl,simia-terminal')) return;
    const block =
      pre.closest('.highlighter-rouge') ??
      pre.parentElement!.closest('.highlight,.sourceCode') ??
      pre;
    const runner = create('simia-runner', { 'data-enhance': '' });
    configure(runner, tag, /^(allow|enhance|href|src|input|output)$/);
    if (key !== undefined) runner.dataset.persist = `${key}:${location.pathname}:${index}`;
    for (const part of [block, pre, match]) configure(runner, part, /^enhance$/);
    block.before(runner);
    runner.append(block);
  });
}
