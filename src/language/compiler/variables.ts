/** Code to read and write a variable, wherever it lives: a register, a cell or a global. */
import type * as ast from '../syntax/ast.js';
import { toText } from '../values/text.js';
import { Op, type Instruction } from '../vm/bytecode.js';
import { IMMUTABLE } from '../vm/intrinsics.js';
import type { Emitter, Jumps } from './emitter.js';
import { inCell, type Variable } from './resolver.js';

/** The register that holds the name's value itself, if there is one. */
export function registerOf(out: Emitter, node: ast.Expression): number | undefined {
  if (node.kind !== 'name') return undefined;
  const { variable, later } = out.unit.references.get(node)!;
  const direct = variable && !inCell(variable) && !variable.volatile && !later.length;
  return direct ? out.registers.get(variable) : undefined;
}

export function mayAssign(out: Emitter, node: ast.Name): boolean {
  return !out.unit.strict || out.unit.references.get(node)!.mutable;
}

/** Emits `access` for each variable that the name may mean, so that the first one set is used. */
function eachMeaning(
  out: Emitter,
  node: ast.Name,
  access: (variable: Variable | undefined, assignable: boolean) => void,
): void {
  const { later, variable } = out.unit.references.get(node)!;
  const done: Jumps = [];
  for (const candidate of later) {
    const unset = out.emit(Op.JumpUnset, node.at, { n: out.cell(candidate) });
    access(candidate, candidate.mutable || !out.unit.strict);
    done.push(out.emit(Op.Jump, node.at));
    out.land([unset]);
  }
  access(variable, mayAssign(out, node));
  out.land(done);
}

/** With a `borrower`, the value is only looked at, so the variable can go on changing it in place. */
export function load(
  out: Emitter,
  node: ast.Name,
  a: number,
  borrower?: Instruction['borrower'],
): void {
  const { at } = node;
  eachMeaning(out, node, (variable) => {
    if (!variable) {
      const nearby = out.unit.references.get(node)!.scope;
      out.emit(Op.GetGlobal, at, { a, data: out.unit.globals.cell(node.name), nearby, borrower });
    } else if (inCell(variable))
      out.emit(Op.GetCell, at, { a, n: out.cell(variable), borrower, flag: variable.updated });
    else if (out.registers.has(variable)) out.move(at, a, out.registers.get(variable)!);
    else out.emit(Op.GetCopy, at, { a, n: out.cell(variable) });
  });
}

export function write(out: Emitter, at: number, variable: Variable, b: number): void {
  if (inCell(variable))
    out.emit(Op.SetCell, at, { b, n: out.cell(variable), flag: variable.updated });
  else out.move(at, out.registers.get(variable)!, b);
}

function refuse(out: Emitter, { at, name }: ast.Name): void {
  out.intrinsic(at, out.reserve(), IMMUTABLE, [out.constant(toText(name))]);
}

export function store(out: Emitter, node: ast.Name, b: number): void {
  const { strict, globals } = out.unit;
  eachMeaning(out, node, (variable, assignable) => {
    if (!variable)
      out.emit(Op.SetGlobal, node.at, { b, data: globals.cell(node.name), flag: strict });
    else if (assignable) write(out, node.at, variable, b);
    else refuse(out, node);
  });
}

/** `name[b] = c`. Strictness is checked as it runs, since a foreign value's members need no `mut`. */
export function storePart(out: Emitter, at: number, node: ast.Name, b: number, c: number): void {
  const { strict, globals } = out.unit;
  eachMeaning(out, node, (variable, assignable) => {
    if (!variable) out.emit(Op.Update, at, { b, c, data: globals.cell(node.name), flag: strict });
    else if (assignable) out.emit(Op.Update, at, { b, c, n: out.cell(variable) });
    else {
      const { a } = out.emit(Op.GetCell, at, {
        a: out.reserve(),
        n: out.cell(variable),
        flag: true,
      });
      const isForeign = out.emit(Op.SetIndex, at, { a, b: a, c: b, args: [c] });
      refuse(out, node);
      out.land([isForeign]);
    }
  });
}
