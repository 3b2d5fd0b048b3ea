import type * as ast from '../syntax/ast.js';

/** The names that a pattern, or a plain declaration, introduces. */
export function namesIn(node: ast.Item | ast.Pair): string[] {
  switch (node.kind) {
    case 'name': {
      const { pattern } = node as ast.Declaration;
      return pattern ? namesIn(pattern).filter((name) => name !== '_') : [node.name];
    }
    case 'array':
      return node.items.flatMap(namesIn);
    case 'hash':
      return node.entries.flatMap(namesIn);
    case 'pair':
    case 'spread':
      return namesIn(node.value);
    default:
      return [];
  }
}

/** Which names are declared at a place, by the resolver's rules. It decides what `for [a, b] in x` means. */
export class Scope {
  readonly #parent?: Scope;
  readonly #isFunction: boolean;
  readonly #declared: Set<string>;
  /** Those that the block declares anywhere, which a function inside it can use. */
  readonly #all: Set<string>;

  constructor(
    parent: Scope | undefined,
    given: Iterable<string>,
    body: ast.Block,
    isFunction = false,
  ) {
    this.#parent = parent;
    this.#isFunction = isFunction;
    this.#declared = new Set(given);
    this.#all = new Set(
      body.flatMap((node) => (node.kind === 'let' ? namesIn(node.variable) : [])),
    );
  }

  declare(variable: ast.Declaration): void {
    for (const name of namesIn(variable)) this.#declared.add(name);
  }

  has(name: string, isFromFunction = false): boolean {
    if (this.#declared.has(name) || (isFromFunction && this.#all.has(name))) return true;
    return !!this.#parent?.has(name, isFromFunction || this.#isFunction);
  }
}
