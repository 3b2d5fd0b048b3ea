/**
 * The compiled tier turns hot functions and loops into JavaScript (generate.ts). To pause or fail,
 * that code hands its frames back to the VM, so both tiers share errors, traces and limits. This
 * file decides when to generate code, and is the way into it and back.
 */
import { MAX_CALL_DEPTH } from '../limits.js';
import { tuning } from '../limits/meter.js';
import type { Compiled, Instruction, Prototype } from '../vm/bytecode.js';
import type { Fiber, Tier } from '../vm/fiber.js';
import { generate } from './generate.js';

/** Generated calls nest on JavaScript's stack. Deeper than this, they move to the fiber's. */
const MAX_NATIVE_DEPTH = 300;

/** Fuel, beside which it costs little to enter generated code and leave it. */
const LONG_RUN = 5000;

/** Set once `new Function` has been refused, so that a page gets one report and no more. */
let refused = false;

function compileIfHot(
  fiber: Fiber,
  holder: Prototype | Instruction,
  prototype: Prototype,
  loop?: Instruction,
): Compiled | undefined {
  if (refused || ++holder.heat < tuning.hotCode) return undefined;
  try {
    holder.compiled = generate(prototype, loop);
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    refused = !(error instanceof RangeError);
  }
  holder.heat = -(2 ** 30);
  // Generating takes time that no fuel stands for.
  fiber.fuel = -1;
  return holder.compiled;
}

/**
 * Around a loop that runs long the VM has little to do, and a second version of that loop would have
 * to warm up again. So its function and outer loops get hot only if most of its runs are short.
 */
function coolAround(prototype: Prototype, loop: Instruction): void {
  if (prototype.heat > 0) prototype.heat -= 2;
  for (let ins = loop; ins.next !== ins;) {
    ins = ins.next;
    if (ins.target <= loop.target && ins.heat > 0) ins.heat -= 2;
  }
}

/** Makes the calls that generated code left into frames. The outermost is the one it was entered from. */
function takeOver(fiber: Fiber): void {
  const calls = fiber.unwound.splice(0).reverse();
  for (const [level, { closure, pc, registers, thrown }] of calls.entries()) {
    const frame = level === 0 ? fiber.frame : fiber.push(closure);
    frame.pc = pc;
    for (let i = 0; i < registers.length; i++) fiber.stack[frame.base + i] = registers[i] ?? null;
    if (thrown) throw thrown.error;
  }
  const { pc, closure } = calls[calls.length - 1];
  if (fiber.pendingTask) fiber.pushTask();
  // A call that was left for the VM to start counts towards compiling it.
  else if (pc === 0 && calls.length > 1 && !closure.prototype.compiled)
    compileIfHot(fiber, closure.prototype, closure.prototype);
}

export const tier: Tier = {
  enter(fiber, loop) {
    const { closure, base, depth } = fiber.frame;
    const { prototype } = closure;
    const holder = loop ?? prototype;
    const compiled = holder.compiled ?? compileIfHot(fiber, holder, prototype, loop);
    if (!compiled) return;
    const room = Math.min(MAX_NATIVE_DEPTH, MAX_CALL_DEPTH - depth);
    const { stack } = fiber;
    const { fuel, refuels } = fiber;
    const result = loop
      ? compiled(fiber, closure, room, stack, base)
      : compiled(fiber, closure, room, ...stack.slice(base, base + prototype.arity));
    if (loop && (fuel - fiber.fuel > LONG_RUN || fiber.refuels !== refuels))
      coolAround(prototype, loop);
    if (result === undefined) takeOver(fiber);
    else fiber.pop(result);
  },
};
