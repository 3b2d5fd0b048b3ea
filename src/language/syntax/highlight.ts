import { tokenize, type Token } from './lexer.js';

/** A run of text and the name of its colour; plain text has none. */
export interface Span {
  readonly text: string;
  readonly style?: string;
}

/** Longer text is left plain, since it is coloured again on every key. */
export const MAX_HIGHLIGHTED = 50_000;

function styleOf({ kind, text, start }: Token, next: Token): string | undefined {
  // As a name, `match` is followed by an operator, a bracket that touches it, or a block.
  const opensValue =
    next.kind === 'operator'
      ? /[[(]/.test(next.text) && next.start > start + 5
      : next.text && next.text !== 'in';
  if (text === 'match' && opensValue && !next.startsLine) return 'keyword';
  if (kind === 'name') return next.text === '(' ? 'function' : undefined;
  if (kind === 'keyword' && /^(true|false|nil)$/.test(text)) return 'constant';
  return kind === 'operator' && /[()[\]{},;:]/.test(text) ? undefined : kind;
}

/** Splits source into spans that join up to the same text. */
export function highlight(text: string): Span[] {
  const spans: Span[] = [];
  let done = 0;
  const tokens = text.length > MAX_HIGHLIGHTED ? [] : [...tokenize(text)];
  for (let i = 0; i < tokens.length - 1; i++) {
    const token = tokens[i];
    const style = styleOf(token, tokens[i + 1]);
    if (!style) continue;
    spans.push({ text: text.slice(done, token.start) }, { text: token.text, style });
    done = token.start + token.text.length;
  }
  return [...spans, { text: text.slice(done) }].filter((span) => span.text);
}
