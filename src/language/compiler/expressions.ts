/** Code for any expression. Calls are compiled here, and each larger kind in a file of its own. */
import type * as ast from '../syntax/ast.js';
import type { Value } from '../values/values.js';
import { Op } from '../vm/bytecode.js';
import * as intrinsics from '../vm/intrinsics.js';
import { assignment } from './assignment.js';
import { array, hash } from './collections.js';
import type { Emitter } from './emitter.js';
import { constantOf, operand } from './operands.js';
import { branch, chain, truthOf } from './operators.js';
import { closure, conditional, loop } from './statements.js';
import { load } from './variables.js';

/** Computes the node into register `a`. */
export function expression(out: Emitter, node: ast.Expression, a: number): void {
  const { top } = out;
  const { at } = node;
  const constant = constantOf(node);
  if (constant !== undefined) return out.move(at, a, out.constant(constant));
  switch (node.kind) {
    case 'name':
      load(out, node, a);
      break;
    case 'unary':
      if (node.operator === '!') truthOf(out, at, a, branch(out, node, false));
      else if (node.operator === '~')
        out.intrinsic(at, a, intrinsics.COMPLEMENT, [operand(out, node.value)]);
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
        b: operand(out, node.subject),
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
    case 'for':
    case 'assign':
      if (node.kind === 'for') loop(out, node);
      else assignment(out, node);
      out.unit.isSuspect ||= node.kind === 'assign';
      out.move(at, a, out.constant(null));
  }
  out.top = top;
}

function call(out: Emitter, { at, callee, args }: ast.Call, a: number): void {
  const { globals, references } = out.unit;
  const reference = callee.kind === 'name' ? references.get(callee)! : undefined;
  const name =
    reference && !reference.variable && !reference.later.length ? (callee as ast.Name).name : '';
  // The compiled tier guesses that a built-in's name still means the built-in.
  const data = callee.kind === 'literal' ? (callee.value as Value) : globals.library.get(name);
  const b = data && globals.library.fixed ? out.constant(data) : operand(out, callee);
  if (args.some((arg) => arg.kind === 'spread')) {
    const list = out.reserve();
    array(out, at, args, list);
    out.intrinsic(at, a, intrinsics.APPLY, [b, list]);
    return;
  }
  const operands = (args as ast.Expression[]).map((arg) => operand(out, arg));
  out.emit(Op.Call, at, { a, b, data, args: operands });
}
