/** Where statements begin and end. The tree has only the offsets that errors point to. */
import type * as ast from '../../language/syntax/ast.js';
import { depthChange, tokenize, type Token } from '../../language/syntax/lexer.js';
import type { Steps } from '../../language/syntax/steps.js';

/** A stretch of the source. */
export interface Extent {
  readonly start: number;
  readonly end: number;
  /** Of its start. */
  readonly line: number;
}

/** How many of the rising numbers are at most `limit`. */
function countUpTo(numbers: readonly number[], limit: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The offset of a node's first token, but for any parentheses. */
function firstOffset(node: ast.Statement | ast.Spread): number {
  for (;;) {
    if (node.kind === 'binary') node = node.left;
    else if (node.kind === 'index') node = node.subject;
    else if (node.kind === 'assign') node = node.target;
    else if (node.kind !== 'call') return node.at;
    // What is piped into a call comes before it.
    else node = node.args[0]?.at < node.callee.at ? node.args[0] : node.callee;
  }
}

export class Extents {
  readonly #tokens: Token[] = [];
  readonly #starts: number[] = [];
  /** For each token, the index of the last one of the brackets that it opens, or else its own. */
  readonly #closers: number[] = [];
  readonly #lineStarts = [0];

  *read(text: string): Steps<this> {
    for (const { index } of text.matchAll(/\n/g)) this.#lineStarts.push(index + 1);
    const open: number[] = [];
    for (const token of tokenize(text)) {
      if (token.kind === 'comment') continue;
      const index = this.#tokens.push(token) - 1;
      this.#starts.push(token.start);
      this.#closers.push(index);
      const change = depthChange(token);
      if (change > 0) open.push(index);
      else if (change < 0) this.#closers[open.pop()!] = index;
      yield token.start;
    }
    return this;
  }

  lineAt(offset: number): number {
    return countUpTo(this.#lineStarts, offset);
  }

  startOf(node: ast.Statement): number {
    let index = this.#indexAt(firstOffset(node));
    while (this.#tokens[index - 1]?.text === '(') index--;
    return this.#starts[index];
  }

  /** All of a statement. `limit` is where whatever follows it in its block starts. */
  whole(node: ast.Statement, limit = Infinity): Extent {
    const first = this.#indexAt(this.startOf(node));
    let last = this.#closers[first];
    for (let next; (next = this.#tokens[last + 1]); last = this.#closers[last + 1]) {
      const isOver = next.kind === 'end' || next.text === ';' || depthChange(next) < 0;
      if (isOver || next.start >= limit) break;
    }
    return this.#between(first, this.#tokens[last].text === ',' ? last - 1 : last);
  }

  /** From the word at `start` up to the block that follows it, as in `for x in xs`. */
  head(start: number): Extent {
    const first = this.#indexAt(start);
    let last = first;
    while (!this.#opensBlock(last + 1)) last = this.#closers[last + 1];
    return this.#between(first, last);
  }

  /** The same for the `if` before a condition. */
  headAround(condition: ast.Expression): Extent {
    return this.head(this.#starts[this.#indexAt(this.startOf(condition)) - 1]);
  }

  /** Braces are a hash where an operand is due. After `for` they may be a pattern too. */
  #opensBlock(index: number): boolean {
    const { kind, text } = this.#tokens[index];
    if (text !== '{') return kind === 'end';
    const before = this.#tokens[index - 1];
    if (before.text === 'for') return !/^(in|,)$/.test(this.#tokens[this.#closers[index] + 1].text);
    return before.kind === 'operator' ? depthChange(before) < 0 : !/^(if|in)$/.test(before.text);
  }

  #indexAt(offset: number): number {
    return countUpTo(this.#starts, offset) - 1;
  }

  #between(first: number, last: number): Extent {
    const start = this.#starts[first];
    const end = this.#starts[last] + this.#tokens[last].text.length;
    return { start, end, line: this.lineAt(start) };
  }
}
