import { Op, type Instruction } from '../vm/bytecode.js';

/** A set of registers, as bits. */
export type Registers = bigint;

const setOf = (operands: readonly number[]): Registers =>
  operands.reduce((set, r) => (r < 0 ? set : set | (1n << BigInt(r))), 0n);

export function members(set: Registers): number[] {
  return [...set.toString(2)].reverse().flatMap((bit, register) => (bit === '1' ? register : []));
}

function reads({ op, b, c, n, args, flag, data }: Instruction): readonly number[] {
  if (op === Op.NewCell && !flag) return [];
  const usesCell = op === Op.GetCell || op === Op.SetCell || (op === Op.Update && !data);
  return [b, c, ...args, usesCell ? n : op === Op.RangeNext ? b + 2 : -1];
}

/** The registers that are set when the instruction does not jump. */
function writes({ op, a, flag }: Instruction): readonly number[] {
  return op === Op.EachNext && flag ? [a, a - 1] : [a];
}

/**
 * For each instruction, the registers whose values may yet be read. Only those are saved on
 * leaving generated code, which lets the JavaScript engine keep the others unboxed.
 */
export function liveness(code: readonly Instruction[]): Registers[] {
  const live = new Array<Registers>(code.length + 1).fill(0n);
  const [read, written] = [reads, writes].map((of) => code.map((ins) => setOf(of(ins))));
  for (let changed = true; changed;) {
    changed = false;
    for (let pc = code.length - 1; pc >= 0; pc--) {
      const { op, target } = code[pc];
      const next =
        op === Op.Jump || op === Op.Loop || op === Op.Return ? 0n : live[pc + 1] & ~written[pc];
      const needed = read[pc] | next | (live[target] ?? 0n);
      changed ||= needed !== live[pc];
      live[pc] = needed;
    }
  }
  return live;
}
