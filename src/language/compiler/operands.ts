/** Getting an expression's value to where an instruction can read it, with as few moves as can be. */
import type * as ast from '../syntax/ast.js';
import { wrap } from '../values/integers.js';
import { toText } from '../values/text.js';
import { Binding, Float, type Value } from '../values/values.js';
import { Op } from '../vm/bytecode.js';
import type { Emitter } from './emitter.js';
import { load, registerOf } from './variables.js';

export const ARITHMETIC: Record<string, Op | undefined> = {
  '+': Op.Add,
  '-': Op.Subtract,
  '*': Op.Multiply,
  '/': Op.Divide,
  '%': Op.Remainder,
};

/** The borrower that an operator is: unlike a built-in, it cannot be redeclared. */
const OPERATOR: { readonly binding: Binding } = { binding: Binding.Undeclared };

export function isLogical({ operator }: ast.Binary): boolean {
  return operator === '&&' || operator === '||';
}

export function literal(value: ast.Literal): Value {
  if (typeof value === 'bigint') return wrap(value);
  if (typeof value === 'number') return new Float(value);
  return typeof value === 'string' ? toText(value) : value;
}

/** An operand for the value: a constant, the variable's own register, or a newly reserved one. */
export function operand(out: Emitter, node: ast.Expression): number {
  if (node.kind === 'literal') return out.constant(literal(node.value));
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

/** An operand whose value is only looked at, right after the `later` operands are computed. */
export function borrow(
  out: Emitter,
  node: ast.Expression,
  later: ast.Expression[],
  borrower = OPERATOR,
): number {
  if (
    node.kind !== 'name' ||
    registerOf(out, node) !== undefined ||
    !later.every((other) => isInert(other))
  )
    return operand(out, node);
  const register = out.reserve();
  load(out, node, register, borrower);
  return register;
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
