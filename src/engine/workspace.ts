import { Builtins } from '../language/builtins/index.js';
import { HeapEstimator } from '../language/limits/heap-estimator.js';
import { tuning } from '../language/limits/meter.js';
import type { Register, Tier } from '../language/vm/fiber.js';
import { Globals } from '../language/vm/globals.js';
import type { Modules } from './modules.js';

/** How much more computing it takes before a failed download of the compiled tier is tried again. */
const RETRY_REFUELS = 100_000;

let downloadedTier: Tier | undefined;

/** What the runs of one session share. */
export class Workspace {
  readonly globals = new Globals(new Builtins());
  readonly heap = new HeapEstimator();
  /** What keeps values alive besides variables: fibers, and what JavaScript refers to, such as callbacks. */
  readonly retainers = new Set<{ retained(): Register[] }>();

  /** The imported files, once a program here has imported one. */
  modules: Modules | undefined;
  #refuels = 0;

  /** The compiled tier, once any program has been hot. */
  get tier(): Tier | undefined {
    return downloadedTier;
  }

  /** Takes note of computing, and fetches the compiled tier when there has been enough. */
  recordRefuels(refuels: number): void {
    if ((this.#refuels += refuels) < tuning.hotSession || this.tier) return;
    // After a failed download the VM goes on, and tries again much later.
    this.#refuels = -RETRY_REFUELS;
    import('../language/jit/tier.js').then(
      ({ tier }) => (downloadedTier = tier),
      () => {},
    );
  }

  roots(): Register[][] {
    return [
      [...this.globals.cells.values()],
      this.modules?.loaded() ?? [],
      ...[...this.retainers].map((retainer) => retainer.retained()),
    ];
  }
}
