import { indexPath } from '../syntax/ast.js';
import type * as ast from '../syntax/ast.js';
import { Op } from '../vm/bytecode.js';
import { NO_VARIABLE } from '../vm/intrinsics.js';
import type { Emitter, Jumps } from './emitter.js';
import { ARITHMETIC, borrow, operand, writesLast } from './operands.js';
import { mayAssign, registerOf, store, storePart } from './variables.js';

export function assignment(out: Emitter, node: ast.Assign): void {
  const { top } = out;
  if (node.target.kind === 'name') assignName(out, node, node.target);
  else assignPart(out, node);
  out.top = top;
}

function assignName(out: Emitter, { at, operator, value }: ast.Assign, target: ast.Name): void {
  if (operator) value = { kind: 'binary', at, operator, left: target, right: value };
  const register = registerOf(out, target);
  if (register !== undefined && mayAssign(out, target) && writesLast(value))
    out.expression(value, register);
  else store(out, target, operand(out, value));
}

/**
 * `a[i][j] = x` rebinds `a` to a version whose `[i]` is a version whose `[j]` is `x`. The variable
 * is read after the keys and the value, so that what they did to it is not undone.
 */
function assignPart(out: Emitter, { at, operator, target, value }: ast.Assign): void {
  const { root, steps } = indexPath(target);
  const unnamed = root.kind === 'name' ? undefined : operand(out, root);
  const keys = steps.map((step) => operand(out, step.key));
  let part = operand(out, value);

  const subjects = [unnamed ?? (operator || steps.length > 1 ? borrow(out, root, []) : -1)];
  for (let i = 0; i < steps.length - (operator ? 0 : 1); i++) {
    subjects.push(
      out.emit(Op.Index, steps[i].at, { a: out.reserve(), b: subjects[i], c: keys[i] }).a,
    );
  }
  if (operator) {
    const a = subjects.pop()!;
    part = out.emit(ARITHMETIC[operator]!, at, { a, b: a, c: part }).a;
  }

  const a = out.reserve();
  const changedInPlace: Jumps = [];
  for (let i = steps.length - 1; i >= (root.kind === 'name' ? 1 : 0); i--) {
    changedInPlace.push(
      out.emit(Op.SetIndex, steps[i].at, { a, b: subjects[i], c: keys[i], args: [part] }),
    );
    part = a;
  }
  if (root.kind === 'name') storePart(out, steps[0].at, root, keys[0], part);
  else out.intrinsic(at, a, NO_VARIABLE);
  out.land(changedInPlace);
}
