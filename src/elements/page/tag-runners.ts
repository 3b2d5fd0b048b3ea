/** Which runners the kit's script tag makes, and with what attributes. This changes no page. */
import { attribute } from '../base/attribute-types.js';
import { BESIDE, blocksOf, frameOf } from './block-markup.js';
import { create } from './dom.js';
import { codeChildOf } from './markup.js';

/** Gives the runner the `data-*` attributes of `from`, but for those whose names match `except`. */
function copyAttributes(runner: Element, from: Element, except: RegExp): void {
  for (const { name, value } of from.attributes) {
    if (name.startsWith('data-') && !except.test(name.slice(5))) runner.setAttribute(name, value);
  }
}

/** The runner that the tag itself acts as. The tag's grant is the page's, and is not handed on. */
export function runnerForTag(tag: Element): HTMLElement {
  const runner = create('simia-runner');
  copyAttributes(runner, tag, /^(allow|enhance)$/);
  return runner;
}

/** The selector in the tag's `data-enhance`; empty if it names none. */
export function selectorOf(tag: Element): string {
  return attribute(tag, 'enhance')!.replace(/^(true|on)?$/i, '');
}

/**
 * What `selector` finds under `root`, or if it is empty the blocks of simia and of `languages`.
 * The kit's own copies of them are left out.
 */
export function findBlocks(root: ParentNode, selector: string, languages: string[]): Element[] {
  const found = root.querySelectorAll(selector || ['simia', ...languages].map(blocksOf).join());
  return [...found].filter(
    (match) => !match.matches('simia-runner[data-enhance]') && !match.closest(`[${BESIDE}]`),
  );
}

export function preOf(match: Element): HTMLElement | null {
  return match.closest('pre') ?? match.querySelector('pre');
}

export function isInElement(pre: Element): boolean {
  return !!pre.closest('simia-runner,simia-repl,simia-terminal,simia-language');
}

/** An empty runner for a block that was found, with the tag's attributes and then the block's own. */
export function runnerFor(
  match: Element,
  tag: Element,
  languages: string[],
  persist?: string,
): HTMLElement {
  const pre = preOf(match)!;
  const runner = create('simia-runner', { 'data-enhance': '' });
  copyAttributes(runner, tag, /^(allow|enhance|href|src|input|output)$/);
  if (persist !== undefined) runner.dataset.persist = persist;
  for (const part of [frameOf(pre), pre, match]) copyAttributes(runner, part, /^enhance$/);
  const isIn = (name: string): boolean => [pre, match].some((part) => part.matches(blocksOf(name)));
  const language = languages.find(isIn);
  if (language) runner.dataset.lang = language;
  else if (languages.length && isIn('simia')) delete runner.dataset.lang;
  return runner;
}

/** The runners under `root` that name no language, but whose code is a block of one of `languages`, each with that name. */
export function fenceLanguages(root: ParentNode, languages: string[]): [HTMLElement, string][] {
  const unnamed = 'simia-runner:not([data-lang],[data-enhance],[data-href])';
  return [...root.querySelectorAll<HTMLElement>(unnamed)].flatMap((runner) => {
    const program = codeChildOf(runner);
    const language = languages.find((name) =>
      [...runner.querySelectorAll(blocksOf(name))].some(
        (match) => program && (match.contains(program) || program.contains(match)),
      ),
    );
    return language ? [[runner, language]] : [];
  });
}
