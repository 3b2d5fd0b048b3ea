/** Divides text into tokens, by a grammar. It never fails, and takes linear time. */
import type { Grammar, Rule, Token, TokenKind } from './grammar.js';

export type Scanner = (text: string) => Token[];

const SPACE = /\s*/y;
const WORD = /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u;
const WORD_ENDS = '(?![\\p{L}\\p{M}\\p{N}_])';

const COMMON_RULES: readonly Rule[] = [
  { kind: 'name', match: /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy },
  { kind: 'number', match: /0x\w*|(?:\d[\d_]*(?:\.\d[\d_]*)?|\.\d+)(?:e[+-]\d)?\w*/iy },
  { kind: 'operator', match: /\.{2,3}|\+\+|--|:=|[-+*/%=!<>&|^~]=?/y },
  { kind: 'punctuation', match: /[^]/uy },
];

/** The source of a pattern for exactly this text, and not for the start of a longer word. */
function literally(text: string): string {
  return (
    text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&') + (/[\p{L}\p{N}_]$/u.test(text) ? WORD_ENDS : '')
  );
}

/** A rule for the line comments that start with `mark`. */
export function lineComment(mark: string): Rule {
  return { kind: 'comment', match: new RegExp(`${literally(mark)}.*`, 'uy') };
}

/** A rule for the keywords that are more than a word, such as `set!`. The longest wins. */
function oddKeywords(keywords: readonly string[]): Rule[] {
  const odd = keywords.filter((word) => !WORD.test(word)).sort((a, b) => b.length - a.length);
  const match = new RegExp(odd.map(literally).join('|'), 'uy');
  return odd.length ? [{ kind: 'keyword', match }] : [];
}

/** A string or comment that has been opened. `stops` finds its escapes, its end and its code. */
interface Quote {
  readonly kind: TokenKind;
  readonly stops: RegExp;
}

function openQuote({ kind, close, isRaw, isOneLine, interpolation }: Rule, mark = ''): Quote {
  const end = close!.replace('$1', mark) + (isOneLine ? '|(?=\\n)|(?![^])' : '');
  const source = `(${end})|(${interpolation ?? '[]'})${isRaw ? '' : '|\\\\[^]'}`;
  return { kind, stops: new RegExp(source, 'gm') };
}

function isValue(token: Token | undefined): boolean {
  if (!token || token.kind === 'keyword') return /^(this|self|end)$/.test(token?.text ?? '');
  if (token.kind === 'operator') return token.text === '++' || token.text === '--';
  return token.kind !== 'punctuation' || ')]}'.includes(token.text);
}

export function createScanner(grammar: Grammar): Scanner {
  const fold = (word: string): string => (grammar.ignoresCase ? word.toLowerCase() : word);
  const reserved = new Map<string, TokenKind>();
  for (const word of grammar.keywords) reserved.set(fold(word), 'keyword');
  for (const word of grammar.constants ?? []) reserved.set(fold(word), 'constant');
  const rules = [
    ...grammar.rules,
    ...(grammar.comment ? [lineComment(grammar.comment)] : []),
    ...oddKeywords(grammar.keywords),
    ...COMMON_RULES,
  ];

  return (text) => {
    const tokens: Token[] = [];
    /** For each open brace, the string that it interrupts, if any. */
    const braces: (Quote | undefined)[] = [];
    /** The last token that is no comment. */
    let previous: Token | undefined;

    function readQuoted(quote: Quote, start: number, from: number): Token {
      const { kind, stops } = quote;
      stops.lastIndex = from;
      for (let stop; (stop = stops.exec(text));) {
        const [, end, code] = stop;
        if (code) braces.push(quote);
        if (code || end !== undefined)
          return { kind, text: text.slice(start, stops.lastIndex), start };
      }
      return { kind, text: text.slice(start), start, unclosed: true };
    }

    function read(start: number): Token {
      const interrupted = text[start] === '}' && braces.pop();
      if (interrupted) return readQuoted(interrupted, start, start + 1);
      let found!: RegExpExecArray | null;
      const rule = rules.find(({ match, isOperand }) => {
        match.lastIndex = start;
        return !(isOperand && isValue(previous)) && (found = match.exec(text));
      })!;
      const [word, mark] = found!;
      if (rule.close) return readQuoted(openQuote(rule, mark), start, start + word.length);
      if (word === '{') braces.push(undefined);
      const mayBeReserved = rule.kind === 'name' && previous?.text !== '.';
      return { kind: (mayBeReserved && reserved.get(fold(word))) || rule.kind, text: word, start };
    }

    for (let end = 0; ;) {
      SPACE.lastIndex = end;
      SPACE.test(text);
      if (SPACE.lastIndex === text.length) return tokens;
      const token = read(SPACE.lastIndex);
      tokens.push(token);
      if (token.kind !== 'comment') previous = token;
      end = token.start + token.text.length;
    }
  };
}
