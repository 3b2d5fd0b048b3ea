/** What the rewritten code calls, and the tables that its calls refer to by index. */
import { Builtin, type Closure, type Value } from '../../language/values/values.js';
import type { Fiber } from '../../language/vm/fiber.js';
import type { Extent } from './extents.js';

/** A place to pause at: a statement, or the head of one that has a block. */
export interface Site extends Extent {
  /** How many of its function's variables are in scope there. */
  scopeSize: number;
}

/** A function of the source. */
export interface Routine {
  readonly name: string;
  /** Where a call stands until its first statement. */
  readonly head: Site;
  readonly end: number;
}

/** A variable of a function or of a block, as the source declares it. */
export interface Local {
  readonly name: string;
  /** How many of its function's variables were in scope before it. Negative for one that a closure has captured. */
  readonly position: number;
}

export interface Listener {
  /** Gives what a built-in does: undefined if the fiber is to wait. */
  reach(site: Site, fiber: Fiber): null | undefined;
  enter(routine: Routine, fiber: Fiber): void;
  leave(value: Value, fiber: Fiber): Value | undefined;
  /** `holder` has captured that variable, and no other. */
  declare(local: Local, holder: Closure, fiber: Fiber): void;
}

export class Probes {
  readonly sites: Site[] = [];
  readonly routines: Routine[] = [];
  readonly locals: Local[] = [];
  /** The globals that the source names. */
  readonly globals = new Set<string>();
  /** Functions can outlive the run. Without this they run plainly, and keep no record alive. */
  listener?: Listener;

  readonly reach = new Builtin('reach(site)', (index: number, fiber: Fiber) =>
    this.listener ? this.listener.reach(this.sites[index], fiber) : null,
  );

  readonly enter = new Builtin('enter(routine)', (index: number, fiber: Fiber) => {
    this.listener?.enter(this.routines[index], fiber);
    return null;
  });

  readonly leave = new Builtin('leave(value)', (value: Value, fiber: Fiber) =>
    this.listener ? this.listener.leave(value, fiber) : value,
  );

  readonly declare = new Builtin(
    'declare(local, holder)',
    (index: number, holder: Closure, fiber: Fiber) => {
      this.listener?.declare(this.locals[index], holder, fiber);
      return null;
    },
  );
}
