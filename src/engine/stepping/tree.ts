/** What both rewrites of the tree need. */
import { leftSpine } from '../../language/syntax/ast.js';
import type * as ast from '../../language/syntax/ast.js';
import type { Builtin } from '../../language/values/values.js';

export type Node = ast.Statement | ast.Spread | ast.Pair;

/** A call of one of the tracer's functions. A number stands for an integer. */
export function probe(at: number, callee: Builtin, ...args: (ast.Expression | number)[]): ast.Call {
  const constant = (value: ast.Literal): ast.Expression => ({ kind: 'literal', at, value });
  return {
    kind: 'call',
    at,
    callee: constant(callee),
    args: args.map((arg) => (typeof arg === 'number' ? constant(BigInt(arg)) : arg)),
  };
}

/** The fields that hold operands, in the order in which they run. */
const OPERANDS = ['callee', 'args', 'target', 'subject', 'key', 'value', 'items', 'entries'];

/** A copy of a node that has no block, with `change` applied to each of its operands. */
export function mapOperands<T extends Node>(node: T, change: (operand: Node) => Node): T {
  if (node.kind === 'literal') return node;
  if (node.kind === 'binary') {
    // A long sum would overflow the stack, if each link were a call.
    const spine = leftSpine(node);
    let left = change(spine[0].left);
    for (const link of spine) left = { ...link, left, right: change(link.right) } as Node;
    return left as T;
  }
  const copy: Record<string, unknown> = { ...(node as object) };
  for (const field of OPERANDS) {
    const operand = copy[field] as Node | Node[] | undefined;
    if (operand) copy[field] = Array.isArray(operand) ? operand.map(change) : change(operand);
  }
  return copy as T;
}
