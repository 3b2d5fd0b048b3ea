import type { Token } from './lexer.js';
import type { Tokens } from './tokens.js';

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', e: '\x1b' };
const INTEGER = /^(0x[\da-f]+|0b[01]+|\d+)$/i;
const FLOAT = /^\d+(\.\d+)?(e[+-]?\d+)?$/i;

/** The value of a number token. The sign matters because the lowest integer has no opposite. */
export function readNumber(tokens: Tokens, token: Token, negated: boolean): bigint | number {
  const digits = token.text.replaceAll('_', '');
  if (!INTEGER.test(digits)) {
    if (!FLOAT.test(digits)) tokens.fail(`malformed number ${digits.slice(0, 40)}`, token.start);
    return negated ? -digits : +digits;
  }
  // Reading a million digits as a bigint would take seconds.
  const magnitude = +digits < 2e19 ? BigInt(digits) : 1n << 64n;
  let value = negated ? -magnitude : magnitude;
  // In hexadecimal or binary all 64 bits may be written, as a mask's are.
  if (/[xb]/i.test(digits) && !(magnitude >> 64n)) value = BigInt.asIntN(64, value);
  if (BigInt.asIntN(64, value) !== value) {
    tokens.fail('integer too large for 64 bits', token.start);
  }
  return value;
}

/** Whether a number is a code point, and no surrogate. */
export function isCharacter(code: number): boolean {
  return (code >= 0 && code < 0xd800) || (code > 0xdfff && code <= 0x10ffff);
}

/** The text of a string token, without its delimiters and with its escapes applied. */
export function readString(tokens: Tokens, token: Token): string {
  const body = token.text.slice(1, token.text.endsWith('{') ? -2 : -1);
  return body.replace(
    /\\(?:u\{([\da-fA-F]+)\}|([ntre"“”\\#]))/g,
    (escape, hex: string | undefined, letter: string, at: number) => {
      if (!hex) return ESCAPES[letter] ?? letter;
      const code = parseInt(hex, 16);
      if (!isCharacter(code)) {
        tokens.fail(`${escape} is not a Unicode character`, token.start + 1 + at);
      }
      return String.fromCodePoint(code);
    },
  );
}

/** A name without the invisible characters that copying from a page can leave in it. */
export function readName(token: Token): string {
  return token.text.replace(/[\u200b-\u200d\u2060\ufeff]/g, '').normalize();
}
