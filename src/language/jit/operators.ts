/**
 * JavaScript for arithmetic and comparison. It expects the kinds of operand that the VM saw, and
 * on any other hands the instruction back. One that keeps changing its mind gets general code.
 */
import { MAX_SAFE } from '../values/integers.js';
import { Float } from '../values/values.js';
import { Op, Seen, type Instruction } from '../vm/bytecode.js';
import { is, type Writer } from './writer.js';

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
  if (!OPERATORS[op] || seen === Seen.Other || misses >= MAX_MISSES) return undefined;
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
function expect(
  out: Writer,
  { b, c }: Instruction,
  floats: boolean[],
  miss: string,
): [string, string, string] {
  const checks = new Set<string>();
  const [x, y] = [b, c].map((operand, i) => {
    const constant = out.constant(operand);
    if (constant instanceof Float) return out.refer(constant.value);
    const name = operand < 0 ? out.operand(operand) : `r${operand}`;
    if (floats[i])
      checks.add(
        `if(${name}!==RAW){if(!(${is(name, 'Float')}))${miss}f${operand}=${name}.value;${name}=RAW}`,
      );
    else if (typeof constant !== 'number') checks.add(`if(typeof ${name}!='number')${miss}`);
    return floats[i] ? `f${operand}` : name;
  });
  return [[...checks].join(''), x, y];
}

/** A test that an operation on two small integers gives one, and the result. Adding 0 turns -0 into 0. */
function integerResult(op: Op, x: string, y: string): [test: string, result: string] {
  if (op === Op.Divide) return [`${y}!==0`, `Math.trunc(${x}/${y})+0`];
  if (op === Op.Remainder) return [`${y}!==0`, `${x}%${y}+0`];
  return [
    `(((t=${x}${OPERATORS[op]![0]}${y})|0)===t||t<=${MAX_SAFE}&&t>=-${MAX_SAFE})`,
    op === Op.Multiply ? 't+0' : 't',
  ];
}

const bothNumbers = (x: string, y: string): string =>
  `typeof ${x}=='number'&&typeof ${y}=='number'`;

export function arithmetic(out: Writer, ins: Instruction, pc: number): string {
  const { op, a, b, c } = ins;
  const [symbol, whole] = OPERATORS[op]!;
  const floats = expectedFloats(ins);
  if (!floats) {
    const [x, y] = [out.operand(b), out.operand(c)];
    const [test, result] = integerResult(op, x, y);
    return `pc=${pc};r${a}=${bothNumbers(x, y)}&&${test}?${result}:${whole}(${x},${y});`;
  }
  const miss = out.miss(pc - 1);
  const [checks, x, y] = expect(out, ins, floats, miss);
  if (floats.includes(true)) return `${checks}f${a}=${x}${symbol}${y};r${a}=RAW;`;
  const [test, result] = integerResult(op, x, y);
  return `${checks}if(!(${test}))${miss}r${a}=${result};`;
}

/** Statements to run first, and the test. */
export function comparison(out: Writer, ins: Instruction, pc: number): [string, string] {
  const [symbol] = OPERATORS[ins.op]!;
  const floats = expectedFloats(ins);
  if (floats) {
    const [checks, x, y] = expect(out, ins, floats, out.miss(pc - 1));
    return [checks, `${x}${symbol}${y}`];
  }
  const [x, y] = [out.operand(ins.b), out.operand(ins.c)];
  return [
    `pc=${pc};`,
    `${bothNumbers(x, y)}?${x}${symbol}${y}:compare(${x},'${symbol}',${y})${symbol}0`,
  ];
}
