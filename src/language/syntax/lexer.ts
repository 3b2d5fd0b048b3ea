/**
 * The lexer never fails: what it cannot read becomes an `invalid` token and an open string runs
 * to the end. So the parser, the highlighter and the prompt can all share it. A string with
 * interpolation is several `string` tokens, with the tokens of each expression between them.
 */

export type TokenKind =
  'name' | 'keyword' | 'number' | 'string' | 'operator' | 'comment' | 'invalid' | 'end';

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
  readonly startsLine: boolean;
  /** A string or comment that the text ends inside. */
  readonly unclosed: boolean;
}

export const KEYWORDS =
  'let mut pub fn if else for in break continue return import true false nil'.split(' ');

const SPACE = /[\s\u200b-\u200d\u2060]*/y;
const RULES: readonly (readonly [TokenKind, RegExp])[] = [
  ['name', /[\p{L}_][\p{L}\p{M}\p{N}_\u200b-\u200d\u2060\ufeff]*/uy],
  ['number', /0x\w*|\d[\d_]*(?:\.\d[\d_]*)?(?:e[+-]?\d+)?\w*/iy],
  ['comment', /\/\/.*|^#!.*|\/\*[^]*?(?:\*\/|$)/y],
  // The entities that publishing tools write. Any other, as in `x &mask;`, is an operator and a name.
  ['invalid', /&(?:#\w+|[lg]t|amp|quot|apos|nbsp|[lr][sd]quo|[mn]dash|hellip);/y],
  ['operator', /\.{1,3}|[|=]>|\|\||&&|(?:<<|>>|[-+*/%=!<>&|^])=?|[()[\]{},;:~]/y],
  ['invalid', /[^]/uy],
];

// Publishing tools curl quotes, and not always the right way round.
const OPENING_QUOTES = '"“”„';
const CLOSING_QUOTES = '"“”″';

/** Where the piece of string that starts at `start` ends, or -1 if it never does. */
function stringEnd(text: string, start: number, closers: string): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (closers.includes(text[at])) return at + 1;
    else if (text[at] === '#' && text[at + 1] === '{') return at + 2;
  }
  return -1;
}

function matchRule(text: string, start: number): [TokenKind, number] {
  for (const [kind, pattern] of RULES) {
    pattern.lastIndex = start;
    if (pattern.test(text)) return [kind, pattern.lastIndex];
  }
  return ['end', start];
}

/** Every token of `text`, comments included, then one of kind `end`. */
export function* tokenize(text: string): Generator<Token> {
  /** For each open brace, the quotes that close the string it interrupts, or ''. */
  const braces: string[] = [];
  let startsLine = false;
  for (let end = 0, kind: TokenKind | undefined; kind !== 'end';) {
    SPACE.lastIndex = end;
    if (SPACE.exec(text)![0].includes('\n')) startsLine = true;
    const start = SPACE.lastIndex;
    const first = text[start];

    let closers: string | undefined;
    if (first === '{') braces.push('');
    else if (first === '}') closers = braces.pop();
    else if (first && OPENING_QUOTES.includes(first))
      closers = first === '"' ? '"' : CLOSING_QUOTES;

    [kind, end] = closers ? ['string', stringEnd(text, start, closers)] : matchRule(text, start);
    let unclosed = end < 0;
    if (unclosed) end = text.length;
    const word = text.slice(start, end);
    if (closers && !unclosed && word.endsWith('{')) braces.push(closers);
    if (kind === 'name' && KEYWORDS.includes(word)) kind = 'keyword';
    if (kind === 'comment' && word[1] === '*') unclosed = !word.slice(2).endsWith('*/');

    yield { kind, text: word, start, startsLine, unclosed };
    startsLine = kind === 'comment' && (startsLine || word.includes('\n'));
  }
}

/** How a token changes the number of open brackets and interpolations. */
export function depthChange({ kind, text }: Token): number {
  if (kind === 'string') return +text.endsWith('{') - +text.startsWith('}');
  return kind === 'operator' ? +'([{'.includes(text) - +')]}'.includes(text) : 0;
}

/** Whether an entry needs another line: something is still open, or it ends in an operator. */
export function isUnfinished(text: string): boolean {
  let depth = 0;
  let dangling = false;
  for (const token of tokenize(text)) {
    if (token.unclosed) return true;
    depth += depthChange(token);
    if (depth < 0 || token.kind === 'invalid') return false;
    if (token.kind === 'comment' || token.kind === 'end') continue;
    dangling = token.kind === 'operator' ? !')]};'.includes(token.text) : token.text === 'else';
  }
  return depth > 0 || dangling;
}
