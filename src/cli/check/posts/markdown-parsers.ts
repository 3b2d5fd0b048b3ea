/** CommonMark with HTML, and the places where site generators read indented text as Markdown. */
import MarkdownIt, { type StateBlock } from 'markdown-it';

/** How far CommonMark's code is indented, and the content of MkDocs' boxes. */
const INDENT = 4;
/** The first line of a note, a folded note or a tab in MkDocs. */
const BOX = /^(!!!|\?\?\?\+?|===[+!]?) +\S/;

/** Reads the lines from `start` on as Markdown, for as long as they are indented that far. */
function readIndented(state: StateBlock, start: number, end: number, indent: number): boolean {
  const { blkIndent } = state;
  state.push('div_open', 'div', 1);
  state.blkIndent = indent;
  state.line = start;
  state.md.block.tokenize(state, start, end);
  state.blkIndent = blkIndent;
  state.push('div_close', 'div', -1);
  return true;
}

function box(state: StateBlock, start: number, end: number): boolean {
  const line = state.src.slice(state.bMarks[start] + state.tShift[start], state.eMarks[start]);
  return BOX.test(line) && readIndented(state, start + 1, end, state.sCount[start] + INDENT);
}

/** MDX has no indented code, so a fence may stand at any depth in a component. */
function indented(state: StateBlock, start: number, end: number): boolean {
  const indent = state.sCount[start];
  return indent - state.blkIndent >= INDENT && readIndented(state, start, end, indent);
}

export const MARKDOWN = new MarkdownIt({ html: true });
MARKDOWN.block.ruler.after('code', 'box', box);

export const MDX = new MarkdownIt({ html: true });
MDX.block.ruler.at('code', indented);
