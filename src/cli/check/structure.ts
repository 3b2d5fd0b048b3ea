/** Mistakes in an element's tags that a page passes over, by running some other block than was meant. */
import { DECLARATIONS } from '../../elements/page/markup.js';
import { locationOf } from './browser/parse.js';
import { blocksIn } from './fences.js';

/** The line of the file that an element starts on, from 1. */
export type LineOf = (element: Element) => number;

const PAGE_CONTENT = 'p,h1,h2,h3,h4,h5,h6,ul,ol,img,simia-runner,simia-repl,simia-terminal';

function isOpen(element: Element): boolean {
  const location = locationOf(element);
  return !!location && !location.endTag;
}

/** The blocks that no attribute gives a part, and so may be the program. */
export function unclaimedIn(element: Element, output?: Element): HTMLElement[] {
  const claimed = [...element.querySelectorAll(DECLARATIONS), output];
  return blocksIn(element).filter((pre) => !claimed.some((child) => child?.contains(pre)));
}

function unclosedTag(element: Element, lineOf: LineOf, output?: Element): string | undefined {
  // While a <div> is open, the parser ignores the element's own end tag.
  const div = [...element.querySelectorAll('div')].find(
    (div) => isOpen(div) || (div.matches(DECLARATIONS) && div.querySelector(DECLARATIONS)),
  );
  if (div)
    return `the <div> at line ${lineOf(div)} takes in what follows it. Close it with </div>.`;
  // The end of a paragraph closes an element that is in it.
  if (!isOpen(element) || element.closest('p')) return undefined;
  // So does the end of the page, and that is harmless if nothing came between.
  const hasMore = element.querySelector(PAGE_CONTENT) ?? unclaimedIn(element, output)[1];
  if (!hasMore) return undefined;
  const name = element.localName;
  return `<${name}> takes in what follows it. Close it with </${name}>, after closing each tag inside it.`;
}

/** An attribute on or around the block that may have been meant to give it a part. */
function unknownAttribute(block: Element, element: Element): string | undefined {
  for (let part = block; part !== element; part = part.parentElement!) {
    const name = part
      .getAttributeNames()
      .find((name) => /^(data-?)?(che|exp|sol|pri|set|fil)/.test(name));
    if (name) return name;
  }
  return undefined;
}

function spareBlock(element: Element, lineOf: LineOf, output?: Element): string | undefined {
  const pres = unclaimedIn(element, output);
  const scripts = [
    ...element.querySelectorAll(`script[type^="text/"]:not([type$=javascript],${DECLARATIONS})`),
  ];
  const blocks = [...pres, ...scripts];
  if (blocks.length < 2) return undefined;
  for (const block of blocks) {
    const name = unknownAttribute(block, element);
    if (name)
      return `${name}, on the block at line ${lineOf(block)}, is not an attribute of the kit. Use data-check, data-expect, data-solution, data-prints, data-setup or data-file.`;
  }
  // A <pre> beside a <script> is for readers who have no JavaScript.
  if (pres.length < 2 && scripts.length < 2) return undefined;
  const lines = blocks.map(lineOf).sort((a, b) => a - b);
  return `it holds ${blocks.length} code blocks, at lines ${lines.join(', ')}, and only one can be its program. Move the others out, or give each a part, such as data-setup or data-check.`;
}

/** A message if the tags of a hand-written element do not say which block is which. */
export function structureFault(
  element: Element,
  lineOf: LineOf,
  output?: Element,
): string | undefined {
  if (element.matches('[data-enhance]')) return undefined;
  return unclosedTag(element, lineOf, output) ?? spareBlock(element, lineOf, output);
}
