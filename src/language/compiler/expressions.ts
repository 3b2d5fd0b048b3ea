/** Code for the expressions that only compute a value. */
import type * as ast from '../syntax/ast.js';
import type { Key } from '../values/hash.js';
import { wrap } from '../values/integers.js';
import { toText } from '../values/text.js';
import { Binding, Float, toKey, type Value } from '../values/values.js';
import { Op } from '../vm/bytecode.js';
import * as intrinsics from '../vm/intrinsics.js';
import { assignment } from './assignment.js';
import type { Emitter } from './emitter.js';
import { ARITHMETIC, branch, chain, isLogical, truthOf } from './operators.js';
import { closure, conditional, loop } from './statements.js';
import { load, registerOf } from './variables.js';

/** The built-ins that keep nothing of their first argument itself. */
const BORROWERS = /^(len|get|first|last)$/;
const OPERATOR: { readonly binding: Binding } = { binding: Binding.Undeclared };

function literal(value: ast.Literal): Value {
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
  expression(out, node, register);
  return register;
}

/** Whether the node's code writes its result only after reading all that it needs. */
export function writesLast(node: ast.Expression): boolean {
  if (node.kind === 'binary') return !isLogical(node);
  return (
    node.kind === 'call' || node.kind === 'index' || node.kind === 'literal' || node.kind === 'name'
  );
}

/** Computes the node into register `a`. */
export function expression(out: Emitter, node: ast.Expression, a: number): void {
  const { top } = out;
  const { at } = node;
  switch (node.kind) {
    case 'literal':
      out.move(at, a, operand(out, node));
      break;
    case 'name':
      load(out, node, a);
      break;
    case 'unary':
      if (node.operator === '!') truthOf(out, at, a, branch(out, node, false));
      else out.emit(Op.Negate, at, { a, b: operand(out, node.value) });
      break;
    case 'binary':
      chain(out, node, a);
      break;
    case 'template': {
      const parts = (node.items as ast.Expression[]).filter(
        (part) => part.kind !== 'literal' || part.value !== '',
      );
      out.intrinsic(
        at,
        a,
        intrinsics.INTERPOLATE,
        parts.map((part) => operand(out, part)),
      );
      break;
    }
    case 'array':
      array(out, at, node.items, a);
      break;
    case 'hash':
      hash(out, node, a);
      break;
    case 'index':
      out.emit(Op.Index, at, {
        a,
        b: borrow(out, node.subject, [node.key]),
        c: operand(out, node.key),
      });
      break;
    case 'call':
      call(out, node, a);
      break;
    case 'import':
      out.intrinsic(at, a, intrinsics.importer(node.specifier, out.unit.source));
      break;
    case 'fn':
      closure(out, node, a);
      break;
    case 'if':
      conditional(out, node, a);
      break;
    default:
      if (node.kind === 'for') loop(out, node);
      else assignment(out, node);
      out.move(at, a, out.constant(null));
  }
  out.top = top;
}

function array(out: Emitter, at: number, items: readonly ast.Item[], a: number): void {
  const { top } = out;
  let started = false;
  let args: number[] = [];
  const flush = (): void => {
    if (!started) out.emit(Op.Array, at, { a, args });
    else if (args.length) {
      const more = out.reserve();
      out.emit(Op.Array, at, { a: more, args });
      out.emit(Op.Add, at, { a, b: a, c: more });
    }
    [started, args, out.top] = [true, [], top];
  };
  for (const item of items) {
    if (item.kind === 'spread') {
      flush();
      out.intrinsic(item.at, a, intrinsics.SPREAD_ARRAY, [a, operand(out, item.value)]);
    } else args.push(operand(out, item));
  }
  flush();
}

/** Leading entries with distinct constant keys are built at once; the rest are added one by one. */
function hash(out: Emitter, { at, entries }: ast.Hash, a: number): void {
  const { top } = out;
  const keys = new Set<Key>();
  const args: number[] = [];
  for (const entry of entries) {
    if (entry.kind !== 'pair' || entry.key.kind !== 'literal') break;
    const { value } = entry.key;
    if (value === null || typeof value === 'number' || keys.has(toKey(literal(value)))) break;
    keys.add(toKey(literal(value)));
    args.push(operand(out, entry.value));
  }
  out.emit(Op.Hash, at, { a, args, data: [...keys] });
  for (const entry of entries.slice(args.length)) {
    out.top = top;
    if (entry.kind === 'spread') {
      out.intrinsic(entry.at, a, intrinsics.SPREAD_HASH, [a, operand(out, entry.value)]);
    } else {
      const c = operand(out, entry.key);
      out.land([
        out.emit(Op.SetIndex, entry.at, { a, b: a, c, args: [operand(out, entry.value)] }),
      ]);
    }
  }
}

function call(out: Emitter, { at, callee, args }: ast.Call, a: number): void {
  const { globals, references } = out.unit;
  const reference = callee.kind === 'name' ? references.get(callee)! : undefined;
  const name =
    reference && !reference.variable && !reference.later.length ? (callee as ast.Name).name : '';
  // The compiled tier guesses that a built-in's name still means the built-in.
  const data = globals.library.get(name);
  const b = data && globals.library.fixed ? out.constant(data) : operand(out, callee);
  if (args.some((arg) => arg.kind === 'spread')) {
    const list = out.reserve();
    array(out, at, args, list);
    out.intrinsic(at, a, intrinsics.APPLY, [b, list]);
    return;
  }
  const operands = (args as ast.Expression[]).map((arg, i, all) =>
    i === 0 && BORROWERS.test(name)
      ? borrow(out, arg, all.slice(1), globals.cell(name))
      : operand(out, arg),
  );
  out.emit(Op.Call, at, { a, b, data, args: operands });
}
