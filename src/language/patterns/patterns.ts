/**
 * Rewrites patterns and `match` into plain `let`, `if` and index nodes, so that the resolver, the
 * compiler and both tiers need know nothing of them. Only a program that has one downloads this.
 */
import { SimiaError } from '../errors.js';
import { leftSpine } from '../syntax/ast.js';
import type * as ast from '../syntax/ast.js';
import { depthChange, tokenize } from '../syntax/lexer.js';
import type { Source } from '../syntax/source.js';
import type { Steps } from '../syntax/steps.js';
import { Destructuring, REQUIRE, type Access, type Check, type Context } from './destructuring.js';
import { MISFIT, NO_ARM } from './intrinsics.js';
import { readingOf, splitHead } from './loop-head.js';
import { assign, call, declare, firstOf, literal, name } from './nodes.js';
import { namesIn, Scope } from './scopes.js';

/** How much of a pattern an error shows. */
const SHOWN = 80;

const isPlainArray = (node: ast.Expression): node is ast.Expression & { items: ast.Expression[] } =>
  node.kind === 'array' && node.items.every(({ kind }) => kind !== 'spread');

class Lowering implements Context {
  readonly #source: Source;
  #scope: Scope;
  #count = 0;

  constructor(source: Source, scope: Scope) {
    this.#source = source;
    this.#scope = scope;
  }

  hidden(at: number): ast.Name {
    return name(at, `$part${this.#count++}`);
  }

  fail(message: string, offset: number, hint?: string): never {
    throw new SimiaError(message, hint, { source: this.#source, offset });
  }

  /** A top-level pattern's hidden names go in a block, so that only its own become globals. */
  topLevel(node: ast.Statement): ast.Statement {
    const statements = this.#statement(node);
    if (node.kind !== 'let' || !node.variable.pattern) return statements[0];
    const { at, exported } = node;
    const isOwn = (each: ast.Statement): each is ast.Let =>
      each.kind === 'let' && each.variable.name[0] !== '$';
    return firstOf(at, [
      statements.map((each) => (isOwn(each) ? { ...each, exported, isGlobal: true } : each)),
    ]);
  }

  expression(node: ast.Expression): ast.Expression {
    switch (node.kind) {
      case 'name':
        return 'mutable' in node
          ? this.fail('mut is only for a name that is being declared', node.at)
          : node;
      case 'binary': {
        const spine = leftSpine(node);
        const link = (left: ast.Expression, each: ast.Binary): ast.Expression => ({
          ...each,
          left,
          right: this.expression(each.right),
        });
        return spine.reduce(link, this.expression(spine[0].left));
      }
      case 'index':
        return { ...node, subject: this.expression(node.subject), key: this.expression(node.key) };
      case 'call':
        return { ...node, callee: this.expression(node.callee), args: this.#items(node.args) };
      case 'array':
      case 'template':
        return { ...node, items: this.#items(node.items) };
      case 'hash':
        return { ...node, entries: this.#items(node.entries) };
      case 'unary':
        return { ...node, value: this.expression(node.value) };
      case 'assign':
        return this.#assignment(node);
      case 'fn':
        return { ...node, body: this.#block(node.body, node.parameters, true) };
      case 'if': {
        const branches = node.branches.map(({ condition, body }) => ({
          condition: this.expression(condition),
          body: this.#block(body),
        }));
        return { ...node, branches, otherwise: node.otherwise && this.#block(node.otherwise) };
      }
      case 'for':
        return this.#loop(node);
      case 'match':
        return this.#match(node);
      default:
        return node;
    }
  }

  #items<T extends ast.Item | ast.Pair>(items: readonly T[]): T[] {
    return items.map((item: ast.Item | ast.Pair) => {
      if (item.kind === 'pair')
        return { ...item, key: this.expression(item.key), value: this.expression(item.value) };
      return item.kind === 'spread'
        ? { ...item, value: this.expression(item.value) }
        : this.expression(item);
    }) as T[];
  }

  #statement(node: ast.Statement): ast.Statement[] {
    if (node.kind === 'break' || node.kind === 'continue') return [node];
    if (node.kind === 'return' || node.kind === 'require')
      return [node.value ? { ...node, value: this.expression(node.value) } : node];
    if (node.kind !== 'let') return [this.expression(node)];
    const value = this.expression(node.value);
    const { pattern } = node.variable;
    const statements = pattern ? this.#bind(this.#insist(pattern, value)) : [{ ...node, value }];
    this.#scope.declare(node.variable);
    return statements;
  }

  /** `given` are its parameters or loop variables. One that is a pattern has a hidden name, which is taken apart first. */
  #block(body: ast.Block, given: readonly ast.Declaration[] = [], isFunction = false): ast.Block {
    const outer = this.#scope;
    this.#scope = new Scope(outer, given.flatMap(namesIn), body, isFunction);
    const parts = given.map(({ at, name: hidden, pattern }) =>
      pattern ? this.#bind(this.#insist(pattern, name(at, hidden))) : [],
    );
    // Loops, here and in `#match`, keep the stack shallow enough for the deepest nesting.
    for (const node of body) parts.push(this.#statement(node));
    this.#scope = outer;
    return parts.flat();
  }

  /** Takes apart a value that must fit. */
  #insist(pattern: ast.Expression, value: ast.Expression, isAssignment = false): Destructuring {
    const check: Check = (test, need) => {
      const { at } = test;
      const misfit = call(at, MISFIT, whole(), literal(at, text), literal(at, need));
      const condition = { kind: 'unary', at, operator: '!', value: test } as const;
      return { kind: 'if', at, branches: [{ condition, body: [misfit] }] };
    };
    const text = this.#textOf(pattern);
    const parts = new Destructuring(this, check, isAssignment);
    let whole: Access;
    if (
      isPlainArray(pattern) &&
      isPlainArray(value) &&
      pattern.items.length === value.items.length
    ) {
      // As in `[a, b] = [b, a]`: no array is made, unless an error is to show it.
      const held = value.items.map((item) => parts.hold(item));
      whole = () => ({ kind: 'array', at: value.at, items: held.map((item) => item()) });
      pattern.items.forEach((item, i) => parts.take(item, held[i]));
    } else {
      whole =
        value.kind === 'name' && value.name[0] === '$' ? () => ({ ...value }) : parts.hold(value);
      parts.take(pattern, whole);
    }
    return parts;
  }

  /** The tests, and then a `let` for each name. */
  #bind({ statements, targets }: Destructuring): ast.Statement[] {
    const seen = new Set<string>();
    const lets = (targets as [ast.Name, Access][]).map(([target, part]) => {
      if (seen.has(target.name))
        this.fail(
          `${target.name} is in this pattern twice`,
          target.at,
          'For a part that is not needed, write _.',
        );
      seen.add(target.name);
      return declare(target, part());
    });
    return [...statements, ...lets];
  }

  #assignment(node: ast.Assign): ast.Expression {
    const { at, target } = node;
    const value = this.expression(node.value);
    if (target.kind === 'name' || target.kind === 'index')
      return { ...node, target: this.expression(target), value };
    const { statements, targets } = this.#insist(target, value, true);
    const stores = targets.map(([each, part]) =>
      assign(this.expression(each) as typeof each, part()),
    );
    return firstOf(at, [[...statements, ...stores]]);
  }

  #loop(node: ast.For): ast.For {
    let { variables, head, isAmbiguous } = node;
    const split = head && !variables.length && splitHead(head);
    const reading = split && readingOf(split.pattern, this.#scope);
    if (split && reading === 'pattern') {
      variables = [{ ...this.hidden(split.pattern.at), mutable: false, pattern: split.pattern }];
      head = split.items;
    } else if (split && reading === 'either')
      isAmbiguous = !this.#source.text.slice(node.at, split.pattern.at).includes('(');
    return {
      ...node,
      variables,
      isAmbiguous,
      head: head && this.expression(head),
      body: this.#block(node.body, variables),
    };
  }

  #match({ at, subject, arms }: ast.Match): ast.Expression {
    const hidden = this.hidden(at);
    const start = declare(hidden, this.expression(subject));
    const outer = this.#scope;
    const bodies: ast.Block[] = [];
    for (const { pattern, guard, body } of arms) {
      const parts = new Destructuring(this, REQUIRE);
      parts.take(pattern, () => ({ ...hidden }));
      this.#scope = new Scope(
        outer,
        parts.targets.flatMap(([target]) => namesIn(target)),
        [],
      );
      const tests = this.#bind(parts).concat(guard ? REQUIRE(this.expression(guard), '') : []);
      const block = this.#block(body);
      // In a block of its own, its `let` cannot be taken for a name that the guard uses.
      bodies.push(tests.concat(guard || !block.length ? firstOf(at, [block]) : block));
      this.#scope = outer;
    }
    const catchAll = arms
      .slice(0, -1)
      .find(({ pattern, guard }) => pattern.kind === 'name' && !guard)?.pattern as
      ast.Name | undefined;
    return firstOf(at, [
      [start, { ...firstOf(at, bodies, [call(at, NO_ARM, { ...hidden })]), catchAll }],
    ]);
  }

  #textOf({ at }: ast.Expression): string {
    const text = this.#source.text.slice(at, at + SHOWN).replace(/\s+/g, ' ');
    let depth = 0;
    for (const token of tokenize(text))
      if (!(depth += depthChange(token))) return text.slice(0, token.start + 1);
    return `${text}…`;
  }
}

/** `declared` are the session's globals. A step is a top-level statement. */
export function* lower(program: ast.Block, source: Source, declared: string[]): Steps<ast.Block> {
  const lowering = new Lowering(source, new Scope(undefined, declared, program));
  const lowered: ast.Statement[] = [];
  for (const node of program) {
    lowered.push(lowering.topLevel(node));
    yield node.at;
  }
  return lowered;
}
