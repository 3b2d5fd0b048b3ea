import { indexPath } from '../syntax/ast.js';
import type * as ast from '../syntax/ast.js';
import { Op } from '../vm/bytecode.js';
import { NO_VARIABLE } from '../vm/intrinsics.js';
import type { Emitter } from './emitter.js';
import { operand, temporary, writesLast } from './operands.js';
import { operate } from './operators.js';
import { load, mayAssign, placeOf, registerOf, store } from './variables.js';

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
 * `a[i][j] = x` makes `a` its own to change, then its `[i]`, and sets the `[j]` of that. The variable
 * is read after the keys and the value, so that what they did to it is not undone.
 */
function assignPart(out: Emitter, node: ast.Assign): void {
  const { at, operator, target, value } = node;
  const { root, steps } = indexPath(target);
  const name = root.kind === 'name' ? root : undefined;
  const register = name && mayAssign(out, name) ? registerOf(out, name) : undefined;
  const whole = register ?? (name ? out.reserve() : temporary(out, root));
  const keys = steps.map((step) => operand(out, step.key));
  // In `a[i][j] = a`, the value must be shared before anything is changed.
  let part = registerOf(out, value) === whole ? temporary(out, value) : operand(out, value);
  const [c, last] = [keys.pop()!, steps.pop()!];
  const place = name && !steps.length ? placeOf(out, name) : undefined;
  if (name && register === undefined && (operator || !place)) load(out, name, whole, !place);

  let b = whole;
  if (steps.length) out.emit(Op.Own, at, { a: b, b });
  steps.forEach((step, i) => {
    b = out.emit(Op.OwnIndex, step.at, { a: out.reserve(), b, c: keys[i] }).a;
  });
  if (operator) {
    const { a } = out.emit(Op.Index, last.at, { a: out.reserve(), b, c });
    operate(out, node, a, a, part);
    part = a;
  }
  if (place) return void out.emit(Op.Update, last.at, { ...place, b: c, c: part });

  const isForeign = out.emit(Op.SetIndex, last.at, { a: b, b, c, args: [part], flag: b !== whole });
  if (!name) out.intrinsic(at, whole, NO_VARIABLE);
  else if (register === undefined) store(out, name, whole, (steps[0] ?? last).at);
  out.land([isForeign]);
}
