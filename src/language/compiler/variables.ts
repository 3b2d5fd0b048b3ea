/** Code to read and write a variable, wherever it lives: a register, a cell or a global. */
import { Op } from '../runtime/bytecode.js';
import { IMMUTABLE } from '../runtime/intrinsics.js';
import { toText } from '../runtime/text.js';
import type * as ast from '../syntax/ast.js';
import type { Emitter, Jumps } from './emitter.js';
import type { Variable } from './resolver.js';

/** The register that holds the name's value itself, if there is one. */
export function registerOf(out: Emitter, node: ast.Expression): number | undefined {
  if (node.kind !== 'name') return undefined;
  const { variable, later } = out.unit.references.get(node)!;
  const direct = variable && !variable.captured && !variable.volatile && !later.length;
  return direct ? out.registers.get(variable) : undefined;
}

export function mayAssign(out: Emitter, node: ast.Name): boolean {
  return !out.unit.strict || out.unit.references.get(node)!.mutable;
}

/** Emits `access` for each variable that the name may mean, so that the first one set is used. */
function eachMeaning(
  out: Emitter,
  node: ast.Name,
  access: (variable: Variable | undefined, mutable: boolean) => void,
): void {
  const { later, variable, mutable } = out.unit.references.get(node)!;
  const done: Jumps = [];
  for (const candidate of later) {
    const unset = out.emit(Op.JumpUnset, node.at, { c: out.capture(candidate) });
    access(candidate, candidate.mutable);
    done.push(out.emit(Op.Jump, node.at));
    out.land([unset]);
  }
  access(variable, mutable);
  out.land(done);
}

export function load(out: Emitter, node: ast.Name, a: number): void {
  const { at } = node;
  eachMeaning(out, node, (variable) => {
    const register = variable && out.registers.get(variable);
    if (!variable) {
      const nearby = out.unit.references.get(node)!.scope;
      out.emit(Op.GetGlobal, at, { a, data: out.unit.globals.cell(node.name), nearby });
    } else if (register === undefined) out.emit(Op.GetFree, at, { a, c: out.capture(variable) });
    else if (variable.captured) out.emit(Op.GetCell, at, { a, b: register });
    else out.move(at, a, register);
  });
}

export function write(out: Emitter, at: number, variable: Variable, b: number): void {
  const register = out.registers.get(variable);
  if (register === undefined) out.emit(Op.SetFree, at, { b, c: out.capture(variable) });
  else if (variable.captured) out.emit(Op.SetCell, at, { b, c: register });
  else out.move(at, register, b);
}

/** An assignment. Strictness is checked as it runs, since a foreign value's members need no `mut`. */
export function store(out: Emitter, node: ast.Name, b: number): void {
  const { at, name } = node;
  const { strict, globals } = out.unit;
  eachMeaning(out, node, (variable, mutable) => {
    if (!variable) out.emit(Op.SetGlobal, at, { b, data: globals.cell(name), flag: strict });
    else if (mutable || !strict) write(out, at, variable, b);
    else out.intrinsic(at, 0, IMMUTABLE, [out.constant(toText(name))]);
  });
}
