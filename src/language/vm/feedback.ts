/** The VM's slow paths for arithmetic, ordering and fields, which also tell the compiled tier what to expect. */
import { add, compare, divide, multiply, remainder, subtract } from '../values/arithmetic.js';
import { Hash, MAX_RECORD } from '../values/hash.js';
import { share } from '../values/ownership.js';
import { Float, type Value } from '../values/values.js';
import { Op, Seen, type Instruction } from './bytecode.js';

const BOTH_FLOATS: Seen = Seen.LeftFloat | Seen.RightFloat;

/** With more shapes than this in one place, compiled code looks the others up. */
const MAX_SHAPES = 4;

/** Notes what is indexed, and the shape of a record whose field is named by a constant. Gives `subject`. */
export function observeSubject(ins: Instruction, subject: Value): Value {
  if (typeof subject === 'string') ins.seen = Seen.Text;
  if (!(subject instanceof Hash)) return subject;
  ins.seen = Seen.Other;
  const { shapes } = ins;
  if (ins.c >= 0 || subject.keys === shapes[0]) return subject;
  const { keys, table } = subject;
  if (shapes.length < MAX_SHAPES && !table && keys.length <= MAX_RECORD && !shapes.includes(keys))
    ins.shapes = [...shapes, keys];
  return subject;
}

/** Notes the operands' kinds for the compiled tier. */
function observe(ins: Instruction, b: Value, c: Value): Seen {
  const left =
    typeof b === 'number' ? Seen.Integers : b instanceof Float ? Seen.LeftFloat : Seen.Other;
  const right =
    typeof c === 'number' ? Seen.Integers : c instanceof Float ? Seen.RightFloat : Seen.Other;
  return (ins.seen = (left | right) < Seen.Other ? left | right : Seen.Other);
}

function result(ins: Instruction, value: number): Float {
  if (!ins.flag) return new Float(value);
  const scratch = (ins.data ??= new Float(value)) as { value: number };
  scratch.value = value;
  return scratch;
}

function floats(ins: Instruction, x: number, y: number): Float {
  const { op } = ins;
  return result(
    ins,
    op === Op.Multiply
      ? x * y
      : op === Op.Add
        ? x + y
        : op === Op.Subtract
          ? x - y
          : op === Op.Divide
            ? x / y
            : x % y,
  );
}

/** Arithmetic on anything but two small integers. It is short so that an engine inlines it. */
export function calculate(ins: Instruction, b: Value, c: Value): Value {
  return ins.seen === BOTH_FLOATS && b?.constructor === Float && c?.constructor === Float
    ? floats(ins, (b as Float).value, (c as Float).value)
    : observeAndCalculate(ins, b, c);
}

function observeAndCalculate(ins: Instruction, b: Value, c: Value): Value {
  const { op } = ins;
  const seen = observe(ins, b, c);
  if (seen !== Seen.Integers && seen !== Seen.Other) {
    // The unary plus lets the engine keep these unboxed.
    const x = typeof b === 'number' ? +b : (b as Float).value;
    const y = typeof c === 'number' ? +c : (c as Float).value;
    return floats(ins, x, y);
  }
  if (!(ins.moved & 1) && typeof b !== 'string') share(b);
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

export function order(ins: Instruction, b: Value, operator: string, c: Value): number {
  if (observe(ins, b, c) !== BOTH_FLOATS) return compare(b, operator, c);
  const x = (b as Float).value;
  const y = (c as Float).value;
  return x < y ? -1 : x > y ? 1 : x === y ? 0 : NaN;
}
