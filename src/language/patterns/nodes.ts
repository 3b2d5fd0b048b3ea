/** Short ways to make the nodes that patterns are rewritten into. */
import type * as ast from '../syntax/ast.js';
import type { Builtin } from '../values/values.js';

export const literal = (at: number, value: ast.Literal): ast.Expression => ({
  kind: 'literal',
  at,
  value,
});

export const name = (at: number, name: string): ast.Name => ({ kind: 'name', at, name });

export function binary(
  left: ast.Expression,
  operator: string,
  right: ast.Expression,
): ast.Expression {
  return { kind: 'binary', at: right.at, operator, left, right };
}

export function call(
  at: number,
  builtin: Builtin,
  ...args: (ast.Expression | number)[]
): ast.Expression {
  const items = args.map((arg) => (typeof arg === 'number' ? literal(at, BigInt(arg)) : arg));
  return { kind: 'call', at, callee: literal(at, builtin), args: items };
}

export function declare(
  { at, name, mutable = false }: ast.Name & { mutable?: boolean },
  value: ast.Expression,
): ast.Let {
  return { kind: 'let', at, variable: { kind: 'name', at, name, mutable }, value, exported: false };
}

export function assign(target: ast.Name | ast.Index, value: ast.Expression): ast.Assign {
  return { kind: 'assign', at: target.at, target, operator: '', value };
}

/** The first of `bodies` that passes each of its `require` statements. With one, it is just a block. */
export function firstOf(at: number, bodies: readonly ast.Block[], otherwise?: ast.Block): ast.If {
  const branches = bodies.map((body) => ({ condition: literal(at, true), body }));
  return { kind: 'if', at, branches, otherwise };
}
