import type { Field } from '../../../console/field.js';
import type { CodeLayout } from '../../../editor/editor.js';

/** Where code is in a textarea, read from the highlighted copy under it. Good until that is drawn again. */
export function layoutOf({ node, value }: Field): CodeLayout {
  const mirror = node.firstElementChild!;
  const texts: Text[] = [];
  const walker = document.createTreeWalker(mirror, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) texts.push(walker.currentNode as Text);
  let lineStarts: number[] | undefined;
  /** The text last found, and its offset. The next search starts there. */
  let [index, start] = [0, 0];

  function pointAt(offset: number): { node: Node; offset: number } {
    if (offset < start) [index, start] = [0, 0];
    while (offset >= start + texts[index].length) start += texts[index++].length;
    return { node: texts[index], offset: offset - start };
  }

  function lineBox(line: number): DOMRect {
    if (mirror.firstElementChild?.localName === 'div')
      return mirror.children[line - 1].getBoundingClientRect();
    // Very long code is one block, where a line's first character must stand for it.
    lineStarts ??= [0, ...[...value.matchAll(/\n/g)].map(({ index: at }) => at + 1)];
    const point = pointAt(lineStarts[line - 1]);
    const range = new Range();
    range.setStart(point.node, point.offset);
    range.setEnd(point.node, point.offset + 1);
    return range.getBoundingClientRect();
  }

  return { pointAt, lineBox };
}
