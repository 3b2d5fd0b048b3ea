/** Drives a fiber: hands its bytecode to the interpreter, steps its tasks and unwinds its errors. */
import { Exit, FatalError, SimiaError } from '../errors.js';
import { chargeTo, spendFuel } from '../limits/meter.js';
import { share } from '../values/ownership.js';
import { Closure, type Value } from '../values/values.js';
import { callNative, failArity } from './calls.js';
import type { Fiber } from './fiber.js';
import { interpret } from './interpreter.js';
import { Call, type Task, type Wait } from './task.js';

/** Runs until the fiber is done, `deadline` passes, or it must wait. Throws what nothing caught. */
export function resume(fiber: Fiber, deadline: number): Wait | undefined {
  fiber.startSlice(deadline);
  return chargeTo(fiber, () => {
    while (!fiber.done) {
      try {
        const { task } = fiber.frame;
        if (!task) {
          if (interpret(fiber)) return undefined;
          continue;
        }
        const waiting = stepTask(fiber, task);
        if (waiting || (!fiber.done && spendFuel(8) && fiber.refuel())) return waiting;
      } catch (error) {
        unwind(fiber, error);
      }
    }
    return undefined;
  });
}

function stepTask(fiber: Fiber, task: Task): Wait | undefined {
  const { frame, thrown, firstStep } = fiber;
  fiber.thrown = fiber.firstStep = undefined;
  let step;
  try {
    step = thrown
      ? task.throw(thrown)
      : (firstStep ?? task.next(share(fiber.stack[frame.base] as Value)));
  } catch (error) {
    // The task is over, so the error belongs to the frame below it.
    fiber.pop(null);
    throw error;
  }
  if (step.done) fiber.pop(step.value);
  else if (step.value instanceof Call) startCall(fiber, step.value);
  else return step.value;
  return undefined;
}

function startCall(fiber: Fiber, { callee, args }: Call): void {
  if (callee instanceof Closure) {
    if (args.length !== callee.prototype.arity) failArity(args.length, callee.prototype.arity);
    const { base } = fiber.push(callee);
    args.forEach((value, i) => (fiber.stack[base + i] = value));
    fiber.tier?.enter(fiber);
    return;
  }
  const result = callNative(callee, args, fiber);
  if (result === undefined) fiber.pushTask();
  else fiber.stack[fiber.frame.base] = result;
}

/** Drops frames down to the nearest task, which gets the error next. */
function unwind(fiber: Fiber, cause: unknown): void {
  if (cause instanceof Exit) throw cause;
  const message = cause instanceof Error ? cause.message : String(cause);
  const error = fiber.locate(cause instanceof SimiaError ? cause : new SimiaError(message));
  if (fiber.done || error instanceof FatalError) throw error;
  while (!fiber.frame.task) fiber.frame = fiber.frame.parent!;
  fiber.thrown = error;
}
