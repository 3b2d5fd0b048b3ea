/**
 * The register VM. Calls and backward jumps spend fuel, and the clock is read when it runs out.
 * Each case handles its commonest operands itself, and leaves the rest to a shared function:
 * engines inline little into a function this long.
 */
import { MAX_CALL_DEPTH } from '../limits.js';
import { chargeElements } from '../limits/meter.js';
import {
  getIndex,
  itemAt,
  keyAt,
  nextPosition,
  ownIndex,
  rangeStep,
  setIndex,
  soleItemAt,
  toWalkable,
  type Walkable,
} from '../values/access.js';
import { negate } from '../values/arithmetic.js';
import { equal } from '../values/equality.js';
import { Hash, type Key } from '../values/hash.js';
import { addInts, MAX_SAFE, type Int } from '../values/integers.js';
import { List } from '../values/list.js';
import { setInPlace, share, writable } from '../values/ownership.js';
import {
  Access,
  Binding,
  Builtin,
  Cell,
  Closure,
  Float,
  isTruthy,
  type Value,
} from '../values/values.js';
import { ALWAYS, Op, Seen, type Instruction, type Prototype } from './bytecode.js';
import { callNative, failArity, sharesArgument } from './calls.js';
import { calculate, observeSubject, order } from './feedback.js';
import type { Fiber, Register } from './fiber.js';
import type { Global } from './globals.js';
import { update } from './update.js';

/** A stack with fewer slots than this is cheap to copy. */
const SMALL_STACK = 1000;

function read(operand: number, stack: Register[], base: number, constants: Value[]): Value {
  return operand < 0 ? constants[~operand] : (stack[base + operand] as Value);
}

/** Fills `values`, and shares them, since whatever takes them may keep them. */
function readAll(
  values: Value[],
  operands: readonly number[],
  stack: Register[],
  base: number,
  constants: Value[],
): Value[] {
  for (let i = 0; i < operands.length; i++) {
    values[i] = share(read(operands[i], stack, base, constants));
  }
  chargeElements(operands.length);
  return values;
}

function callOther(
  fiber: Fiber,
  callee: Value,
  { args, moved }: Instruction,
  stack: Register[],
  base: number,
  constants: Value[],
): Value | undefined {
  const { length } = args;
  if (!(callee instanceof Builtin) || length < callee.min || length > callee.max || callee.max > 3)
    return callNative(callee, readAll(new Array(length), args, stack, base, constants), fiber);
  const { max, access } = callee;
  // The fiber comes straight after the parameters, however many they are.
  const x = length > 0 ? read(args[0], stack, base, constants) : max > 0 ? undefined : fiber;
  const y = length > 1 ? read(args[1], stack, base, constants) : max > 1 ? undefined : fiber;
  const z = length > 2 ? read(args[2], stack, base, constants) : max > 2 ? undefined : fiber;
  if (access !== Access.Reads) {
    if (sharesArgument(access, 0, moved)) share(x);
    if (length > 1) share(y);
    if (length > 2) share(z);
  }
  const result = callee.run(x, y, z, fiber);
  return access === Access.Reads && typeof result !== 'number' ? share(result) : result;
}

/** Shares what a load gives, unless it is borrowed. */
function lend({ borrowed, flag, data }: Instruction, value: Value): void {
  let isBorrowed =
    borrowed !== undefined && (!flag || (data as Global).binding === Binding.Mutable);
  for (let i = 0; isBorrowed && i < borrowed!.length; i++)
    isBorrowed = borrowed![i].binding === Binding.Undeclared;
  if (!isBorrowed) share(value);
}

/** Runs bytecode until a task is on top (false) or the slice is over (true). */
export function interpret(fiber: Fiber): boolean {
  const { tier } = fiber;
  let { stack } = fiber;
  frames: for (;;) {
    const { frame } = fiber;
    const { base, closure } = frame;
    const { code, constants } = closure.prototype;
    if (frame.task !== undefined) return false;
    if (fiber.fuel < 0) {
      if (fiber.refuel(tier !== undefined)) return true;
      // Storing a new object in a new array is quicker: an old array needs a write barrier.
      if (stack.length < SMALL_STACK) stack = fiber.stack = stack.slice();
    }

    for (let next = code[frame.pc]; ;) {
      const ins = next;
      // `| 0` spares the engine a check for overflow.
      const a = (base + ins.a) | 0;
      const b = ins.b < 0 ? ins.left : (stack[(base + ins.b) | 0] as Value);
      const c = ins.c < 0 ? ins.right : (stack[(base + ins.c) | 0] as Value);
      frame.pc = ins.pc;
      next = ins.next;
      switch (ins.op) {
        case Op.Move:
          if (typeof b !== 'number' && !(ins.moved & 1)) share(b);
          stack[a] = b;
          break;
        case Op.GetGlobal: {
          const global: Global = ins.data as Global;
          const { value } = global;
          if (value === undefined) global.failRead(ins.nearby?.names());
          if (typeof value !== 'number' && ins.borrowed !== ALWAYS) lend(ins, value!);
          stack[a] = value;
          break;
        }
        case Op.SetGlobal: {
          const global = ins.data as Global;
          if (global.binding < (ins.flag ? Binding.Mutable : Binding.Immutable)) global.failWrite();
          if (typeof b !== 'number' && !(ins.moved & 1)) share(b);
          global.value = b;
          break;
        }
        case Op.DefineGlobal:
          (ins.data as Global).define(ins.moved & 1 ? b : share(b), ins.flag);
          break;
        case Op.NewCell:
          stack[a] = new Cell(ins.flag ? b : undefined);
          break;
        case Op.GetCell: {
          const { value } = (ins.n < 0 ? closure.cells[~ins.n] : stack[base + ins.n]) as Cell;
          if (typeof value !== 'number' && ins.borrowed !== ALWAYS) lend(ins, value!);
          stack[a] = value;
          break;
        }
        case Op.GetCopy:
          stack[a] = closure.cells[~ins.n];
          break;
        case Op.SetCell:
          if (typeof b !== 'number' && !(ins.moved & 1)) share(b);
          ((ins.n < 0 ? closure.cells[~ins.n] : stack[base + ins.n]) as Cell).value = b;
          break;
        case Op.Update:
          update(
            (ins.data ?? (ins.n < 0 ? closure.cells[~ins.n] : stack[base + ins.n])) as Cell,
            b,
            c,
            ins.flag,
            fiber,
          );
          break;

        case Op.Add:
          stack[a] =
            typeof b === 'number' && typeof c === 'number' && Math.abs(b + c) <= MAX_SAFE
              ? b + c
              : calculate(ins, b, c);
          break;
        case Op.Subtract:
          stack[a] =
            typeof b === 'number' && typeof c === 'number' && Math.abs(b - c) <= MAX_SAFE
              ? b - c
              : calculate(ins, b, c);
          break;
        case Op.Multiply:
          // Adding 0 turns -0 into 0, here and below.
          stack[a] =
            typeof b === 'number' && typeof c === 'number' && Math.abs(b * c) <= MAX_SAFE
              ? b * c + 0
              : calculate(ins, b, c);
          break;
        case Op.Divide:
          stack[a] =
            typeof b === 'number' && typeof c === 'number' && c !== 0
              ? Math.trunc(b / c) + 0
              : calculate(ins, b, c);
          break;
        case Op.Remainder:
          if (typeof b !== 'number' || typeof c !== 'number' || c === 0)
            stack[a] = calculate(ins, b, c);
          else stack[a] = (b | 0) === b && (c | 0) === c ? ((b | 0) % (c | 0)) | 0 : (b % c) + 0;
          break;
        case Op.Negate:
          stack[a] = negate(b);
          break;
        case Op.Equal:
          if (typeof b === 'number' && typeof c === 'number') {
            stack[a] = b === c;
            break;
          }
          ins.seen = Seen.Other;
          if ((stack[a] = equal(b, c, fiber)) !== undefined) break;
          fiber.pushTask();
          return false;

        case Op.Jump:
          next = ins.jump;
          break;
        case Op.JumpTruthy:
          if ((b === true || (b !== false && isTruthy(b))) === ins.flag) next = ins.jump;
          break;
        case Op.JumpSame:
          if (
            (b === c || (typeof b === 'object' && b instanceof Float && b.value === c)) === ins.flag
          )
            next = ins.jump;
          break;
        case Op.JumpLess:
          if (
            (typeof b === 'number' && typeof c === 'number' ? b < c : order(ins, b, '<', c) < 0) ===
            ins.flag
          )
            next = ins.jump;
          break;
        case Op.JumpAtMost:
          if (
            (typeof b === 'number' && typeof c === 'number'
              ? b <= c
              : order(ins, b, '<=', c) <= 0) === ins.flag
          )
            next = ins.jump;
          break;
        case Op.JumpGreater:
          if (
            (typeof b === 'number' && typeof c === 'number' ? b > c : order(ins, b, '>', c) > 0) ===
            ins.flag
          )
            next = ins.jump;
          break;
        case Op.JumpAtLeast:
          if (
            (typeof b === 'number' && typeof c === 'number'
              ? b >= c
              : order(ins, b, '>=', c) >= 0) === ins.flag
          )
            next = ins.jump;
          break;
        case Op.JumpUnset:
          if ((closure.cells[~ins.n] as Cell).value === undefined) next = ins.jump;
          break;
        case Op.Loop:
          next = ins.jump;
          if ((fiber.fuel -= ins.n) < 0 || tier !== undefined) {
            frame.pc = ins.target;
            tier?.enter(fiber, ins);
            continue frames;
          }
          // A counting loop names its range here too, which saves going through RangeNext.
          if (typeof b === 'number' && typeof c === 'number' && b !== c) {
            stack[base + ins.b] = b < c ? b + 1 : b - 1;
            stack[base + next.a] = b;
            next = next.next;
          }
          break;

        case Op.RangeStart:
          stack[a] = rangeStep(b, c);
          break;
        case Op.RangeNext: {
          const step = stack[base + ins.b + 2] as number;
          if (b === c) next = ins.jump;
          else
            stack[base + ins.b] =
              typeof b === 'number' && typeof c === 'number' ? b + step : addInts(b as Int, step);
          stack[a] = b;
          break;
        }
        case Op.EachStart:
          stack[a] = toWalkable(b, fiber);
          break;
        case Op.EachNext: {
          const subject = b as Walkable;
          const index =
            subject instanceof List && (c as number) < subject.length
              ? (c as number)
              : nextPosition(subject, c as number);
          if (index < 0) {
            next = ins.jump;
            break;
          }
          stack[base + ins.c] = index + 1;
          stack[a] =
            subject instanceof List
              ? subject.at(index)
              : ins.flag
                ? itemAt(subject, index)
                : soleItemAt(subject, index);
          if (ins.flag) stack[a - 1] = keyAt(subject, index);
          break;
        }

        case Op.Array:
          // An engine would treat `new Array` as another kind than the literals of compiled code.
          stack[a] = new List(readAll(ins.args.slice(), ins.args, stack, base, constants));
          break;
        case Op.Hash:
          stack[a] = new Hash(
            ins.data as Key[],
            readAll(ins.args.slice(), ins.args, stack, base, constants),
          );
          break;
        case Op.Index: {
          const part = (stack[a] =
            typeof c === 'number' && b instanceof List && c >= 0 && c < b.length
              ? b.at(c)
              : getIndex(observeSubject(ins, b), c, fiber));
          if (typeof part !== 'number' && ins.borrowed !== ALWAYS) lend(ins, part);
          break;
        }
        case Op.Own:
          stack[a] = writable(b);
          break;
        case Op.OwnIndex:
          stack[a] = ownIndex(observeSubject(ins, b), c, fiber);
          break;
        case Op.SetIndex: {
          const value = read(ins.args[0], stack, base, constants);
          if (setInPlace(b, c, value)) break;
          share(value);
          const subject = (stack[a] = ins.flag ? b : writable(b));
          if (!setIndex(observeSubject(ins, subject), c, value, fiber)) next = ins.jump;
          break;
        }

        case Op.Closure: {
          const { args } = ins;
          const cells = new Array<Register>(args.length);
          for (let i = 0; i < args.length; i++)
            cells[i] = args[i] < 0 ? closure.cells[~args[i]] : share(stack[base + args[i]]);
          stack[a] = new Closure(ins.data as Prototype, cells);
          break;
        }
        case Op.Call: {
          const { args } = ins;
          if (b instanceof Closure) {
            const { prototype } = b;
            if (args.length !== prototype.arity) failArity(args.length, prototype.arity);
            // What `fiber.push` does, where a frame and room for it are to hand.
            const { child, depth } = frame;
            const start = base + closure.prototype.registers;
            if (
              child === undefined ||
              depth >= MAX_CALL_DEPTH ||
              start + prototype.registers > stack.length
            )
              fiber.push(b);
            else {
              child.closure = b;
              child.base = start;
              child.pc = 0;
              child.into = a;
              child.depth = depth + 1;
              fiber.frame = child;
            }
            for (let i = 0, moved = ins.moved; i < args.length; i++) {
              const value = args[i] < 0 ? constants[~args[i]] : stack[base + args[i]];
              stack[start + i] =
                (moved >>= 1) & 1 || typeof value === 'number' ? value : share(value);
            }
            fiber.fuel -= prototype.code.length;
            tier?.enter(fiber);
            continue frames;
          }
          if ((stack[a] = callOther(fiber, b, ins, stack, base, constants)) === undefined)
            fiber.pushTask();
          else if (fiber.fuel >= 0) break;
          continue frames;
        }
        case Op.Return:
          // What `fiber.pop` does.
          stack[frame.into] = b;
          fiber.frame = frame.parent!;
          continue frames;
      }
    }
  }
}
