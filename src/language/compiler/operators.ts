/** Code for chains of operators, and for the conditions that they make. */
import { leftSpine } from '../syntax/ast.js';
import type * as ast from '../syntax/ast.js';
import { Op } from '../vm/bytecode.js';
import { OPERATORS } from '../vm/intrinsics.js';
import type { Emitter, Jumps } from './emitter.js';
import { ARITHMETIC, isInert, isLogical, operand } from './operands.js';

const ORDER: Record<string, Op | undefined> = {
  '<': Op.JumpLess,
  '<=': Op.JumpAtMost,
  '>': Op.JumpGreater,
  '>=': Op.JumpAtLeast,
};

/** Jumps when the node's truth equals `flag`, and falls through otherwise. */
export function branch(out: Emitter, node: ast.Expression, flag: boolean): Jumps {
  if (node.kind === 'unary' && node.operator === '!') return branch(out, node.value, !flag);
  if (node.kind === 'binary' && isLogical(node)) {
    const deciding = node.operator === '||';
    const spine = leftSpine(node, (link) => link.operator === node.operator);
    const early = spine.flatMap((link, i) =>
      branch(out, i ? spine[i - 1].right : link.left, deciding),
    );
    const last = branch(out, node.right, flag);
    if (deciding === flag) return early.concat(last);
    out.land(early);
    return last;
  }
  const { top } = out;
  const jumps =
    node.kind === 'binary' && isComparison(node)
      ? comparison(out, node, operand(out, node.left), flag)
      : [out.emit(Op.JumpTruthy, node.at, { b: operand(out, node), flag })];
  out.top = top;
  return jumps;
}

function isComparison({ operator }: ast.Binary): boolean {
  return !!ORDER[operator] || operator === '==' || operator === '!=';
}

/** The right operand of arithmetic or ordering. Arithmetic on either side is marked as soon used up. */
function rightOperand(out: Emitter, { left, right }: ast.Binary): number {
  const mark = (node: ast.Expression): void => {
    if (node.kind === 'binary' && ARITHMETIC[node.operator])
      out.prototype.code[out.here - 1].flag = true;
  };
  if (isInert(right)) mark(left);
  const c = operand(out, right);
  mark(right);
  return c;
}

function comparison(out: Emitter, node: ast.Binary, b: number, flag: boolean): Jumps {
  const { at, operator } = node;
  const order = ORDER[operator];
  const c = order ? rightOperand(out, node) : operand(out, node.right);
  if (order) return [out.emit(order, at, { b, c, flag })];
  if (operator === '!=') flag = !flag;
  const constant = c < 0 ? out.prototype.constants[~c] : undefined;
  if (constant === null || ['number', 'string', 'boolean'].includes(typeof constant)) {
    return [out.emit(Op.JumpSame, at, { b, c, flag })];
  }
  const a = out.reserve();
  out.emit(Op.Equal, at, { a, b, c });
  return [out.emit(Op.JumpTruthy, at, { b: a, flag })];
}

/** Turns a branch that jumps when false into a boolean. */
export function truthOf(out: Emitter, at: number, a: number, whenFalse: Jumps): void {
  out.move(at, a, out.constant(true));
  const done = out.emit(Op.Jump, at);
  out.land(whenFalse);
  out.move(at, a, out.constant(false));
  out.land([done]);
}

/** `a = b operator c`, for an operator that neither compares nor may skip `c`. */
export function operate(
  out: Emitter,
  { at, operator }: ast.Binary | ast.Assign,
  a: number,
  b: number,
  c: number,
): void {
  const op = ARITHMETIC[operator];
  if (op) out.emit(op, at, { a, b, c });
  else out.intrinsic(at, a, OPERATORS[operator], [b, c]);
}

export function chain(out: Emitter, node: ast.Binary, result: number): void {
  const spine = leftSpine(node);
  const partial = spine.length > 1 ? out.reserve() : result;
  const { top } = out;
  let b = operand(out, spine[0].left);
  for (const link of spine) {
    const { at, operator, right } = link;
    const a = link === node ? result : partial;
    if (isLogical(link)) {
      out.move(at, a, b);
      const decided = out.emit(Op.JumpTruthy, at, { b: a, flag: operator === '||' });
      out.expression(right, a);
      out.land([decided]);
    } else if (isComparison(link)) truthOf(out, at, a, comparison(out, link, b, false));
    else {
      const c = ARITHMETIC[operator] ? rightOperand(out, link) : operand(out, right);
      operate(out, link, a, b, c);
    }
    out.top = top;
    b = a;
  }
}
