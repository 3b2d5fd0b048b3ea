/** The VM's slow paths for arithmetic and ordering, which also tell the compiled tier what to expect. */
import { add, compare, divide, multiply, remainder, subtract } from './arithmetic.js';
import { Op, Seen, type Instruction } from './bytecode.js';
import { Float, type Value } from './values.js';

const BOTH_FLOATS: Seen = Seen.LeftFloat | Seen.RightFloat;

/** Notes the operands' kinds for the compiled tier. */
function observe(ins: Instruction, b: Value, c: Value): Seen {
  const left =
    typeof b === 'number' ? Seen.Integers : b instanceof Float ? Seen.LeftFloat : Seen.Other;
  const right =
    typeof c === 'number' ? Seen.Integers : c instanceof Float ? Seen.RightFloat : Seen.Other;
  return (ins.seen = (left | right) < Seen.Other ? left | right : Seen.Other);
}

/** Arithmetic on anything but two small integers. */
export function calculate(ins: Instruction, b: Value, c: Value): Value {
  const { op } = ins;
  const seen =
    ins.seen === BOTH_FLOATS && b instanceof Float && c instanceof Float
      ? BOTH_FLOATS
      : observe(ins, b, c);
  if (seen === Seen.Integers || seen === Seen.Other) {
    return (
      op === Op.Add
        ? add
        : op === Op.Multiply
          ? multiply
          : op === Op.Subtract
            ? subtract
            : op === Op.Divide
              ? divide
              : remainder
    )(b, c);
  }
  // The unary plus lets the engine keep these unboxed.
  const x = typeof b === 'number' ? +b : (b as Float).value;
  const y = typeof c === 'number' ? +c : (c as Float).value;
  const value =
    op === Op.Multiply
      ? x * y
      : op === Op.Add
        ? x + y
        : op === Op.Subtract
          ? x - y
          : op === Op.Divide
            ? x / y
            : x % y;
  if (!ins.flag) return new Float(value);
  const scratch = (ins.data ??= new Float(value)) as { value: number };
  scratch.value = value;
  return scratch;
}

export function order(ins: Instruction, b: Value, operator: string, c: Value): number {
  if (observe(ins, b, c) !== BOTH_FLOATS) return compare(b, operator, c);
  const x = (b as Float).value;
  const y = (c as Float).value;
  return x < y ? -1 : x > y ? 1 : x === y ? 0 : NaN;
}
