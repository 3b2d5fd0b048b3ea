import type { Expression } from '../syntax/ast.js';
import type { Source } from '../syntax/source.js';
import type { Builtin, Value } from '../values/values.js';
import { Instruction, Op, type Prototype } from '../vm/bytecode.js';
import type { Globals } from '../vm/globals.js';
import type { Resolution, Variable } from './resolver.js';

/** What all the functions of one source share. */
export interface Unit extends Resolution {
  readonly source: Source;
  readonly globals: Globals;
  readonly strict: boolean;
  /** The function of expressions.ts. It calls the other files, which reach it through here. */
  expression(out: Emitter, node: Expression, a: number): void;
}

/** Forward jumps that wait for their target. */
export type Jumps = Instruction[];

/** Builds one function's bytecode. Registers are handed out and taken back as a stack. */
export class Emitter {
  /** The first free register. */
  top = 0;
  readonly registers = new Map<Variable, number>();
  /** The variables of enclosing functions that this one uses, by cell number. */
  readonly captured = new Map<Variable, number>();
  loop: { breaks: Jumps; continues: Jumps } | undefined;
  /** The jumps past the branch of an `if` that is being compiled. */
  skips: Jumps = [];
  readonly #constants = new Map<Value, number>();

  constructor(
    readonly unit: Unit,
    readonly prototype: Prototype,
  ) {}

  get here(): number {
    return this.prototype.code.length;
  }

  reserve(): number {
    this.prototype.registers = Math.max(this.prototype.registers, this.top + 1);
    return this.top++;
  }

  constant(value: Value): number {
    let index = this.#constants.get(value);
    if (index === undefined)
      this.#constants.set(value, (index = this.prototype.constants.push(value) - 1));
    return ~index;
  }

  /** Where a variable's cell, or its value if it needs none, is: in a register, or, as a negative number, in the closure. */
  cell(variable: Variable): number {
    const register = this.registers.get(variable);
    if (register !== undefined) return register;
    if (!this.captured.has(variable)) this.captured.set(variable, this.captured.size);
    return ~this.captured.get(variable)!;
  }

  emit(op: Op, at: number, fields: Partial<Instruction> = {}): Instruction {
    const { code, constants } = this.prototype;
    const instruction = Object.assign(new Instruction(op, at), fields);
    // Reading a negative index is slow, and a register's complement is one.
    if (instruction.b < 0) instruction.left = constants[~instruction.b] ?? null;
    if (instruction.c < 0) instruction.right = constants[~instruction.c] ?? null;
    instruction.pc = code.push(instruction);
    return instruction;
  }

  /** Computes the node into register `a`. */
  expression(node: Expression, a: number): void {
    this.unit.expression(this, node, a);
  }

  move(at: number, a: number, b: number): void {
    if (a !== b) this.emit(Op.Move, at, { a, b });
  }

  intrinsic(at: number, a: number, builtin: Builtin, args: number[] = []): void {
    this.emit(Op.Call, at, { a, b: this.constant(builtin), args, data: builtin });
  }

  /** Makes the jumps land on the next instruction. */
  land(jumps: Jumps): void {
    for (const jump of jumps) jump.target = this.here;
  }
}
