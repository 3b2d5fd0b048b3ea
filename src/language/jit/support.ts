/** Everything that generated code can name, besides its own constants. */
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
} from '../values/access.js';
import {
  add,
  compare,
  divide,
  multiply,
  negate,
  remainder,
  subtract,
} from '../values/arithmetic.js';
import { equal } from '../values/equality.js';
import { Hash } from '../values/hash.js';
import { addInts, MAX_SAFE } from '../values/integers.js';
import { toKey } from '../values/keys.js';
import { List } from '../values/list.js';
import { share, SOLE, writable } from '../values/ownership.js';
import { Cell, Closure, Float, isTruthy, type Value } from '../values/values.js';
import { callNative, failArity } from '../vm/calls.js';
import type { Fiber, Register } from '../vm/fiber.js';
import { update } from '../vm/update.js';

/** The function is generated again once the VM has seen more. Gives `pc`. */
function miss({ prototype }: Closure, pc: number): number {
  prototype.code[pc].misses++;
  for (const holder of [prototype, ...prototype.code])
    if (holder.compiled) Object.assign(holder, { compiled: undefined, heat: 0 });
  return pc;
}

function save(fiber: Fiber, closure: Closure, pc: number, registers: Register[]): undefined {
  fiber.unwound.push({ closure, pc, registers });
}

/** The frame that raised an error is never resumed, so its registers are not needed. */
function raise(fiber: Fiber, closure: Closure, pc: number, error: unknown): undefined {
  fiber.unwound.push({ closure, pc, registers: [], thrown: { error } });
}

/** Calls what generated code has no direct way to call. A closure is left for the VM to start. */
function callOther(fiber: Fiber, callee: Value, args: Value[]): Value | undefined {
  if (!(callee instanceof Closure)) return callNative(callee, args.map(share), fiber);
  if (args.length !== callee.prototype.arity) failArity(args.length, callee.prototype.arity);
  return save(fiber, callee, 0, args);
}

/** Refuels. If the slice is over the tank is left empty, so that the VM finds that out too. */
function mustPause(fiber: Fiber): boolean {
  const over = fiber.refuel(true);
  if (over) fiber.fuel = -1;
  return over;
}

/** In a register, says that its value is a float held in its twin. */
const RAW = new Cell(null);

function box(register: Register, twin: number): Register {
  return register === RAW ? new Float(twin) : register;
}

/**
 * Stands for an array literal. If a literal's first arrays live long, an engine puts all its later
 * ones among the old objects, where they keep their young contents alive.
 */
function slotsOf(...values: Value[]): Value[] {
  return values;
}

export const SUPPORT = {
  RAW,
  isSafe: (integer: number) => Math.abs(integer) <= MAX_SAFE,
  box,
  slotsOf,
  ...{ Cell, Closure, Float, Hash, List, mustPause, miss, save, raise, callOther },
  ...{ add, subtract, multiply, divide, remainder, negate, compare, equal, addInts, isTruthy },
  ...{ SOLE, share, writable, ownIndex, toKey },
  ...{ getIndex, setIndex, update, rangeStep, toWalkable, nextPosition, itemAt, keyAt, soleItemAt },
};
