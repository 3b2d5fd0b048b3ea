/** Code for blocks, control flow and functions. */
import { HAS_EFFECT } from '../diagnostics/effects.js';
import { SimiaError } from '../errors.js';
import type * as ast from '../syntax/ast.js';
import { Op, Prototype } from '../vm/bytecode.js';
import { assignment } from './assignment.js';
import { Emitter, type Jumps } from './emitter.js';
import { markMoves } from './moves.js';
import { operand, temporary, writesLast } from './operands.js';
import { branch } from './operators.js';
import { inCell, type Scope } from './resolver.js';
import { write } from './variables.js';

/** Where a block's value goes: a register, nowhere, or back to the caller. */
type Destination = number | 'discard' | 'return';

function deliverNil(out: Emitter, at: number, to: Destination): void {
  if (to === 'return') out.emit(Op.Return, at, { b: out.constant(null) });
  else if (to !== 'discard') out.move(at, to, out.constant(null));
}

/** `given` are the parameters or loop variables, which are already in the topmost registers. */
export function block(
  out: Emitter,
  at: number,
  body: ast.Block,
  to: Destination,
  given: readonly ast.Declaration[] = [],
): void {
  const { top } = out;
  const scope = out.unit.scopes.get(body);
  given.forEach(({ name }, i) =>
    out.registers.set(scope!.variables.get(name)!, top - given.length + i),
  );
  for (const variable of scope?.variables.values() ?? []) {
    if (!inCell(variable)) continue;
    const filled = out.registers.get(variable);
    const a = filled ?? out.reserve();
    out.registers.set(variable, a);
    out.emit(Op.NewCell, at, { a, b: a, flag: filled !== undefined });
  }
  for (const node of body) statement(out, node, scope, node === body.at(-1) ? to : 'discard');
  if (!body.length) deliverNil(out, at, to);
  out.top = top;
}

function statement(
  out: Emitter,
  node: ast.Statement,
  scope: Scope | undefined,
  to: Destination,
): void {
  const { top } = out;
  const { at } = node;
  switch (node.kind) {
    case 'let':
      declaration(out, node, scope);
      deliverNil(out, at, to);
      return;
    case 'return':
      if (node.value) statement(out, node.value, scope, 'return');
      else deliverNil(out, at, 'return');
      break;
    case 'break':
    case 'continue':
      if (!out.loop) {
        throw new SimiaError(`${node.kind} outside a loop`, undefined, {
          source: out.unit.source,
          offset: at,
        });
      }
      out.loop[`${node.kind}s`].push(out.emit(Op.Jump, at));
      break;
    case 'require':
      out.skips.push(...branch(out, node.value, false));
      break;
    case 'if':
      conditional(out, node, to);
      break;
    case 'for':
    case 'assign':
      if (node.kind === 'for') loop(out, node);
      else assignment(out, node);
      deliverNil(out, at, to);
      break;
    default:
      if (to === 'discard' && node.kind === 'call' && node.callee.kind === 'name') {
        const { name } = node.callee;
        out.unit.isSuspect ||= !HAS_EFFECT.test(name) && !!out.unit.globals.library.get(name);
      }
      if (to === 'return') out.emit(Op.Return, at, { b: operand(out, node) });
      else out.expression(node, to === 'discard' ? out.reserve() : to);
  }
  out.top = top;
}

/** Leaves a new local's register reserved. */
function declaration(
  out: Emitter,
  { at, variable: { name, mutable }, value, exported }: ast.Let,
  scope?: Scope,
): void {
  const { top } = out;
  const variable = scope?.variables.get(name);
  if (!variable) {
    const data = out.unit.globals.cell(name);
    data.exported ||= exported;
    out.emit(Op.DefineGlobal, at, { b: operand(out, value), data, flag: mutable });
  } else if (!out.registers.has(variable)) {
    out.registers.set(variable, temporary(out, value));
    return;
  } else if (!inCell(variable) && writesLast(value))
    out.expression(value, out.registers.get(variable)!);
  else write(out, at, variable, operand(out, value));
  out.top = top;
}

export function conditional(
  out: Emitter,
  { at, branches, otherwise }: ast.If,
  to: Destination,
): void {
  const done: Jumps = [];
  const { skips: outer } = out;
  for (const { condition, body } of branches) {
    const isAlways = condition.kind === 'literal' && condition.value === true;
    const skip = (out.skips = isAlways ? [] : branch(out, condition, false));
    block(out, at, body, to);
    const more = otherwise || to !== 'discard' || body !== branches.at(-1)!.body;
    if (more && to !== 'return') done.push(out.emit(Op.Jump, at));
    out.land(skip);
  }
  out.skips = outer;
  if (otherwise) block(out, at, otherwise, to);
  else deliverNil(out, at, to);
  out.land(done);
}

/** Sets up the registers that a `for … in` walks with, and emits the step that starts each turn. */
function walk(out: Emitter, head: ast.Expression, pair: boolean): Jumps {
  const { at } = head;
  if (head.kind === 'binary' && head.operator === '..' && !pair) {
    const b = temporary(out, head.left);
    const c = temporary(out, head.right);
    out.emit(Op.RangeStart, at, { a: out.reserve(), b, c });
    return [out.emit(Op.RangeNext, at, { a: out.reserve(), b, c })];
  }
  const b = temporary(out, head);
  const c = out.reserve();
  out.emit(Op.EachStart, at, { a: b, b });
  out.move(at, c, out.constant(0));
  if (pair) out.reserve();
  return [out.emit(Op.EachNext, at, { a: out.reserve(), b, c, flag: pair })];
}

export function loop(out: Emitter, { at, variables, head, body }: ast.For): void {
  const { top, loop: outer } = out;
  let target = out.here;
  let breaks: Jumps = [];
  if (variables.length) {
    breaks = walk(out, head!, variables.length > 1);
    target = out.here - 1;
  } else if (head) breaks = branch(out, head, false);

  out.loop = { breaks, continues: [] };
  block(out, at, body, 'discard', variables);
  out.land(out.loop.continues);
  out.top -= variables.length;
  const first = out.prototype.code[target];
  const range = first?.op === Op.RangeNext ? { b: first.b, c: first.c } : {};
  out.emit(Op.Loop, at, { ...range, target, n: out.here - target + 1 });
  out.land(breaks);
  [out.top, out.loop] = [top, outer];
}

export function closure(
  out: Emitter,
  { at, end, name = 'fn', parameters, body }: ast.Fn,
  a: number,
): void {
  const { source } = out.unit;
  const data = new Prototype(source, name, parameters.length, source.text.slice(at, end));
  const inner = new Emitter(out.unit, data);
  parameters.forEach(() => inner.reserve());
  block(inner, at, body, 'return', parameters);
  markMoves(data.code, 0, out.unit.globals);
  data.link();
  const args = [...inner.captured.keys()].map((variable) => out.cell(variable));
  out.emit(Op.Closure, at, { a, args, data });
}
