import { Op, type Instruction } from '../vm/bytecode.js';

/** A set of registers, as bits. */
export type Registers = bigint;

/** Registers from this one on are not followed, and count as always live. */
export const MAX_REGISTERS = 150;

const setOf = (operands: readonly number[]): Registers =>
  operands.reduce((set, r) => (r < 0 || r >= MAX_REGISTERS ? set : set | (1n << BigInt(r))), 0n);

export function has(set: Registers, register: number): boolean {
  return register >= MAX_REGISTERS || !!(set & setOf([register]));
}

function reads({ op, b, c, n, args, flag, data }: Instruction): readonly number[] {
  if (op === Op.NewCell && !flag) return [];
  const usesCell = op === Op.GetCell || op === Op.SetCell || (op === Op.Update && !data);
  return [b, c, ...args, usesCell ? n : op === Op.RangeNext ? b + 2 : -1];
}

/** The registers that are set when the instruction does not jump. */
export function writes({ op, a, flag }: Instruction): readonly number[] {
  return op === Op.EachNext && flag ? [a, a - 1] : [a];
}

/** For each instruction from `start` on, the registers whose values may yet be read. */
export function liveness(whole: readonly Instruction[], start = 0): (pc: number) => Registers {
  const code = whole.slice(start);
  const live = code.map(() => 0n);
  const liveAt = (pc: number): Registers => (pc >= start && live[pc - start]) || 0n;
  const [read, written] = [reads, writes].map((of) => code.map((ins) => setOf(of(ins))));
  for (let changed = true; changed;) {
    changed = false;
    for (let i = code.length - 1; i >= 0; i--) {
      const { op, target, pc } = code[i];
      const goesOn = op !== Op.Jump && op !== Op.Loop && op !== Op.Return;
      const needed = read[i] | (goesOn ? liveAt(pc) & ~written[i] : 0n) | liveAt(target);
      changed ||= needed !== live[i];
      live[i] = needed;
    }
  }
  return liveAt;
}
