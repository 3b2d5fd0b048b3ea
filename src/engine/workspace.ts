import { Builtins } from '../language/builtins/index.js';
import { Census } from '../language/runtime/census.js';
import type { Fiber, Register, Tier } from '../language/runtime/fiber.js';
import { Globals } from '../language/runtime/globals.js';
import { tuning } from '../language/runtime/meter.js';
import { Modules } from './modules.js';

const RETRY_REFUELS = 100_000;

/** What the runs of one session share. */
export class Workspace {
  readonly globals = new Globals(new Builtins());
  readonly modules = new Modules(this.globals.library);
  readonly census = new Census();
  readonly fibers = new Set<Fiber>();
  /** Values that only JavaScript refers to, such as callbacks. */
  readonly pinned = new Set<{ held(): Register[] }>();

  /** The compiled tier, once a program here has been hot. */
  tier: Tier | undefined;
  #refuels = 0;

  /** Takes note of computing, and fetches the compiled tier when there has been enough. */
  warm(refuels: number): void {
    if ((this.#refuels += refuels) < tuning.hotSession || this.tier) return;
    // After a failed download the VM goes on, and tries again much later.
    this.#refuels = -RETRY_REFUELS;
    import('../language/jit/tier.js').then(
      ({ tier }) => (this.tier = tier),
      () => {},
    );
  }

  roots(): Register[][] {
    const holders = [...this.fibers, ...this.pinned];
    return [
      [...this.globals.cells.values()],
      this.modules.loaded(),
      ...holders.map((holder) => holder.held()),
    ];
  }
}
