/** Writes output into Markdown, where it must stay inside its fence, its list and its quote. */
import type { Token } from 'markdown-it';
import { contentFor, entityFor } from './html.js';
import { LINE_END, type Edit, type SavedText } from './saved-text.js';

/** What a line needs to stay in the lists and quotes of one that starts with `start`. */
function prefixLike(start: string): string {
  return start.replace(/[^\s>]/g, ' ');
}

function prefixed(prefix: string, line: string): string {
  if (!line) return prefix.trimEnd();
  // A quote's mark takes one space after it as its own.
  return prefix.endsWith('>') && /^\s/.test(line) ? `${prefix} ${line}` : prefix + line;
}

export function rewriteFence(fence: Token, lines: readonly string[], saved: SavedText): Edit[] {
  const { markup, content } = fence;
  const [first, after] = fence.map!;
  const opening = saved.line(first);
  const prefix = prefixLike(opening.text.slice(0, opening.text.indexOf(markup)));
  const last = first + (content ? content.replace(/\n$/, '').split('\n').length : 0);
  const text = lines.map((line) => saved.lineEnd(first) + prefixed(prefix, line)).join('');
  const body = { start: opening.end, end: saved.line(last).end, text };

  const run = new RegExp(`^\\s*(${markup[0]}*)`);
  const longest = lines.reduce((most, line) => Math.max(most, run.exec(line)![1].length), 0);
  if (longest < markup.length) return [body];
  const lengthen = (index: number): Edit => {
    const line = saved.line(index);
    const start = line.start + line.text.indexOf(markup);
    const { length } = run.exec(line.text.slice(start - line.start))![1];
    return { start, end: start, text: markup[0].repeat(Math.max(0, longest + 1 - length)) };
  };
  // The end of the file, or of a quote, closes a fence too.
  return [lengthen(first), body, ...(last + 1 < after ? [lengthen(last + 1)] : [])];
}

/** Where `tag` ends in the file. `block.html` is its block's HTML up to there. */
function endOfTag(block: { line: number; html: string }, tag: string, saved: SavedText): number {
  // Earlier lines of the tag may have lost a quote's marks.
  const piece = tag.slice(tag.lastIndexOf('\n') + 1);
  const lines = block.html.split('\n');
  let end = saved.line(block.line + lines.length - 1).start;
  for (let count = lines.at(-1)!.split(piece).length - 1; count > 0; count--) {
    const found = saved.text.indexOf(piece, end);
    if (found < 0) throw new Error('its tag was not found. Use a fenced block for the output.');
    end = found + piece.length;
  }
  return end;
}

/** For an element that is written as HTML. `block` is the one that its start `tag` is in. */
export function rewriteTag(
  element: Element,
  block: { token: Token; line: number; html: string },
  tag: string,
  lines: readonly string[],
  saved: SavedText,
): Edit {
  const start = endOfTag(block, tag, saved);
  const endTag = new RegExp(`</${element.localName}[\\s>]`, 'gi');
  endTag.lastIndex = start;
  const end = endTag.exec(saved.text)?.index;
  if (end === undefined) throw new Error(`its <${element.localName}> has no end tag.`);

  if (block.token.type === 'inline') {
    // Inside a paragraph, what is between the tags is still read as Markdown.
    const escape = (char: string): string =>
      saved.canHold(char) && char > '\x7f' ? char : entityFor(char);
    // The parser drops a line break that comes right after <pre>.
    const text = (lines[0] === '' ? '\n' : '') + lines.join('\n');
    return { start, end, text: text.replace(/[^\w ,.:;=+?/()-]|_/gu, escape) };
  }
  const first = saved.line(block.line).text;
  const prefix = prefixLike(first.slice(0, first.lastIndexOf(block.token.content.split('\n')[0])));
  const prefixes = new RegExp(`(?:${LINE_END.source})[ \\t>]{0,${prefix.length}}`, 'g');
  let text = contentFor(
    element,
    lines,
    saved.text.slice(start, end).replace(prefixes, '\n'),
    saved,
  );
  // An empty line would end the HTML, and what follows would be Markdown.
  if (element.localName !== 'script') text = text.replace(/\n(?=\n)/g, entityFor('\n'));
  return { start, end, text: text.replaceAll('\n', saved.lineEnd(block.line) + prefix) };
}
