/**
 * Finds the parts that need not be shared although a variable holds them while their collection
 * changes, as `p` in `let p = points[i]; points[i].x += 1; p.y`. Sharing would cost a copy of the
 * record. It is needless if no field is read from the variable after that field may have been set.
 * compiler/moves.ts finds the simpler cases, which the VM needs too.
 */
import { has, type Registers } from '../compiler/liveness.js';
import { Access, Builtin } from '../values/values.js';
import { Op, type Instruction } from '../vm/bytecode.js';
import type { Global } from '../vm/globals.js';
import { calledGlobal } from './calls.js';

/** How far after a load its uses are looked for. */
const REACH = 120;

/** A variable's own collection is no part, so only the later steps of a path can change one. */
function changesPart(code: readonly Instruction[], { op, flag, pc }: Instruction): boolean {
  return op === Op.SetIndex ? flag : op === Op.OwnIndex && code[pc - 2].op === Op.OwnIndex;
}

/** The built-ins that the lending relies on; undefined if the part must be shared. */
function borrowers(
  code: readonly Instruction[],
  liveAt: (pc: number) => Registers,
  { a: register, pc: start }: Instruction,
): Global[] | undefined {
  const builtins: Global[] = [];
  const changed = new Set<string>();
  let lastLanding = start;
  for (const ins of code.slice(start, start + REACH)) {
    const { op, b, c, args, right, data, target, pc } = ins;
    if (!has(liveAt(pc - 1), register)) {
      if (pc > lastLanding) return builtins;
      continue;
    }
    const field = typeof right === 'string' ? right : undefined;
    const readsOldField = op === Op.Index && field !== undefined && !changed.has(field);
    if (b === register ? !readsOldField : c === register || args.includes(register)) break;
    if (op === Op.Loop) break;
    if (op === Op.Call) {
      if (!(data instanceof Builtin && data.access === Access.Reads)) break;
      const callee = calledGlobal(code, ins);
      if (callee) builtins.push(callee);
      else if (b >= 0) break;
    }
    if (changesPart(code, ins)) {
      if (field === undefined) break;
      changed.add(field);
    }
    if (has(liveAt(target), register)) lastLanding = Math.max(lastLanding, target);
  }
  return undefined;
}

/** Marks the loads among `part`, which is some of `code`. */
export function lendParts(
  part: readonly Instruction[],
  code: readonly Instruction[],
  liveAt: (pc: number) => Registers,
): void {
  for (const ins of part) if (ins.op === Op.Index) ins.borrowed ??= borrowers(code, liveAt, ins);
}
