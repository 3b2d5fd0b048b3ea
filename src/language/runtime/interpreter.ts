/**
 * The register VM. Calls and backward jumps spend fuel, and the clock is read when it runs out.
 * Each case handles its commonest operands itself, and leaves the rest to a shared function.
 */
import {
  getIndex,
  itemAt,
  keyAt,
  nextPosition,
  rangeStep,
  setIndex,
  soleItemAt,
  toWalkable,
  type Walkable,
} from './access.js';
import { add, compare, divide, multiply, negate, remainder, subtract } from './arithmetic.js';
import { Op, Seen, type Instruction, type Prototype } from './bytecode.js';
import { callNative, failArity } from './calls.js';
import { equal } from './equality.js';
import type { Fiber, Register } from './fiber.js';
import type { Global } from './globals.js';
import { Hash, type Key } from './hash.js';
import { addInts, MAX_SAFE, type Int } from './integers.js';
import { List } from './list.js';
import { chargeElements, meter, refuel } from './meter.js';
import { Binding, Builtin, Cell, Closure, Float, isTruthy, type Value } from './values.js';

function read(operand: number, stack: Register[], base: number, constants: Value[]): Value {
  return operand < 0 ? constants[~operand] : (stack[base + operand] as Value);
}

function readAll(
  operands: readonly number[],
  stack: Register[],
  base: number,
  constants: Value[],
): Value[] {
  const values = new Array<Value>(operands.length);
  for (let i = 0; i < operands.length; i++) values[i] = read(operands[i], stack, base, constants);
  chargeElements(operands.length);
  return values;
}

/** Notes the operands' kinds for the compiled tier. */
function observe(ins: Instruction, b: Value, c: Value): void {
  const left =
    b instanceof Float ? Seen.LeftFloat : typeof b === 'number' ? Seen.Integers : Seen.Other;
  const right =
    c instanceof Float ? Seen.RightFloat : typeof c === 'number' ? Seen.Integers : Seen.Other;
  ins.seen = Math.min(left | right, Seen.Other);
}

function calculate(ins: Instruction, b: Value, c: Value): Value {
  observe(ins, b, c);
  const { op } = ins;
  if (op === Op.Add) return add(b, c);
  if (op === Op.Multiply) return multiply(b, c);
  return op === Op.Subtract ? subtract(b, c) : op === Op.Divide ? divide(b, c) : remainder(b, c);
}

function order(ins: Instruction, b: Value, operator: string, c: Value): number {
  observe(ins, b, c);
  return compare(b, operator, c);
}

/** Runs bytecode until a task is on top (false) or the slice is over (true). */
export function interpret(fiber: Fiber): boolean {
  const { stack } = fiber;
  frames: for (;;) {
    const { frame } = fiber;
    const { base, closure } = frame;
    const { code, constants } = closure.prototype;
    let { pc } = frame;
    if (frame.task) return false;
    if (meter.fuel < 0 && refuel()) return true;

    for (;;) {
      const ins = code[pc++];
      frame.pc = pc;
      switch (ins.op) {
        case Op.Move:
          stack[base + ins.a] = read(ins.b, stack, base, constants);
          break;
        case Op.GetGlobal: {
          const { value } = ins.data as Global;
          if (value === undefined) (ins.data as Global).failRead(ins.nearby?.names());
          stack[base + ins.a] = value;
          break;
        }
        case Op.SetGlobal: {
          const global = ins.data as Global;
          if (global.binding < (ins.flag ? Binding.Mutable : Binding.Immutable)) global.failWrite();
          global.value = read(ins.b, stack, base, constants);
          break;
        }
        case Op.DefineGlobal: {
          const global = ins.data as Global;
          global.binding = ins.flag ? Binding.Mutable : Binding.Immutable;
          global.value = read(ins.b, stack, base, constants);
          break;
        }
        case Op.NewCell:
          stack[base + ins.a] = new Cell(
            ins.flag ? read(ins.b, stack, base, constants) : undefined,
          );
          break;
        case Op.GetCell:
          stack[base + ins.a] = (stack[base + ins.b] as Cell).value;
          break;
        case Op.SetCell:
          (stack[base + ins.c] as Cell).value = read(ins.b, stack, base, constants);
          break;
        case Op.GetFree:
          stack[base + ins.a] = closure.cells[ins.c].value;
          break;
        case Op.SetFree:
          closure.cells[ins.c].value = read(ins.b, stack, base, constants);
          break;

        case Op.Add: {
          const b = read(ins.b, stack, base, constants);
          const c = read(ins.c, stack, base, constants);
          stack[base + ins.a] =
            typeof b === 'number' && typeof c === 'number' && Math.abs(b + c) <= MAX_SAFE
              ? b + c
              : calculate(ins, b, c);
          break;
        }
        case Op.Subtract: {
          const b = read(ins.b, stack, base, constants);
          const c = read(ins.c, stack, base, constants);
          stack[base + ins.a] =
            typeof b === 'number' && typeof c === 'number' && Math.abs(b - c) <= MAX_SAFE
              ? b - c
              : calculate(ins, b, c);
          break;
        }
        case Op.Multiply: {
          const b = read(ins.b, stack, base, constants);
          const c = read(ins.c, stack, base, constants);
          // Adding 0 turns -0 into 0, here and below.
          stack[base + ins.a] =
            typeof b === 'number' && typeof c === 'number' && Math.abs(b * c) <= MAX_SAFE
              ? b * c + 0
              : calculate(ins, b, c);
          break;
        }
        case Op.Divide: {
          const b = read(ins.b, stack, base, constants);
          const c = read(ins.c, stack, base, constants);
          stack[base + ins.a] =
            typeof b === 'number' && typeof c === 'number' && c !== 0
              ? Math.trunc(b / c) + 0
              : calculate(ins, b, c);
          break;
        }
        case Op.Remainder: {
          const b = read(ins.b, stack, base, constants);
          const c = read(ins.c, stack, base, constants);
          stack[base + ins.a] =
            typeof b === 'number' && typeof c === 'number' && c !== 0
              ? (b % c) + 0
              : calculate(ins, b, c);
          break;
        }
        case Op.Negate:
          stack[base + ins.a] = negate(read(ins.b, stack, base, constants));
          break;
        case Op.Equal: {
          const b = read(ins.b, stack, base, constants);
          const c = read(ins.c, stack, base, constants);
          const result = typeof b === 'number' && typeof c === 'number' ? b === c : equal(b, c);
          if (result === undefined) {
            fiber.pushTask();
            return false;
          }
          stack[base + ins.a] = result;
          break;
        }

        case Op.Jump:
          pc = ins.target;
          break;
        case Op.JumpTruthy: {
          const b = read(ins.b, stack, base, constants);
          if ((b === true || (b !== false && isTruthy(b))) === ins.flag) pc = ins.target;
          break;
        }
        case Op.JumpSame: {
          const b = read(ins.b, stack, base, constants);
          const c = constants[~ins.c];
          if ((b === c || (b instanceof Float && b.value === c)) === ins.flag) pc = ins.target;
          break;
        }
        case Op.JumpLess: {
          const b = read(ins.b, stack, base, constants);
          const c = read(ins.c, stack, base, constants);
          const holds =
            typeof b === 'number' && typeof c === 'number' ? b < c : order(ins, b, '<', c) < 0;
          if (holds === ins.flag) pc = ins.target;
          break;
        }
        case Op.JumpAtMost: {
          const b = read(ins.b, stack, base, constants);
          const c = read(ins.c, stack, base, constants);
          const holds =
            typeof b === 'number' && typeof c === 'number' ? b <= c : order(ins, b, '<=', c) <= 0;
          if (holds === ins.flag) pc = ins.target;
          break;
        }
        case Op.JumpGreater: {
          const b = read(ins.b, stack, base, constants);
          const c = read(ins.c, stack, base, constants);
          const holds =
            typeof b === 'number' && typeof c === 'number' ? b > c : order(ins, b, '>', c) > 0;
          if (holds === ins.flag) pc = ins.target;
          break;
        }
        case Op.JumpAtLeast: {
          const b = read(ins.b, stack, base, constants);
          const c = read(ins.c, stack, base, constants);
          const holds =
            typeof b === 'number' && typeof c === 'number' ? b >= c : order(ins, b, '>=', c) >= 0;
          if (holds === ins.flag) pc = ins.target;
          break;
        }
        case Op.JumpUnset:
          if (closure.cells[ins.c].value === undefined) pc = ins.target;
          break;
        case Op.Loop:
          pc = ins.target;
          if ((meter.fuel -= ins.c) < 0 || fiber.tier !== undefined) {
            frame.pc = pc;
            fiber.tier?.enter(fiber, ins);
            continue frames;
          }
          break;

        case Op.RangeStart:
          stack[base + ins.b + 2] = rangeStep(
            stack[base + ins.b] as Value,
            stack[base + ins.b + 1] as Value,
          );
          break;
        case Op.RangeNext: {
          const state = base + ins.b;
          const next = stack[state] as Int;
          const end = stack[state + 1] as Int;
          const step = stack[state + 2] as number;
          if (next === end) pc = ins.target;
          else
            stack[state] =
              typeof next === 'number' && typeof end === 'number'
                ? next + step
                : addInts(next, step);
          stack[base + ins.a] = next;
          break;
        }
        case Op.EachStart:
          stack[base + ins.b] = toWalkable(stack[base + ins.b] as Value);
          stack[base + ins.b + 1] = 0;
          break;
        case Op.EachNext: {
          const subject = stack[base + ins.b] as Walkable;
          const index = nextPosition(subject, stack[base + ins.b + 1] as number);
          if (index < 0) {
            pc = ins.target;
            break;
          }
          stack[base + ins.b + 1] = index + 1;
          if (subject instanceof List) stack[base + ins.a] = subject.at(index);
          else stack[base + ins.a] = ins.flag ? itemAt(subject, index) : soleItemAt(subject, index);
          if (ins.flag) stack[base + ins.c] = keyAt(subject, index);
          break;
        }

        case Op.Array:
          stack[base + ins.a] = new List(readAll(ins.args, stack, base, constants));
          break;
        case Op.Hash:
          stack[base + ins.a] = new Hash(
            ins.data as Key[],
            readAll(ins.args, stack, base, constants),
          );
          break;
        case Op.Index: {
          const b = read(ins.b, stack, base, constants);
          const c = read(ins.c, stack, base, constants);
          stack[base + ins.a] =
            b instanceof List && typeof c === 'number' && c >= 0 && c < b.length
              ? b.at(c)
              : getIndex(b, c);
          break;
        }
        case Op.SetIndex: {
          const b = read(ins.b, stack, base, constants);
          const c = read(ins.c, stack, base, constants);
          const value = read(ins.args[0], stack, base, constants);
          const result =
            b instanceof List && typeof c === 'number' && c >= 0 && c < b.length
              ? b.with(c, value)
              : setIndex(b, c, value);
          if (result === undefined) pc = ins.target;
          else stack[base + ins.a] = result;
          break;
        }

        case Op.Closure: {
          const { args } = ins;
          const cells = new Array<Cell>(args.length);
          for (let i = 0; i < args.length; i++) {
            cells[i] = args[i] < 0 ? closure.cells[~args[i]] : (stack[base + args[i]] as Cell);
          }
          stack[base + ins.a] = new Closure(ins.data as Prototype, cells);
          break;
        }
        case Op.Call: {
          const callee = read(ins.b, stack, base, constants);
          const { args } = ins;
          const count = args.length;
          if (callee instanceof Closure) {
            const { prototype } = callee;
            if (count !== prototype.arity) failArity(count, prototype.arity);
            const start = fiber.push(callee).base;
            for (let i = 0; i < count; i++)
              stack[start + i] = read(args[i], stack, base, constants);
            meter.fuel -= prototype.code.length;
            fiber.tier?.enter(fiber);
            continue frames;
          }
          const result =
            callee instanceof Builtin && count === callee.max && count > 0 && count <= 3
              ? (callee.run as (...args: unknown[]) => Value | undefined)(
                  read(args[0], stack, base, constants),
                  count > 1 ? read(args[1], stack, base, constants) : undefined,
                  count > 2 ? read(args[2], stack, base, constants) : undefined,
                )
              : callNative(callee, readAll(args, stack, base, constants));
          if (result === undefined) {
            fiber.pushTask();
            return false;
          }
          stack[base + ins.a] = result;
          if (meter.fuel < 0) continue frames;
          break;
        }
        case Op.Return:
          fiber.pop(read(ins.b, stack, base, constants));
          continue frames;
      }
    }
  }
}
