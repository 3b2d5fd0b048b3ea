/** Finds a post's snippets, as the kit does when a browser has loaded it. */
import { attribute, toggle, words } from '../../elements/base/attribute-types.js';
import type { Language } from '../../elements/languages/language.js';
import { readLanguage } from '../../elements/languages/read.js';
import { frameOf, outputAfter, outputIn } from '../../elements/page/block-markup.js';
import { create } from '../../elements/page/dom.js';
import { reclaimChildren } from '../../elements/page/markup-faults.js';
import {
  fenceLanguages,
  findBlocks,
  isInElement,
  preOf,
  runnerFor,
  runnerForTag,
  selectorOf,
} from '../../elements/page/tag-runners.js';
import { isKitTag } from './browser/address.js';
import { locationOf } from './browser/parse.js';
import type { Post } from './posts/post.js';
import { findStrays, type Stray } from './strays.js';
import { structureFault, type LineOf } from './structure.js';

/** A runner, a REPL or a terminal. */
export interface Snippet {
  readonly element: Element;
  /** Its line in the file, from 1. */
  readonly line: number;
  /** Its `data-prints` child, or the `output` block in it or after it. */
  readonly output?: Element;
  /** It is a code block that the page leaves as it is, and no output block makes a claim for it. */
  readonly isInert: boolean;
  /** What is wrong with its tags. */
  readonly fault?: string;
}

export interface Page {
  readonly snippets: readonly Snippet[];
  readonly strays: readonly Stray[];
  /** Of two with one name, the later counts. */
  readonly languages: readonly Language[];
  /** It is Markdown, or has no tag for the kit. A layout adds one, and may declare languages too. */
  readonly isPartial: boolean;
  /** The kit's tag has `data-allow="js"`. */
  readonly grantsJs: boolean;
}

const ELEMENTS = 'simia-runner,simia-repl,simia-terminal';
const STANDS_IN = '[data-href],[data-src],[data-input]';

/** Puts a runner around each block that `tag` enhances, and gives the runners. */
function enhance(tag: Element, names: string[]): Element[] {
  const selector = selectorOf(tag);
  let matches: Element[];
  try {
    matches = findBlocks(document, selector, names);
  } catch (cause) {
    throw new Error(`data-enhance="${selector}" is not a CSS selector.`, { cause });
  }
  const outputs = new Set<Element | undefined>();
  return matches.flatMap((match) => {
    const pre = preOf(match);
    if (!pre || isInElement(pre) || outputs.has(pre)) return [];
    const block = frameOf(pre);
    const runner = runnerFor(match, tag, names);
    block.before(runner);
    runner.append(block);
    const output = outputAfter(runner);
    if (output) outputs.add(holderOf(output).closest('pre') ?? undefined);
    return runner;
  });
}

/** The element that an output's text is written in. */
export function holderOf(output: Element): Element {
  const pre = output.matches('pre') ? output : [...output.querySelectorAll('pre')].pop();
  return pre?.querySelector('code') ?? pre ?? output;
}

/** Reads the current `document`, which was parsed from `post`. */
export function readPage(post: Post): Page {
  for (const element of document.querySelectorAll(ELEMENTS)) reclaimChildren(element);
  const languages = [...document.querySelectorAll('simia-language')].map(readLanguage);
  const names = languages.flatMap((language) => language.names);
  const tags = [...document.querySelectorAll('script')].filter(isKitTag);

  /** For a runner that the kit makes, the element that it is made from. */
  const origins = new Map<Element, Element>();
  for (const tag of tags.filter((tag) => tag.matches(STANDS_IN))) {
    const runner = runnerForTag(tag);
    tag.before(runner);
    origins.set(runner, tag);
  }
  const enhancing = tags.filter((tag) => toggle().parse(attribute(tag, 'enhance')));
  for (const tag of enhancing) enhance(tag, names);
  const isPartial = post.isMarkdown || !tags.length;
  // The layout's tag is taken to enhance them.
  const others = enhance(create('script', { 'data-enhance': '' }), names);
  if (isPartial || enhancing.length)
    for (const [runner, name] of fenceLanguages(document, names)) runner.dataset.lang = name;
  const inert = new Set(isPartial ? [] : others);

  const lineOf: LineOf = (element) => post.lineAt(locationOf(element)?.startOffset ?? 0) + 1;
  const snippets = [...document.querySelectorAll<HTMLElement>(ELEMENTS)].map((element) => {
    const written = origins.get(element) ?? element.firstElementChild ?? element;
    const child = element.matches('[data-enhance]') ? null : element.querySelector('[data-prints]');
    const output = child ?? outputIn(element) ?? outputAfter(element);
    return {
      element,
      line: lineOf(locationOf(element) ? element : written),
      output,
      isInert: inert.has(element) && !output,
      fault: structureFault(element, lineOf, output),
    };
  });
  const grantsJs = tags.some((tag) => words.parse(attribute(tag, 'allow')).includes('js'));
  const taken = snippets.flatMap(({ output }) => output ?? []);
  const strays = findStrays(taken, isPartial, lineOf);
  return { snippets, strays, languages, isPartial, grantsJs };
}
