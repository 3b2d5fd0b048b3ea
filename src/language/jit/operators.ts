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
    const float = !!(seen & (i ? Seen.RightFloat : Seen.LeftFloat));
    const test = float ? `${name} instanceof Float` : `typeof ${name}=='number'`;
    return { test, value: float ? `${name}.value` : name, float };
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
  const otherwise = `${whole}(${out.operands([ins.b, ins.c])})`;
  if (ins.seen === Seen.Other) return otherwise;
  const { test, x, y, float } = guess(out, ins);
  if (float) return `${test}?new Float(${x}${symbol}${y}):${otherwise}`;
  // Adding 0 turns -0 into 0.
  if (ins.op === Op.Divide) return `${test}&&${y}!==0?Math.trunc(${x}/${y})+0:${otherwise}`;
  if (ins.op === Op.Remainder) return `${test}&&${y}!==0?${x}%${y}+0:${otherwise}`;
  return `${test}&&(t=${x}${symbol}${y})<=${MAX_SAFE}&&t>=-${MAX_SAFE}?t${ins.op === Op.Multiply ? '+0' : ''}:${otherwise}`;
}

export function comparison(out: Writer, ins: Instruction): string {
  const [symbol] = OPERATORS[ins.op]!;
  const otherwise = `compare(${out.operand(ins.b)},'${symbol}',${out.operand(ins.c)})${symbol}0`;
  if (ins.seen === Seen.Other) return otherwise;
  const { test, x, y } = guess(out, ins);
  return `${test}?${x}${symbol}${y}:${otherwise}`;
}
