/** What describes a language, closely enough to colour and indent it. */

export type TokenKind =
  'name' | 'keyword' | 'constant' | 'number' | 'string' | 'comment' | 'operator' | 'punctuation';

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
  /** A string or comment that may go on over lines, and that the text ends inside. */
  readonly unclosed?: boolean;
}

/** A kind of token. To keep scanning linear, `match` must not read far and then fail. */
export interface Rule {
  readonly kind: TokenKind;
  /** A sticky pattern for the token, or with `close` for its opening. */
  readonly match: RegExp;
  /** The source of a pattern that ends the token. `$1` is what the first group of `match` took. */
  readonly close?: string;
  /** A backslash escapes nothing. */
  readonly isRaw?: boolean;
  /** Left open, it ends with its line. */
  readonly isOneLine?: boolean;
  /** The source of a pattern that starts code inside the string. A brace ends the code. */
  readonly interpolation?: string;
  /** It cannot follow a value: there, a slash divides. */
  readonly isOperand?: boolean;
}

export interface Grammar {
  /** In lower case, the usual one first. */
  readonly names: readonly string[];
  readonly keywords: readonly string[];
  readonly constants?: readonly string[];
  readonly ignoresCase?: boolean;
  /** What starts a line comment. */
  readonly comment?: string;
  /** Tried in order, before line comments, words, numbers and operators. */
  readonly rules: readonly Rule[];
  /** One level of indentation, for code that has none yet. Two spaces by default. */
  readonly indentUnit?: string;
  /** A block starts at a colon, and lasts while its lines are indented. */
  readonly hasIndentedBlocks?: boolean;
  /** 1 if a token opens a block, and -1 if it closes one. `statement` has the tokens before it. */
  blockChange?(token: Token, statement: readonly Token[]): number;
  /** The words that line up with the start of their block, such as `else` and `end`. */
  readonly outdented?: readonly string[];
  /** Whether an entry with nothing left open still needs another line. `code` has no comments. */
  continues?(code: readonly Token[]): boolean;
}
