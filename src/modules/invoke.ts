/** How JavaScript calls into a running simia program. */
import type { Execution } from '../engine/execution.js';
import { fail } from '../language/errors.js';
import { Builtin, Closure, type Value } from '../language/values/values.js';
import { Call, type Caller, type Task } from '../language/vm/task.js';

/** Milliseconds for which a callback may hold the page before it goes on in the background. */
const BUDGET = 200;
/** The same while an earlier one is still computing, so that a stream of events cannot freeze the page. */
const BUSY_BUDGET = 4;
const MAX_UNFINISHED = 1000;

/** A program's callbacks that are going on in the background. */
interface Load {
  unfinished: number;
  /** How many of them are there for computing too long, not for waiting. */
  overran: number;
}

const loads = new WeakMap<Execution, Load>();

/** The program on whose behalf a built-in is running. */
export function executionOf(caller: Caller): Execution {
  return caller.host as Execution;
}

/** Calls `callee` with as many of `args` as it takes, since JavaScript passes what it likes. */
export function* callLoosely(callee: Value, args: Value[]): Task {
  const { length } = args;
  const most =
    callee instanceof Builtin ? Math.max(callee.min, Math.min(length, callee.max)) : length;
  const count = callee instanceof Closure ? callee.prototype.arity : most;
  return yield new Call(
    callee,
    Array.from({ length: count }, (_, i) => args[i] ?? null),
  );
}

/** Runs `task` at once. If it waits or overruns, the result is a promise. Its errors are thrown, or reject. */
export function invoke(execution: Execution, task: Task): Value | Promise<Value> {
  const load = loads.get(execution) ?? { unfinished: 0, overran: 0 };
  loads.set(execution, load);
  if (load.unfinished >= MAX_UNFINISHED) fail('too many unfinished callbacks: the limit is 1,000');
  const scheduler = execution.schedule(task);
  const budget = load.overran ? BUSY_BUDGET : BUDGET;
  const start = performance.now();
  if (scheduler.runNow(budget, execution.signal)) return scheduler.fiber.result;

  const overran = +(performance.now() - start >= budget);
  load.unfinished++;
  load.overran += overran;
  return scheduler.finish(execution.signal).finally(() => {
    load.unfinished--;
    load.overran -= overran;
  });
}

/** Keeps the program alive until `work`, which may give a promise, is over. An error goes to `onError`. */
export function keepAliveDuring(
  execution: Execution,
  work: () => unknown,
  onError = (error: unknown): unknown => void execution.report(error),
): unknown {
  const release = execution.keepAlive();
  let result: unknown;
  try {
    result = work();
    return result instanceof Promise ? result.catch(onError).finally(release) : result;
  } catch (error) {
    return onError(error);
  } finally {
    if (!(result instanceof Promise)) release();
  }
}
