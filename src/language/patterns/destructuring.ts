/**
 * One pattern as plain statements. The parser reads a pattern as the expression that it looks like,
 * and this decides what that means: the tests that a value must pass, and the names that get its parts.
 */
import type * as ast from '../syntax/ast.js';
import { leftSpine } from '../syntax/ast.js';
import * as intrinsics from './intrinsics.js';
import { assign, binary, call, declare, firstOf, literal } from './nodes.js';

/** Makes a new node at each use, since the resolver tells the uses of a name apart by their nodes. */
export type Access = () => ast.Expression;

export type Target = ast.Name | ast.Index;

export interface Context {
  /** A name that no program can write. */
  hidden(at: number): ast.Name;
  /** Rewrites the patterns in an ordinary expression, such as a key. */
  expression(node: ast.Expression): ast.Expression;
  fail(message: string, at: number, hint?: string): never;
}

/** A statement that goes no further unless `test` holds. `need` says in a sentence what it asks. */
export type Check = (test: ast.Expression, need: string) => ast.Statement;

export const REQUIRE: Check = (value) => ({ kind: 'require', at: value.at, value });

const isSmallInteger = (node: ast.Expression): node is ast.Expression & { value: bigint } =>
  node.kind === 'literal' &&
  typeof node.value === 'bigint' &&
  Number.isSafeInteger(Number(node.value));

const isRange = (node: ast.Expression): node is ast.Binary =>
  node.kind === 'binary' && node.operator === '..';

const elements = (count: number): string => `${count} element${count === 1 ? '' : 's'}`;

/** The parts of `1..3 | 5`, which as an expression is `1..(3 | 5)`. */
function alternativesOf(node: ast.Expression): ast.Expression[] {
  if (node.kind !== 'binary' || !/^(\||\.\.)$/.test(node.operator)) return [node];
  const spine = leftSpine(node, ({ operator }) => /^(\||\.\.)$/.test(operator));
  const parts = [spine[0].left];
  for (const link of spine) {
    const [first, ...others] = alternativesOf(link.right);
    parts.push(isRange(link) ? { ...link, left: parts.pop()!, right: first } : first);
    for (const other of others) parts.push(other);
  }
  return parts;
}

export class Destructuring {
  /** The tests, and the hidden names that they use. Nothing of the program's changes until all have run. */
  readonly statements: ast.Statement[] = [];
  /** Each name, or in an assignment each element or member too, with its part of the value. */
  readonly targets: [Target, Access][] = [];
  readonly #context: Context;
  readonly #check: Check;
  readonly #isAssignment: boolean;

  constructor(context: Context, check: Check, isAssignment = false) {
    this.#context = context;
    this.#check = check;
    this.#isAssignment = isAssignment;
  }

  /** Keeps a value under a hidden name. */
  hold(value: ast.Expression, mutable = false): Access {
    const hidden = this.#context.hidden(value.at);
    this.statements.push(declare({ ...hidden, mutable }, value));
    return () => ({ ...hidden });
  }

  take(pattern: ast.Expression, value: Access): void {
    if (pattern.kind === 'name') {
      if (pattern.name !== '_') this.targets.push([pattern, value]);
    } else if (pattern.kind === 'index' && this.#isAssignment) this.targets.push([pattern, value]);
    else if (pattern.kind === 'array') this.#array(pattern.at, pattern.items, this.#held(value));
    else if (pattern.kind === 'hash') this.#hash(pattern, this.#held(value));
    else this.#alternatives(pattern.at, alternativesOf(pattern), value);
  }

  #held(value: Access): Access {
    return value().kind === 'name' ? value : this.hold(value());
  }

  #require(test: ast.Expression, need: string): void {
    this.statements.push(this.#check(test, need));
  }

  #rest({ at, value: pattern }: ast.Spread, value: Access): void {
    if (pattern.kind !== 'name' && pattern.kind !== 'index')
      this.#context.fail('only a name can follow ... in a pattern', at);
    this.take(pattern, value);
  }

  #array(at: number, items: readonly ast.Item[], value: Access): void {
    const [rest, second] = items.filter((item) => item.kind === 'spread');
    if (second) this.#context.fail('a pattern can have only one ...', second.at);
    const count = items.length - (rest ? 1 : 0);
    this.#require(
      call(at, rest ? intrinsics.HAS_AT_LEAST : intrinsics.HAS_LENGTH, value(), count),
      `This needs an array of ${rest ? 'at least ' : ''}${elements(count)}.`,
    );
    const before = rest ? items.indexOf(rest) : count;
    items.forEach((item, i) => {
      if (item.kind === 'spread')
        this.#rest(item, () => call(at, intrinsics.BETWEEN, value(), before, count - before));
      else if (i > before)
        this.take(item, () => call(at, intrinsics.FROM_END, value(), items.length - i));
      else
        this.take(item, () => ({
          kind: 'index',
          at,
          subject: value(),
          key: literal(at, BigInt(i)),
        }));
    });
  }

  #hash({ at, entries }: ast.Hash, value: Access): void {
    this.#require(call(at, intrinsics.HAS_MEMBERS, value()), 'This needs a hash.');
    const keys: Access[] = [];
    for (const entry of entries) {
      if (entry.kind === 'spread') {
        if (entry !== entries.at(-1))
          this.#context.fail('in a hash pattern, ... comes last', entry.at);
        this.#rest(entry, () => call(at, intrinsics.WITHOUT, value(), ...keys.map((key) => key())));
        continue;
      }
      const { key: written, value: pattern } = entry;
      const key =
        written.kind === 'literal' ? () => written : this.hold(this.#context.expression(written));
      const part: Access = () => ({ kind: 'index', at: entry.at, subject: value(), key: key() });
      keys.push(key);
      // A missing key reads as nil, which fails any test but that for nil.
      const mayBeNil =
        pattern.kind === 'literal' ? pattern.value === null : !/array|hash/.test(pattern.kind);
      const isThere = binary(
        binary(part(), '!=', literal(at, null)),
        '||',
        call(entry.at, intrinsics.HAS_KEY, value(), key()),
      );
      if (mayBeNil)
        this.#require(
          isThere,
          `This needs ${written.kind === 'literal' ? `the key ${written.value}` : 'the key that this gives. A key that is a word goes in quotes'}.`,
        );
      this.take(pattern, part);
    }
  }

  /** The test for a literal or a range. */
  #test(pattern: ast.Expression, value: Access): ast.Expression {
    if (pattern.kind === 'literal') return binary(value(), '==', pattern);
    if (!isRange(pattern)) {
      const hint =
        'A pattern is a name, a literal, a range, an array or a hash. For alternatives write 1 | 2, and for any other test: n if n > 2';
      this.#context.fail('this cannot be part of a pattern', pattern.at, hint);
    }
    const { at, left, right } = pattern;
    if ([left, right].some((end) => end.kind === 'literal' && typeof end.value !== 'bigint'))
      this.#context.fail(
        'a range is of integers',
        at,
        'For other values, write: x if x >= low && x < high',
      );
    if (isSmallInteger(left) && isSmallInteger(right) && left.value <= right.value)
      return call(at, intrinsics.WITHIN, value(), left, right);
    return binary(value(), 'in', this.#context.expression(pattern));
  }

  #alternatives(at: number, patterns: ast.Expression[], part: Access): void {
    const need = 'This part is different.';
    const value = patterns.length > 1 ? this.#held(part) : part;
    if (!patterns.some(({ kind }) => /^(name|array|hash)$/.test(kind))) {
      const tests = patterns.map((pattern) => this.#test(pattern, value));
      return this.#require(
        tests.reduce((any, test) => binary(any, '||', test)),
        need,
      );
    }
    if (this.#isAssignment) this.#context.fail('an assignment cannot have alternatives', at);
    // Whichever fits hands its parts on through hidden names.
    const holders = new Map<string, Access>();
    const bodies = patterns.map((pattern, i) => {
      const inner = new Destructuring(this.#context, REQUIRE);
      inner.take(pattern, value);
      const targets = inner.targets as [ast.Name, Access][];
      for (const [target] of i ? [] : targets) {
        holders.set(target.name, this.hold(literal(at, null), true));
        this.targets.push([target, holders.get(target.name)!]);
      }
      const names = new Set(targets.map(([target]) => target.name));
      if (names.size !== holders.size || [...names].some((each) => !holders.has(each)))
        this.#context.fail(
          'every alternative of a pattern must have the same names',
          pattern.at,
          'A name in a pattern is a new one. To compare with variables, write: n if n in [a, b]',
        );
      const handing = targets.map(([target, access]) =>
        assign(holders.get(target.name)!() as ast.Name, access()),
      );
      return [...inner.statements, ...handing, literal(at, true)];
    });
    this.#require(firstOf(at, bodies), need);
  }
}
