import { Builtins } from '../language/builtins/index.js';
import { Census } from '../language/runtime/census.js';
import type { Fiber, Register } from '../language/runtime/fiber.js';
import { Globals } from '../language/runtime/globals.js';
import { Modules } from './modules.js';

/** What the runs of one session share. */
export class Workspace {
  readonly globals = new Globals(new Builtins());
  readonly modules = new Modules(this.globals.library);
  readonly census = new Census();
  readonly fibers = new Set<Fiber>();
  /** Values that only JavaScript refers to, such as callbacks. */
  readonly pinned = new Set<{ held(): Register[] }>();

  roots(): Register[][] {
    const holders = [...this.fibers, ...this.pinned];
    return [
      [...this.globals.cells.values()],
      this.modules.loaded(),
      ...holders.map((holder) => holder.held()),
    ];
  }
}
