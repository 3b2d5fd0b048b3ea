/** Everything that generated code can name, besides its own constants. */
import {
  getIndex,
  itemAt,
  keyAt,
  nextPosition,
  rangeStep,
  setIndex,
  soleItemAt,
  toWalkable,
  update,
} from '../runtime/access.js';
import {
  add,
  compare,
  divide,
  multiply,
  negate,
  remainder,
  subtract,
} from '../runtime/arithmetic.js';
import { callNative, failArity } from '../runtime/calls.js';
import { equal } from '../runtime/equality.js';
import type { Register } from '../runtime/fiber.js';
import { Hash } from '../runtime/hash.js';
import { addInts } from '../runtime/integers.js';
import { List } from '../runtime/list.js';
import { meter, refuel } from '../runtime/meter.js';

import { Cell, Closure, Float, isTruthy, type Value } from '../runtime/values.js';

/** A call that generated code has left, for the VM to take over. */
export interface Unwound {
  readonly closure: Closure;
  readonly pc: number;
  readonly registers: readonly Register[];
  readonly thrown?: { readonly error: unknown };
}

/** Filled, innermost first, as generated functions return `undefined`. */
export const unwound: Unwound[] = [];

/** A negative `pc` is `~` an instruction that missed. The function is generated again once the VM has seen more. */
function save(closure: Closure, pc: number, registers: Register[]): undefined {
  if (pc < 0) {
    const { prototype } = closure;
    prototype.code[(pc = ~pc)].misses++;
    for (const holder of [prototype, ...prototype.code])
      if (holder.compiled) Object.assign(holder, { compiled: undefined, heat: 0 });
  }
  unwound.push({ closure, pc, registers });
}

/** The frame that raised an error is never resumed, so its registers are not needed. */
function raise(closure: Closure, pc: number, error: unknown): undefined {
  unwound.push({ closure, pc, registers: [], thrown: { error } });
}

/** Calls what generated code has no direct way to call. A closure is left for the VM to start. */
function callOther(callee: Value, args: Value[]): Value | undefined {
  if (!(callee instanceof Closure)) return callNative(callee, args);
  if (args.length !== callee.prototype.arity) failArity(args.length, callee.prototype.arity);
  return save(callee, 0, args);
}

/** Refuels. If the slice is over the tank is left empty, so that the VM finds that out too. */
function mustPause(): boolean {
  const over = refuel();
  if (over) meter.fuel = -1;
  return over;
}

/** In a register, says that its value is a float held in its twin. */
const RAW = new Cell(null);

function box(register: Register, twin: number): Register {
  return register === RAW ? new Float(twin) : register;
}

export const SUPPORT = {
  RAW,
  box,
  ...{ Cell, Closure, Float, Hash, List, meter, mustPause, save, raise, callOther },
  ...{ add, subtract, multiply, divide, remainder, negate, compare, equal, addInts, isTruthy },
  ...{ getIndex, setIndex, update, rangeStep, toWalkable, nextPosition, itemAt, keyAt, soleItemAt },
};
