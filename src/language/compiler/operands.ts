/** Getting an expression's value to where an instruction can read it, with as few moves as can be. */
import type * as ast from '../syntax/ast.js';
import { negate } from '../values/arithmetic.js';
import { wrap } from '../values/integers.js';
import { List, SMALL_LIST } from '../values/list.js';
import { intern, toText } from '../values/text.js';
import { Float, numeric, type Value } from '../values/values.js';
import { Op } from '../vm/bytecode.js';
import type { Emitter } from './emitter.js';
import { registerOf } from './variables.js';

export const ARITHMETIC: Record<string, Op | undefined> = {
  '+': Op.Add,
  '-': Op.Subtract,
  '*': Op.Multiply,
  '/': Op.Divide,
  '%': Op.Remainder,
};

export function isLogical({ operator }: ast.Binary): boolean {
  return operator === '&&' || operator === '||';
}

export function literal(value: ast.Literal): Value {
  if (typeof value === 'bigint') return wrap(value);
  if (typeof value === 'number') return new Float(value);
  return typeof value === 'string' ? toText(intern(value)) : (value as Value);
}

/** The value of a literal, a negative number, or a short array of those, which need be made only once. */
export function constantOf(node: ast.Item, depth = 2): Value | undefined {
  if (node.kind === 'literal') return literal(node.value);
  if (node.kind === 'unary' && node.operator === '-' && node.value.kind === 'literal') {
    const value = literal(node.value.value);
    return numeric(value) === undefined ? undefined : negate(value);
  }
  if (node.kind !== 'array' || !depth || !node.items.length || node.items.length > SMALL_LIST)
    return undefined;
  const items = node.items.map((item) => constantOf(item, depth - 1));
  return items.includes(undefined) ? undefined : new List(items as Value[]);
}

/** An operand for the value: a constant, the variable's own register, or a newly reserved one. */
export function operand(out: Emitter, node: ast.Expression): number {
  const constant = constantOf(node);
  if (constant !== undefined) return out.constant(constant);
  return registerOf(out, node) ?? temporary(out, node);
}

/** Whether the node surely neither pauses nor runs code that could assign. */
export function isInert(node: ast.Expression, depth = 4): boolean {
  if (node.kind === 'name' || node.kind === 'literal') return true;
  const parts =
    node.kind === 'index'
      ? [node.subject, node.key]
      : node.kind === 'binary' && ARITHMETIC[node.operator]
        ? [node.left, node.right]
        : undefined;
  return depth > 0 && !!parts?.every((part) => isInert(part, depth - 1));
}

export function temporary(out: Emitter, node: ast.Expression): number {
  const register = out.reserve();
  out.expression(node, register);
  return register;
}

/** Whether the node's code writes its result only after reading all that it needs. */
export function writesLast(node: ast.Expression): boolean {
  if (node.kind === 'binary') return !isLogical(node);
  return (
    node.kind === 'call' || node.kind === 'index' || node.kind === 'literal' || node.kind === 'name'
  );
}
