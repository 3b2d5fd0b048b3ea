/** The syntax tree. `at` is the offset that an error in the node points to. */

/** Only code that patterns are rewritten into has an object: a built-in to call. */
export type Literal = bigint | number | string | boolean | null | object;

interface Node<Kind> {
  readonly kind: Kind;
  readonly at: number;
}

export interface Name extends Node<'name'> {
  readonly name: string;
}

/** The place where a variable is introduced. */
export interface Declaration extends Name {
  readonly mutable: boolean;
  /** With this the name is a hidden one, and the pattern takes its value apart. */
  readonly pattern?: Expression;
}

export interface Spread extends Node<'spread'> {
  readonly value: Expression;
}

export type Item = Expression | Spread;

export interface Pair extends Node<'pair'> {
  readonly key: Expression;
  readonly value: Expression;
}

export interface Binary extends Node<'binary'> {
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Index extends Node<'index'> {
  readonly subject: Expression;
  readonly key: Expression;
}

export interface Call extends Node<'call'> {
  readonly callee: Expression;
  readonly args: readonly Item[];
}

export interface Assign extends Node<'assign'> {
  /** Until patterns are rewritten it may be an array or a hash. */
  readonly target: Expression;
  /** The `+` of `+=`; empty for `=`. */
  readonly operator: string;
  readonly value: Expression;
}

export interface Fn extends Node<'fn'> {
  readonly name?: string;
  readonly parameters: readonly Declaration[];
  readonly body: Block;
  readonly end: number;
}

export interface If extends Node<'if'> {
  readonly branches: readonly { readonly condition: Expression; readonly body: Block }[];
  readonly otherwise?: Block;
  /** If it was a `match`: a pattern that fits every value, though other arms follow it. */
  readonly catchAll?: Name;
}

/** With variables, `head` is what they walk; without, it is the condition, if any. */
export interface For extends Node<'for'> {
  readonly variables: readonly Declaration[];
  readonly head?: Expression;
  /** Its condition, as in `for [a, b] in seen`, looks like a pattern. */
  readonly isAmbiguous?: boolean;
  readonly body: Block;
}

export interface Hash extends Node<'hash'> {
  readonly entries: readonly (Pair | Spread)[];
}

/** Its patterns are read as expressions. ../patterns rewrites it, so the compiler never sees one. */
export interface Match extends Node<'match'> {
  readonly subject: Expression;
  readonly arms: readonly { pattern: Expression; guard?: Expression; body: Block }[];
}

export type Expression =
  | Match
  | Name
  | Binary
  | Index
  | Call
  | Assign
  | Fn
  | If
  | For
  | Hash
  /** An integer is a `bigint` here, and a float a `number`. */
  | (Node<'literal'> & { readonly value: Literal })
  | (Node<'template' | 'array'> & { readonly items: readonly Item[] })
  | (Node<'unary'> & { readonly operator: string; readonly value: Expression })
  | (Node<'import'> & { readonly specifier: string });

export interface Let extends Node<'let'> {
  readonly variable: Declaration;
  readonly value: Expression;
  readonly exported: boolean;
  /** It declares a global, though it stands in a block. */
  readonly isGlobal?: boolean;
}

export type Statement =
  | Expression
  | Let
  | (Node<'return'> & { readonly value?: Expression })
  /** Made for patterns: unless its value is truthy, the `if` around it goes on to its next branch. */
  | (Node<'require'> & { readonly value: Expression })
  | Node<'break'>
  | Node<'continue'>;

export type Block = readonly Statement[];

/** The operators down the left side of a chain, innermost first, so that a long sum needs no recursion. */
export function leftSpine(node: Binary, includes = (_: Binary): boolean => true): Binary[] {
  const spine = [node];
  for (let left = node.left; left.kind === 'binary' && includes(left); left = left.left) {
    spine.push(left);
  }
  return spine.reverse();
}

/** Splits `a[i].k` into `a` and its index steps, outermost last. */
export function indexPath(target: Expression): { root: Expression; steps: Index[] } {
  const steps: Index[] = [];
  for (; target.kind === 'index'; target = target.subject) steps.unshift(target);
  return { root: target, steps };
}
