import type { Registers } from '../compiler/liveness.js';
import { Float, type Value } from '../values/values.js';
import type { Instruction, Prototype } from '../vm/bytecode.js';
import { Fact, Facts } from './facts.js';

export function members(set: Registers): number[] {
  return [...set.toString(2)].reverse().flatMap((bit, register) => (bit === '1' ? register : []));
}

/**
 * Names for the things that one generated function refers to. No text of the program goes into
 * the code: but for integers, `true`, `false` and `null`, a value is passed in, and named by index.
 *
 * Its methods go by the facts so far, and add to them. So call them in the order that the code runs.
 */
export class Writer {
  readonly references: unknown[] = [];
  readonly facts = new Facts();
  readonly #saved = { exit: 0n, missed: 0n };

  constructor(
    readonly prototype: Prototype,
    readonly liveAt: (pc: number) => Registers,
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

  /** Undefined if the operand may be anything, a float without its box included. */
  fact(operand: number): Fact | undefined {
    const value = this.constant(operand);
    if (value === undefined)
      return this.facts.get(operand) ?? (this.twinned.has(operand) ? undefined : Fact.Value);
    return typeof value === 'number'
      ? Fact.Number
      : value instanceof Float
        ? Fact.Float
        : Fact.Value;
  }

  /** The operand's value. */
  operand(operand: number): string {
    const fact = this.fact(operand);
    if (fact === Fact.Raw) return `new Float(f${operand})`;
    return fact === undefined ? `box(r${operand},f${operand})` : this.raw(operand);
  }

  operands(operands: readonly number[]): string {
    return operands.map((operand) => this.operand(operand)).join();
  }

  /** The operand, for a test that a float fails whether or not it is in its box. */
  raw(operand: number): string {
    const value = this.constant(operand);
    if (value === undefined) return `r${operand}`;
    return typeof value === 'number' || typeof value === 'boolean' || value === null
      ? `(${value})`
      : this.refer(value);
  }

  /** The tests that these operands are numbers, where that is not known. */
  numberTests(operands: readonly number[]): string[] {
    const unknown = [...new Set(operands)].filter((operand) => this.fact(operand) !== Fact.Number);
    return unknown.map((operand) => `typeof ${this.raw(operand)}=='number'`);
  }

  /** A statement that makes sure that these operands are numbers, or else does `miss`. */
  expectNumbers(operands: readonly number[], miss: string): string {
    const tests = this.numberTests(operands);
    for (const operand of operands) if (operand >= 0) this.facts.set(operand, Fact.Number);
    return tests.length ? `if(!(${tests.join('&&')}))${miss}` : '';
  }

  /** A statement that makes sure that the operand is a float, or else does `miss`; and its number. */
  expectFloat(operand: number, miss: string): [check: string, number: string] {
    const constant = this.constant(operand);
    if (constant instanceof Float) return ['', this.refer(constant.value)];
    const [name, twin, fact] = [`r${operand}`, `f${operand}`, this.fact(operand)];
    if (fact === Fact.Raw || fact === Fact.Float) return ['', twin];
    const unbox = `if(!(${is(name, 'Float')}))${miss}${twin}=${name}.value;`;
    if (fact === undefined) return [`if(${name}!==RAW){${unbox}}`, twin];
    this.facts.set(operand, Fact.Float);
    return [unbox, twin];
  }

  assign(register: number, value: string, fact = Fact.Value): string {
    this.facts.set(register, fact);
    return fact === Fact.Raw ? `f${register}=${value};r${register}=RAW;` : `r${register}=${value};`;
  }

  /** What `share` does. Written out, each place keeps its own record of the kinds of value that it sees. */
  share(operand: number): string {
    const name = `r${operand}`;
    if (operand < 0 || this.fact(operand)) return '';
    return `if(${isObject(name)}&&${name}.owner!==undefined)${name}.owner=undefined;`;
  }

  /** Shares `b`, unless it is moved. */
  pass({ b, moved }: Instruction): string {
    return moved & 1 ? '' : this.share(b);
  }

  /** `statement`, for whenever what a load gives is not borrowed. */
  unlessBorrowed({ borrowed }: Instruction, statement: string): string {
    if (!borrowed) return statement;
    const tests = borrowed.map((builtin) => `${this.refer(builtin)}.binding`);
    return tests.length ? `if(${tests.join('||')}){${statement}}` : '';
  }

  /** Hands this call to the VM, which goes on from `pc`. */
  leave(pc: number): string {
    this.#saved.exit |= this.liveAt(pc);
    return `{pc=${pc};break exit}`;
  }

  /**
   * The same, for an instruction whose operands are not as expected. An engine leaves out of its
   * optimised code whatever follows a call that has never been made.
   */
  miss({ pc }: Instruction): string {
    this.#saved.missed |= this.liveAt(pc - 1);
    return `{pc=miss(self,${pc - 1});break missed}`;
  }

  /**
   * Where every `leave`, or every `miss`, leads. An engine throws its optimised code away the first
   * time that it reaches a call, so all share this one.
   */
  exit(label: 'exit' | 'missed'): string {
    const saved: string[] = [];
    this.facts.stop();
    for (const register of members(this.#saved[label])) saved[register] = this.operand(register);
    return `return save(fiber,self,pc,[${Array.from(saved, (name = 'null') => name).join()}]);`;
  }

  jump(target: number): string {
    this.facts.jumpTo(target);
    return target < this.end ? `break b${target};` : this.leave(target);
  }
}

/** A test of a value's class. Where one place sees one class, this is quicker than `instanceof`. */
export function is(value: string, kind: 'Closure' | 'Float' | 'Hash' | 'List'): string {
  return `${member(value, 'constructor')}===${kind}`;
}

/** The start of a test of a value's member. With `?.`, an engine would forget what it has checked. */
export function member(value: string, name: string): string {
  return `${value}!==null&&${value}.${name}`;
}

/** True of every object, and of few other values. It is quicker than asking for an object. */
export function isObject(value: string): string {
  return `typeof ${value}!='number'&&typeof ${value}!='string'&&${value}!==null`;
}

/** An expression that may fail: it first notes its place. */
export function failing({ pc }: Instruction, expression: string): string {
  return `(pc=${pc},${expression})`;
}

/** A quick way to a value, and the tests that it depends on. */
export type Shortcut = readonly [tests: readonly string[], value: string];

/** An expression for the first of `shortcuts` whose tests pass, or else `whole`. */
export function choose(shortcuts: readonly Shortcut[], whole: string): string {
  return shortcuts.reduceRight(
    (rest, [tests, value]) => (tests.length ? `${tests.join('&&')}?${value}:${rest}` : value),
    whole,
  );
}
