import type { Source } from '../syntax/source.js';
import type { Key } from '../values/hash.js';
import type { Closure, Value } from '../values/values.js';
import type { Global } from './globals.js';
import type { Caller } from './task.js';

/**
 * `a` is the register written. `b`, `c` and `args` are operands: a register, or, when negative,
 * the constant at `~operand`. Cell `n` is in that register, or, when negative, is the closure's
 * cell `~n`. A conditional jump goes to `target` when its test equals `flag`. Rarer operations,
 * such as spreading and `import`, are calls of the functions in intrinsics.ts.
 */
export const enum Op {
  Move, //          a = b
  GetGlobal, //     a = the global in data; flag: it is borrowed only if it is `mut`
  SetGlobal, //     the global in data = b; flag: it must be `mut`
  DefineGlobal, //  declare the global in data as b; flag: it is `mut`
  NewCell, //       a = a cell that holds b if flag, else nothing yet
  GetCell, //       a = the contents of cell n
  GetCopy, //       a = the closure's copy of a variable that never changes, which is kept as cell n is
  SetCell, //       the contents of cell n = b
  Update, //        [b] = c in the global in data, or else in cell n; flag: the global must be `mut`
  Add, //           a = b + c; flag: only the next operator reads it, so the box of a float can be reused
  Subtract, //      a = b - c
  Multiply, //      a = b * c
  Divide, //        a = b / c
  Remainder, //     a = b % c
  Negate, //        a = -b
  Equal, //         a = b == c; may suspend
  Jump, //          always, and only forwards
  JumpTruthy, //    test b
  JumpSame, //      test b == c, where c is a constant that `===` can compare
  JumpLess, //      test b < c
  JumpAtMost, //    test b <= c
  JumpGreater, //   test b > c
  JumpAtLeast, //   test b >= c
  JumpUnset, //     jump if cell n holds nothing yet
  Loop, //          jump back to target, spending n fuel; b and c: those of the RangeNext there, if any
  RangeStart, //    a = the step from b to c
  RangeNext, //     jump if b == c; else a = b, and b advances by the step in register b+2
  EachStart, //     a = b, checked to be a collection
  EachNext, //      a = the item of b at position c, which advances, or jump; flag: register a-1 = its key
  Array, //         a = [args]
  Hash, //          a = a hash of the keys in data and the values in args
  Index, //         a = b[c]
  Own, //           a = b as it may be changed, where b is a (see values/ownership.ts)
  OwnIndex, //      a = b[c] as it may be changed, where b may be
  SetIndex, //      a = b with [c] set to args[0], where b is a; flag: b may be changed; jump if b is foreign
  Closure, //       a = a closure of the prototype in data; args: its cells and copies, named as n is
  Call, //          a = b(args); may suspend
  Return, //        return b
  Resume, //        the only instruction of a task's frame
}

/** The operands of arithmetic and comparison, or the subject of an index, as the compiled tier should expect them. */
export const enum Seen {
  /** Or, for an index, an array. */
  Integers = 0,
  LeftFloat = 1,
  RightFloat = 2,
  Other = 4,
  Text = 5,
}

const NO_OPERANDS: readonly number[] = [];
/** What a load is `borrowed` under, if it relies on no built-in. */
export const ALWAYS: readonly Global[] = [];
const NO_SHAPES: readonly Key[][] = [];

/** One shape for every instruction, so that the interpreter's loads stay monomorphic. */
export class Instruction {
  target = -1;
  /** The index after its own. */
  pc = 0;
  /** The instruction there, and the one at `target`. `link` sets them. */
  next: Instruction = this;
  jump: Instruction = this;
  flag = false;
  n = 0;
  /** The values of `b` and `c`, where they are constants. */
  left: Value = null;
  right: Value = null;
  args = NO_OPERANDS;
  data: unknown = undefined;
  /** The operands that are never read again, as bits: `b`, and then `args`. */
  moved = 0;
  /** For a load whose value need not be shared, for as long as none of these built-ins is redeclared. */
  borrowed: readonly Global[] | undefined = undefined;
  /** For a constant key: the shapes of the records that the VM has seen here. */
  shapes: readonly Key[][] = NO_SHAPES;
  /** What the VM last saw here, other than two integers. */
  seen = Seen.Integers;
  /** How often generated code met other operands than it expected. */
  misses = 0;
  /** For a loop, as for a prototype. */
  compiled: Compiled | undefined = undefined;
  heat = 0;
  /** For a global: the local names in scope, to suggest one if it is misspelt. */
  nearby: { names(): string[] } | undefined = undefined;

  constructor(
    readonly op: Op,
    /** The offset in the source that an error here points to. */
    readonly at: number,
    readonly a = -1,
    readonly b = -1,
    readonly c = -1,
  ) {}
}

/** Generated JavaScript for a function or a loop. It gives `undefined` after unwinding. */
export type Compiled = (
  fiber: Caller,
  self: Closure,
  depth: number,
  ...registers: unknown[]
) => Value | undefined;

/** The code of a function, which its closures share. */
export class Prototype {
  readonly code: Instruction[] = [];
  readonly constants: Value[] = [];
  registers = 1;
  /** Set for a built-in written in simia, whose frames errors do not point into. */
  signature: string | undefined = undefined;
  compiled: Compiled | undefined = undefined;
  heat = 0;

  constructor(
    readonly source: Source,
    /** Empty for a file's top level, which traces leave out. */
    readonly name: string,
    readonly arity: number,
    readonly text: string,
  ) {}

  /** Call it when the code is complete. Following pointers is quicker than indexing. */
  link(): void {
    const { code } = this;
    for (const ins of code) {
      ins.next = code[ins.pc] ?? ins;
      // Most have the target -1, and reading a negative index is slow.
      ins.jump = (ins.target >= 0 && code[ins.target]) || ins;
    }
  }
}
