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

/** With `isTaken`, the value is about to be changed and stored again, so it keeps its owner. */
export function load(out: Emitter, node: ast.Name, a: number, isTaken = false): void {
  const { at } = node;
  const { globals, references, strict } = out.unit;
  eachMeaning(out, node, (variable, assignable) => {
    const borrowed = isTaken && (assignable || !variable) ? [] : undefined;
    if (!variable) {
      const [data, nearby] = [globals.cell(node.name), references.get(node)!.scope];
      out.emit(Op.GetGlobal, at, { a, data, nearby, borrowed, flag: isTaken && strict });
    } else if (inCell(variable)) out.emit(Op.GetCell, at, { a, n: out.cell(variable), borrowed });
    else if (out.registers.has(variable)) out.move(at, a, out.registers.get(variable)!);
    else out.emit(Op.GetCopy, at, { a, n: out.cell(variable) });
  });
}

export function write(out: Emitter, at: number, variable: Variable, b: number): void {
  if (inCell(variable)) out.emit(Op.SetCell, at, { b, n: out.cell(variable) });
  else out.move(at, out.registers.get(variable)!, b);
}

function refuse(out: Emitter, { at, name }: ast.Name): void {
  out.intrinsic(at, out.reserve(), IMMUTABLE, [out.constant(toText(name))]);
}

/** `at` is where a global's refusal points. */
export function store(out: Emitter, node: ast.Name, b: number, at = node.at): void {
  const { strict, globals } = out.unit;
  eachMeaning(out, node, (variable, assignable) => {
    if (!variable) out.emit(Op.SetGlobal, at, { b, data: globals.cell(node.name), flag: strict });
    else if (assignable) write(out, node.at, variable, b);
    else refuse(out, node);
  });
}

/** How an `Update` names the variable, if the name surely means one global or one cell that may be assigned. */
export function placeOf(out: Emitter, node: ast.Name): Partial<Instruction> | undefined {
  const { strict, globals, references } = out.unit;
  const { variable, later } = references.get(node)!;
  if (later.length) return undefined;
  if (!variable) return { data: globals.cell(node.name), flag: strict };
  return inCell(variable) && mayAssign(out, node) ? { n: out.cell(variable) } : undefined;
}
