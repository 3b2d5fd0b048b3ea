import type { Value } from '../values/values.js';
import type { Prototype } from '../vm/bytecode.js';
import { members, type Registers } from './liveness.js';

/**
 * Names for the things that one generated function refers to. No text of the program goes into
 * the code: but for integers, `true`, `false` and `null`, a value is passed in, and named by index.
 */
export class Writer {
  readonly references: unknown[] = [];
  #saved: Registers = 0n;

  constructor(
    readonly prototype: Prototype,
    readonly live: readonly Registers[],
    /** The instruction after the last that is compiled. */
    readonly end: number,
    /** The registers with a twin, `f0` for `r0`, in which a float is kept without a box. */
    readonly twinned: ReadonlySet<number>,
  ) {}

  refer(value: unknown): string {
    const known = this.references.indexOf(value);
    return `k${known < 0 ? this.references.push(value) - 1 : known}`;
  }

  /** The operand's value, if it is a constant. */
  constant(operand: number): Value | undefined {
    return operand < 0 ? this.prototype.constants[~operand] : undefined;
  }

  operand(operand: number): string {
    const value = this.constant(operand);
    if (this.twinned.has(operand)) return `box(r${operand},f${operand})`;
    if (value === undefined) return `r${operand}`;
    return typeof value === 'number' || typeof value === 'boolean' || value === null
      ? `(${value})`
      : this.refer(value);
  }

  operands(operands: readonly number[]): string {
    return operands.map((operand) => this.operand(operand)).join();
  }

  /** Hands this call to the VM, which goes on from `pc`. */
  leave(pc: number, marked = pc): string {
    this.#saved |= this.live[pc];
    return `{pc=${marked};break exit}`;
  }

  /** The same, for an instruction whose operands are not as expected. */
  miss(pc: number): string {
    return this.leave(pc, ~pc);
  }

  /**
   * Where every `leave` leads. An engine throws its optimised code away the first time that it
   * reaches a call, so there is only this one.
   */
  exit(): string {
    const saved: string[] = [];
    for (const register of members(this.#saved)) saved[register] = this.operand(register);
    return `return save(fiber,self,pc,[${Array.from(saved, (name = 'null') => name).join()}]);`;
  }

  jump(target: number): string {
    return target < this.end ? `break b${target};` : this.leave(target);
  }
}

/** A test of a value's class. Where one place sees one class, this is quicker than `instanceof`. */
export function is(value: string, kind: 'Closure' | 'Float' | 'List'): string {
  return `${value}?.constructor===${kind}`;
}
