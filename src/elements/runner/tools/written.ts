/** Reads the children of a runner that its tools use. */
import { checkFrom, type Check } from '../../../exercises/check.js';
import { isIndentedAsMarkup } from '../../../exercises/compare.js';
import { attribute } from '../../base/attribute-types.js';
import { outputIn } from '../../page/block-markup.js';
import { dedent, writtenIn } from '../../page/markup.js';

/** The children that match. Of an enhanced block, whose theme may give it any attribute, only the kit's own count. */
export function childrenOf(runner: Element, selector: string): Element[] {
  const scope = runner.matches('[data-enhance]') ? ':scope > [hidden]' : '';
  return [...runner.querySelectorAll(`${scope}:is(${selector})`)];
}

/** The child that says what the runner prints. */
export function printsOf(runner: Element): Element | undefined {
  return childrenOf(runner, '[data-prints]')[0] ?? outputIn(runner);
}

/** A `<template>` keeps its children apart from the page's. */
function rawText(child: Element): string {
  const { content } = child as Partial<HTMLTemplateElement>;
  return content?.textContent ?? writtenIn(child);
}

export function codeIn(child: Element): string {
  return dedent(rawText(child));
}

/** Unlike code, printed text keeps its indentation and its first empty lines, unless they are the HTML's. */
export function printedIn(child: Element): string {
  const text = rawText(child);
  if (isIndentedAsMarkup(text)) return dedent(text);
  // The parser does this for a <pre>.
  return (child.matches('script,template') ? text.replace(/^\n/, '') : text).trimEnd();
}

/** What a `data-prints` child or an `output` block says. A fence's indentation is never the HTML's. */
export function expectedOf(output: Element): string {
  return output.matches('[data-prints]') ? printedIn(output) : writtenIn(output).trimEnd();
}

export function checksOf(runner: Element): Check[] {
  return childrenOf(runner, '[data-check],[data-expect]').map((child) =>
    checkFrom(child.matches('[data-expect]') ? printedIn(child) : codeIn(child), (name) =>
      attribute(child, name),
    ),
  );
}
