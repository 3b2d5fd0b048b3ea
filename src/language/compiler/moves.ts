/**
 * Finds where a value need not be shared, so that a collection keeps its owner and can go on being
 * changed in place (see values/ownership.ts). An operand is moved if its register is never read
 * again. A value that is loaded is borrowed if it is only looked at, before anything can change it.
 */
import { Access, Builtin } from '../values/values.js';
import { ALWAYS, Op, type Instruction } from '../vm/bytecode.js';
import type { Globals } from '../vm/globals.js';
import { has, liveness } from './liveness.js';

/** How far after a load its use is looked for. */
const REACH = 24;
/** The arguments that the bits of `moved` have room for. */
const MAX_MOVED = 29;

const isLoad = ({ op }: Instruction): boolean =>
  op === Op.GetGlobal || op === Op.GetCell || op === Op.Index;

const accessOf = ({ op, data }: Instruction): Access | false =>
  op === Op.Call && data instanceof Builtin && data.access;

/** Whether it runs no function of the program's, and keeps no operand without sharing it. */
function onlyLooks(ins: Instruction): boolean {
  const { op } = ins;
  return isLoad(ins) || (op >= Op.Add && op <= Op.JumpAtLeast) || accessOf(ins) === Access.Reads;
}

function onlyCopies({ op }: Instruction): boolean {
  return op === Op.Move || op === Op.GetCopy || op === Op.Array || op === Op.Hash;
}

/** Whether it can make use of a move: it hands its operands on, or may change one. */
function takesOwner({ op }: Instruction): boolean {
  return op <= Op.SetCell || op === Op.Add || op === Op.Call;
}

/** The operand that the instruction changes in place, if that is moved to it. */
function changedBy(ins: Instruction): number | false {
  return ins.op === Op.Add ? ins.b : accessOf(ins) === Access.Changes && ins.args[0];
}

/** Strict code may refuse the assignment, and a global must then be as it was. */
function storesWhereLoaded(store: Instruction, load: Instruction): boolean {
  return load.op === Op.GetCell
    ? store.op === Op.SetCell && store.n === load.n
    : store.op === Op.SetGlobal && store.data === load.data && !store.flag;
}

/** Marks the code from `start` on. No register may be live across that place. */
export function markMoves(code: readonly Instruction[], start: number, globals: Globals): void {
  const liveAt = liveness(code, start);

  function isLastUse(register: number, { a, pc, target }: Instruction): boolean {
    return !has((register === a ? 0n : liveAt(pc)) | liveAt(target), register);
  }

  /** The built-ins that the borrowing relies on; undefined if the loaded value must be shared. */
  function borrowers(load: Instruction): Instruction['borrowed'] {
    const register = load.a;
    let builtins = ALWAYS;
    for (const ins of code.slice(load.pc, load.pc + REACH)) {
      const { op, a, b, c, args, pc } = ins;
      const isArgument = args.includes(register);
      const isUsed = b === register || c === register || isArgument;
      const isLast = isUsed && isLastUse(register, ins);
      // To call an array is only an error.
      if (op === Op.Call && isLast && !isArgument) return builtins;
      if (accessOf(ins) && b >= 0)
        builtins = [...builtins, globals.cell((ins.data as Builtin).name)];
      if (changedBy(ins) === register) {
        // As in `a = push(a, x)`, where nothing can see the variable in between.
        const givesBack = isLast && code[pc]?.b === a && storesWhereLoaded(code[pc], load);
        return givesBack ? builtins : undefined;
      }
      if (!onlyLooks(ins) && (isUsed || !onlyCopies(ins))) break;
      if (isLast) return builtins;
      if (ins.target >= 0 || a === register) break;
    }
    return undefined;
  }

  for (const ins of code.slice(start)) {
    const { b, c, args } = ins;
    const operands = takesOwner(ins) ? [b, ...args.slice(0, MAX_MOVED)] : [];
    operands.forEach((register, i) => {
      if (register < 0 || register === c || !isLastUse(register, ins)) return;
      if (operands.indexOf(register) === i && !args.includes(register, i)) ins.moved |= 1 << i;
    });
    if (isLoad(ins)) ins.borrowed ??= borrowers(ins);
  }
}
