/** A post that is Markdown: made into HTML as a site generator would, a block at a time. */
import type { Token } from 'markdown-it';
import { locationOf } from '../browser/parse.js';
import { rewriteFence, rewriteTag } from './markdown-edits.js';
import { MARKDOWN, MDX } from './markdown-parsers.js';
import { withoutFrontMatter, type Post } from './post.js';
import { indexAt, type SavedText } from './saved-text.js';

const { escapeHtml } = MARKDOWN.utils;

/** Jekyll and Eleventy take these out before they read the Markdown. */
const RAW_TAG = /^([ \t>]*)\{%-?\s*(?:end)?raw\s*-?%\}[ \t]*$/;
/** In Jekyll, a line that gives the block above it attributes. */
const ATTRIBUTE_LIST = /^\{:[^\n]*\}$/;
const DATA_ATTRIBUTE = /(?<=[\s{:,])(data-[\w.:-]+)(?:=(?:"([^"]*)"|'([^']*)'|([^\s,}]*)))?/g;

/** `attributes` may hold a list in braces, as Hugo, Pandoc and Jekyll write it. */
function fenceHtml({ info, content }: Token, attributes: string): string {
  const [, language] = /^\s*(?:\{\s*\.)?([^\s{}]*)/.exec(info)!;
  const [list = ''] = /\{.*\}/.exec(info + attributes) ?? [];
  const data = [...list.matchAll(DATA_ATTRIBUTE)].map(
    ([, name, double, single, bare]) => ` ${name}="${escapeHtml(double ?? single ?? bare ?? '')}"`,
  );
  const code = `<code class="language-${escapeHtml(language)}">${escapeHtml(content)}</code>`;
  return `<pre${data.join('')}>${code}</pre>\n`;
}

/** A token, with its HTML and the line of the file that it starts on. */
interface Block {
  readonly token: Token;
  readonly html: string;
  readonly line: number;
}

function render(text: string, parser: typeof MARKDOWN): Block[] {
  const env = {};
  const { renderer, options } = parser;
  const tokens = parser.parse(text, env);
  const blocks: Block[] = [];
  for (let index = 0, line = 0; index < tokens.length; index++) {
    const token = tokens[index];
    line = token.map?.[0] ?? line;
    if (token.type === 'paragraph_open' && RAW_TAG.test(tokens[index + 1].content)) index += 2;
    else if (token.type === 'fence') {
      const after = tokens[index + 1]?.type === 'paragraph_open' ? tokens[index + 2].content : '';
      const attributes = after.split('\n').filter((line) => !RAW_TAG.test(line));
      const hasList = ATTRIBUTE_LIST.test(attributes.join('\n'));
      blocks.push({ token, line, html: fenceHtml(token, hasList ? attributes[0] : '') });
      if (hasList) index += 3;
    } else {
      const html = token.children
        ? renderer.renderInline(token.children, options, env)
        : (renderer.rules[token.type]?.(tokens, index, options, env, renderer) ??
          renderer.renderToken(tokens, index, options));
      blocks.push({ token, line, html });
    }
  }
  return blocks;
}

export function markdownPost(saved: SavedText, isMdx: boolean): Post {
  const blocks = render(withoutFrontMatter(saved.text), isMdx ? MDX : MARKDOWN);
  let length = 0;
  const starts = blocks.map(({ html }) => (length += html.length) - html.length);
  const html = blocks.map((block) => block.html).join('');
  const lineStarts = [0, ...[...html.matchAll(/\n/g)].map(({ index }) => index + 1)];

  function lineAt(offset: number): number {
    const index = indexAt(starts, offset);
    return blocks[index].line + indexAt(lineStarts, offset) - indexAt(lineStarts, starts[index]);
  }

  return {
    saved,
    html,
    isMarkdown: true,
    lineAt,
    rewrite(element, lines) {
      const { startOffset, endOffset } = locationOf(element)!.startTag!;
      const index = indexAt(starts, startOffset);
      const block = blocks[index];
      if (block.token.type === 'fence') return rewriteFence(block.token, lines, saved);
      const before = block.html.slice(0, endOffset - starts[index]);
      const tag = html.slice(startOffset, endOffset);
      return [rewriteTag(element, { ...block, html: before }, tag, lines, saved)];
    },
  };
}
