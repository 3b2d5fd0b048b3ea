import { Op } from '../runtime/bytecode.js';
import { NO_VARIABLE } from '../runtime/intrinsics.js';
import { indexPath } from '../syntax/ast.js';
import type * as ast from '../syntax/ast.js';
import type { Emitter, Jumps } from './emitter.js';
import { ARITHMETIC, expression, operand, writesLast } from './expressions.js';
import { mayAssign, registerOf, store } from './variables.js';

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
    expression(out, value, register);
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

  const subjects = [unnamed ?? operand(out, root)];
  for (let i = 0; i < steps.length - (operator ? 0 : 1); i++) {
    subjects.push(
      out.emit(Op.Index, steps[i].at, { a: out.reserve(), b: subjects[i], c: keys[i] }).a,
    );
  }
  if (operator) {
    const a = subjects.pop()!;
    part = out.emit(ARITHMETIC[operator]!, at, { a, b: a, c: part }).a;
  }

  const direct = root.kind === 'name' && mayAssign(out, root) ? registerOf(out, root) : undefined;
  const result = out.reserve();
  const changedInPlace: Jumps = [];
  for (let i = steps.length - 1; i >= 0; i--) {
    const a = i === 0 ? (direct ?? result) : result;
    changedInPlace.push(
      out.emit(Op.SetIndex, steps[i].at, { a, b: subjects[i], c: keys[i], args: [part] }),
    );
    part = a;
  }
  if (root.kind === 'name') store(out, root, part);
  else out.intrinsic(at, result, NO_VARIABLE);
  out.land(changedInPlace);
}
