import { SimiaError } from '../errors.js';
import { MAX_SOURCE_LENGTH } from '../limits.js';
import { depthChange, tokenize, type Token } from './lexer.js';
import type { Source } from './source.js';
import type { Steps } from './steps.js';

/** Why a character cannot be read. */
function describeInvalid(text: string): string {
  if (/^&.+;/.test(text)) return `HTML entity ${text} in the code`;
  if (/[\u2010-\u2015\u2212]/.test(text)) return `typographic dash "${text}"`;
  if (text === '…') return 'typographic ellipsis "…"';
  const code = 'U+' + text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  return `unexpected character ${/\p{C}/u.test(text) ? code : text}`;
}

/** The parser's cursor over a source's tokens. */
export class Tokens {
  readonly #tokens: Token[] = [];
  #position = 0;

  constructor(readonly source: Source) {}

  /** Reads every token. Call it first. */
  *read(): Steps<void> {
    const { text } = this.source;
    if (text.length > MAX_SOURCE_LENGTH) this.fail('source too large: the limit is 2 MB', 0);
    for (const token of tokenize(text)) {
      if (token.unclosed) this.fail(`unclosed ${token.kind}`, token.start);
      if (token.kind === 'invalid') this.fail(describeInvalid(token.text), token.start);
      if (token.kind !== 'comment') this.#tokens.push(token);
      yield token.start;
    }
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#position + ahead, this.#tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.#position++;
    return token;
  }

  /** Whether the operator or keyword `text` comes next. */
  sees(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  /** How far ahead the token is that follows the one at `ahead`, or its closing bracket if it opens one. */
  past(ahead: number): number {
    let open = 0;
    do open += depthChange(this.peek(ahead++));
    while (open > 0 && !this.sees('', ahead));
    return ahead;
  }

  accept(text: string): boolean {
    return this.sees(text) && !!this.next();
  }

  expect(text: string): Token {
    return this.sees(text) ? this.next() : this.expected(`"${text}"`);
  }

  expected(what: string): never {
    const { kind, text, start } = this.peek();
    if (kind === 'end') {
      this.fail(`expected ${what}, got the end of the input`, this.source.text.trimEnd().length);
    }
    const found = kind === 'string' && text[0] !== '}' ? 'a string' : `"${text.slice(0, 40)}"`;
    this.fail(`expected ${what}, got ${found}`, start);
  }

  fail(message: string, offset: number, hint?: string): never {
    throw new SimiaError(message, hint, { source: this.source, offset });
  }
}
