/** A post that is HTML, and how output is written into an element. */
import { dedent } from '../../../elements/page/markup.js';
import { isIndentedAsMarkup } from '../../../exercises/index.js';
import { locationOf } from '../browser/parse.js';
import { withoutFrontMatter, type Post } from './post.js';
import { LINE_END, type SavedText } from './saved-text.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

export function entityFor(char: string): string {
  return ENTITIES[char] ?? `&#${char.codePointAt(0)};`;
}

/** A script's text has no escapes, so it cannot hold everything. */
function escapeFor(element: Element, line: string, saved: SavedText): string {
  if (element.localName !== 'script')
    return line.replace(/[&<>]|\P{ASCII}/gu, (char) =>
      char in ENTITIES || !saved.canHold(char) ? entityFor(char) : char,
    );
  const [markup] = /<\/script|<!--/i.exec(line) ?? [];
  if (markup) throw new Error(`a <script> cannot hold "${markup}". Use a <pre> for the output.`);
  return line;
}

/** The element's new content, set out as its `old` was. The lines of both end in `\n`. */
export function contentFor(
  element: Element,
  lines: readonly string[],
  old: string,
  saved: SavedText,
): string {
  const text = lines.map((line) => escapeFor(element, line, saved)).join('\n');
  // Indentation that is the page's could not be told from any that all of the output has.
  if (isIndentedAsMarkup(old) && dedent(text) === text) {
    const closing = old.slice(old.lastIndexOf('\n'));
    const [, margin = closing.slice(1)] = /\n([ \t]*)\S/.exec(old) ?? [];
    return `\n${text}`.replace(/\n(?=[^\n])/g, `\n${margin}`) + closing;
  }
  // In these, a line break right after the tag does not count.
  const opens = element.matches('pre,script,template') && (old[0] === '\n' || text[0] === '\n');
  return (opens ? '\n' : '') + text + (text && old.endsWith('\n') ? '\n' : '');
}

export function htmlPost(saved: SavedText): Post {
  return {
    saved,
    html: withoutFrontMatter(saved.text),
    isMarkdown: false,
    lineAt: (offset) => saved.lineAt(offset),
    rewrite(element, lines) {
      const { startTag, endTag } = locationOf(element) ?? {};
      if (!startTag || !endTag) throw new Error(`its <${element.localName}> has no end tag.`);
      const [start, end] = [startTag.endOffset, endTag.startOffset];
      const old = saved.text.slice(start, end).replace(LINE_END, '\n');
      const text = contentFor(element, lines, old, saved);
      return [{ start, end, text: text.replaceAll('\n', saved.lineEnd(saved.lineAt(start))) }];
    },
  };
}
