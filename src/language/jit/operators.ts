/** JavaScript for arithmetic and comparison: the case that the VM saw, then the runtime's whole operator. */
import { Op, Seen, type Instruction } from '../runtime/bytecode.js';
import { MAX_SAFE } from '../runtime/integers.js';
import { Float } from '../runtime/values.js';
import type { Writer } from './writer.js';

const OPERATORS: Partial<Record<Op, readonly [symbol: string, whole: string]>> = {
  [Op.Add]: ['+', 'add'],
  [Op.Subtract]: ['-', 'subtract'],
  [Op.Multiply]: ['*', 'multiply'],
  [Op.Divide]: ['/', 'divide'],
  [Op.Remainder]: ['%', 'remainder'],
  [Op.JumpLess]: ['<', ''],
  [Op.JumpAtMost]: ['<=', ''],
  [Op.JumpGreater]: ['>', ''],
  [Op.JumpAtLeast]: ['>=', ''],
};

/** A test that the operands are of the kinds seen, and their JavaScript values if so. */
function guess(
  out: Writer,
  { b, c, seen }: Instruction,
): { test: string; x: string; y: string; float: boolean } {
  const [left, right] = [b, c].map((operand, i) => {
    const [name, constant] = [out.operand(operand), out.constant(operand)];
    if (constant instanceof Float)
      return { test: [], value: out.refer(constant.value), float: true };
    if (typeof constant === 'number') return { test: [], value: name, float: false };
    const register = constant === undefined ? `r${operand}` : name;
    if (!(seen & (i ? Seen.RightFloat : Seen.LeftFloat)))
      return { test: `typeof ${register}=='number'`, value: register, float: false };
    if (!out.twinned.has(operand))
      return { test: `${name} instanceof Float`, value: `${name}.value`, float: true };
    return {
      test: `(${register}===RAW||${register} instanceof Float)`,
      value: `(${register}===RAW?f${operand}:${register}.value)`,
      float: true,
    };
  });
  return {
    test: [left.test, right.test].flat().join('&&') || 'true',
    x: left.value,
    y: right.value,
    float: left.float || right.float,
  };
}

export function arithmetic(out: Writer, ins: Instruction): string {
  const [symbol, whole] = OPERATORS[ins.op]!;
  const { op, a, seen } = ins;
  const otherwise = `${whole}(${out.operands([ins.b, ins.c])})`;
  if (seen === Seen.Other) return `r${a}=${otherwise};`;
  const { test, x, y, float } = guess(out, ins);

  if (float) return `if(${test}){f${a}=${x}${symbol}${y};r${a}=RAW}else r${a}=${otherwise};`;
  // Adding 0 turns -0 into 0.
  if (op === Op.Divide) return `r${a}=${test}&&${y}!==0?Math.trunc(${x}/${y})+0:${otherwise};`;
  if (op === Op.Remainder) return `r${a}=${test}&&${y}!==0?${x}%${y}+0:${otherwise};`;
  return `r${a}=${test}&&(t=${x}${symbol}${y})<=${MAX_SAFE}&&t>=-${MAX_SAFE}?t${op === Op.Multiply ? '+0' : ''}:${otherwise};`;
}

/** The registers that get the results of float arithmetic, directly or by a move. */
export function floatRegisters(code: readonly Instruction[]): Set<number> {
  const isFloat = (ins: Instruction): boolean =>
    (ins.seen & ~Seen.Other) > 0 || ins.left instanceof Float || ins.right instanceof Float;
  const registers = new Set(
    code.flatMap((ins) => (OPERATORS[ins.op]?.[1] && isFloat(ins) ? ins.a : [])),
  );
  for (const { op, a, b } of code) if (op === Op.Move && registers.has(b)) registers.add(a);
  return registers;
}

export function comparison(out: Writer, ins: Instruction): string {
  const [symbol] = OPERATORS[ins.op]!;
  const otherwise = `compare(${out.operand(ins.b)},'${symbol}',${out.operand(ins.c)})${symbol}0`;
  if (ins.seen === Seen.Other) return otherwise;
  const { test, x, y } = guess(out, ins);
  return `${test}?${x}${symbol}${y}:${otherwise}`;
}
