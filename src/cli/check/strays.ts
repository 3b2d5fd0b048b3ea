/** Finds the output blocks that no snippet is held to, so that none is taken for checked. */
import { blocksOf, frameOf, outputAfter } from '../../elements/page/block-markup.js';
import { isInElement, preOf } from '../../elements/page/tag-runners.js';
import { blocksIn, fenceLanguageOf } from './fences.js';
import type { LineOf } from './structure.js';

export interface Stray {
  readonly line: number;
  /** Why it is not checked, and what to do. */
  readonly message: string;
}

/** A source file cannot tell what its layout declares. */
export const undeclaredInSource = (language: string): string =>
  `this file does not declare ${language}. If your layout does, and its interpreter is a WASI program, check the built site.`;

/** `taken` are the snippets' output blocks. */
export function findStrays(taken: Element[], isPartial: boolean, lineOf: LineOf): Stray[] {
  const outputs = new Set([...document.querySelectorAll(blocksOf('output'))].map(preOf));
  const blocks = blocksIn(document).filter((pre) => !isInElement(pre));
  return blocks.flatMap((pre, index) => {
    if (!outputs.has(pre) || taken.some((output) => output.contains(pre))) return [];
    const before = blocks[index - 1] as HTMLElement | undefined;
    const isPair = before && !outputs.has(before) && outputAfter(frameOf(before))?.contains(pre);
    const language = isPair && fenceLanguageOf(before);
    if (!language) {
      const message =
        'this output block belongs to no snippet. Put it right after one that has no other, with no text between them.';
      return { line: lineOf(pre), message };
    }
    const message = isPartial
      ? undeclaredInSource(language)
      : `this page does not declare ${language}. To run it, add a <simia-language>.`;
    return { line: lineOf(before), message };
  });
}
