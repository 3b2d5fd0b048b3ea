/**
 * JavaScript for arithmetic and comparison. It expects the kinds of operand that the VM saw, and
 * on any other hands the instruction back. One that keeps changing its mind gets general code.
 */
import { Float } from '../values/values.js';
import { Op, Seen, type Instruction } from '../vm/bytecode.js';
import { Fact } from './facts.js';
import { choose, failing, type Shortcut, type Writer } from './writer.js';

const MAX_MISSES = 2;

const OPERATORS: Partial<Record<Op, readonly [symbol: string, whole?: string]>> = {
  [Op.Add]: ['+', 'add'],
  [Op.Subtract]: ['-', 'subtract'],
  [Op.Multiply]: ['*', 'multiply'],
  [Op.Divide]: ['/', 'divide'],
  [Op.Remainder]: ['%', 'remainder'],
  [Op.JumpLess]: ['<'],
  [Op.JumpAtMost]: ['<='],
  [Op.JumpGreater]: ['>'],
  [Op.JumpAtLeast]: ['>='],
};

/** Which operands to expect as floats; undefined if nothing should be expected. */
function expectedFloats({ op, seen, misses, left, right }: Instruction): boolean[] | undefined {
  if (!OPERATORS[op] || seen >= Seen.Other || misses >= MAX_MISSES) return undefined;
  if (
    [left, right].some(
      (constant) =>
        constant !== null && typeof constant !== 'number' && !(constant instanceof Float),
    )
  )
    return undefined;
  return [
    left instanceof Float || !!(seen & Seen.LeftFloat),
    right instanceof Float || !!(seen & Seen.RightFloat),
  ];
}

/** The registers that float arithmetic reads or writes, and those that they are moved to. */
export function floatRegisters(code: readonly Instruction[]): Set<number> {
  const registers = new Set<number>();
  for (const ins of code) {
    const [left, right] = expectedFloats(ins) ?? [];
    for (const register of [left ? ins.b : -1, right ? ins.c : -1, left || right ? ins.a : -1])
      if (register >= 0) registers.add(register);
  }
  for (const { op, a, b } of code) if (op === Op.Move && registers.has(b)) registers.add(a);
  return registers;
}

/** Statements that check the operands, and the operands as JavaScript numbers. */
function expect(out: Writer, ins: Instruction, floats: boolean[]): [string, string, string] {
  const miss = out.miss(ins);
  const [[checkX, x], [checkY, y]] = [ins.b, ins.c].map((operand, i) =>
    floats[i]
      ? out.expectFloat(operand, miss)
      : [out.expectNumbers([operand], miss), out.raw(operand)],
  );
  return [checkX === checkY ? checkX : checkX + checkY, x, y];
}

/** The tests that an operation on two numbers gives one, and the result. Adding 0 turns -0 into 0. */
function integerResult(out: Writer, { op, b, c, right }: Instruction): Shortcut {
  const [x, y] = [out.raw(b), out.raw(c)];
  const isPositive = typeof right === 'number' && right > 0;
  const divides = isPositive ? [] : [`${y}!==0`];
  if (op === Op.Remainder) return [divides, `${x}%${y}+0`];
  if (op === Op.Divide) {
    // An engine divides 32-bit integers as such only if it is told that the result is one.
    const isNarrow = `(${x}|0)===${x}${isPositive ? '' : `&&${y}>0`}`;
    return [divides, `(${isNarrow}?${x}/${y}|0:Math.trunc(${x}/${y})+0)`];
  }
  // An engine that has seen only 32-bit results drops the whole test.
  const fits = `(((t=${x}${OPERATORS[op]![0]}${y})|0)===t||isSafe(t))`;
  return [[fits], op === Op.Multiply ? 't+0' : 't'];
}

export function arithmetic(out: Writer, ins: Instruction): string {
  const { op, a, b, c } = ins;
  const [symbol, whole] = OPERATORS[op]!;
  const floats = expectedFloats(ins);
  const [tests, result] = integerResult(out, ins);
  if (!floats) {
    const general = failing(ins, `${whole}(${out.operands([b, c])})`);
    const shortcuts: Shortcut[] =
      ins.seen >= Seen.Other && !ins.misses
        ? []
        : [[[...out.numberTests([b, c]), ...tests], result]];
    return (op === Op.Add ? out.pass(ins) : '') + out.assign(a, choose(shortcuts, general));
  }
  const [checks, x, y] = expect(out, ins, floats);
  if (floats.includes(true)) return checks + out.assign(a, x + symbol + y, Fact.Raw);
  const check = tests.length ? `if(!(${tests.join('&&')}))${out.miss(ins)}` : '';
  return checks + check + out.assign(a, result, Fact.Number);
}

export function negation(out: Writer, ins: Instruction): string {
  const { a, b } = ins;
  const small: Shortcut = [out.numberTests([b]), `0-${out.raw(b)}`];
  return out.assign(a, choose([small], failing(ins, `negate(${out.operand(b)})`)));
}

/** Comparing a longer string is work that the whole operator accounts for. */
function areShortStrings(x: string, y: string): string[] {
  return [`typeof ${x}=='string'`, `typeof ${y}=='string'`, `${x}.length<64`];
}

export function equality(out: Writer, ins: Instruction): string {
  const { a, b, c, seen, misses, pc } = ins;
  const [x, y] = [out.raw(b), out.raw(c)];
  if (seen === Seen.Integers && !misses)
    return out.expectNumbers([b, c], out.miss(ins)) + out.assign(a, `${x}===${y}`, Fact.Boolean);
  const tests = [out.numberTests([b, c]), areShortStrings(x, y)];
  const whole = failing(ins, `equal(${out.operands([b, c])},fiber)`);
  const same = choose(
    tests.map((each) => [each, `${x}===${y}`]),
    whole,
  );
  return `${out.assign(a, same, Fact.Boolean)}if(r${a}===undefined)${out.leave(pc)}`;
}

/** Statements to run first, and the test. */
export function comparison(out: Writer, ins: Instruction): [string, string] {
  const { op, b, c } = ins;
  const [symbol] = OPERATORS[op]!;
  const floats = expectedFloats(ins);
  if (floats) {
    const [checks, x, y] = expect(out, ins, floats);
    return [checks, x + symbol + y];
  }
  const [x, y] = [out.raw(b), out.raw(c)];
  const tests = [out.numberTests([b, c]), areShortStrings(x, y)];
  const whole = failing(ins, `compare(${out.operand(b)},'${symbol}',${out.operand(c)})${symbol}0`);
  return [
    '',
    choose(
      tests.map((each) => [each, x + symbol + y]),
      whole,
    ),
  ];
}
