/** TinyGo's glue wakes and ends a program in its own ways, which differ between versions. */
import type { Go, GoCallGuard } from './go-call-guard.js';

/** Makes every version report its exit, and sends its timers through the guard. */
export class TinyGoRuntime {
  readonly #go: Go;
  readonly #guard: GoCallGuard;
  readonly #finish: (status: number) => void;
  #timers = 0;

  /** Changes the glue's imports, so it comes before they are linked. */
  constructor(go: Go, guard: GoCallGuard, finish: (status: number) => void) {
    this.#go = go;
    this.#guard = guard;
    this.#finish = finish;
    for (const functions of new Set(Object.values(go.importObject))) {
      const sleep = functions['runtime.sleepTicks'] as ((time: unknown) => void) | undefined;
      if (sleep)
        functions['runtime.sleepTicks'] = (time: unknown) => {
          this.#timers++;
          sleep(time);
        };
      if (functions.proc_exit) functions.proc_exit = (status: number) => this.#exit(status);
    }
  }

  /** The instance as the glue is to see it. */
  guarded({ exports }: WebAssembly.Instance): WebAssembly.Instance {
    const wake = (): void => {
      this.#timers--;
      this.#guard.wake(exports.go_scheduler as () => void);
      this.finishIfIdle();
    };
    return { exports: { ...exports, go_scheduler: wake } };
  }

  /** Old versions do not say when `main` returns. A program that nothing can wake is over. */
  finishIfIdle(): void {
    if (this.#go._resolveExitPromise || this.#timers || this.#guard.hasCallbacks) return;
    this.#finish(0);
  }

  /** The guard is not ended, because the exports stay callable. */
  #exit(status: number): never {
    this.#go.exited = true;
    this.#finish(status);
    throw new Error(`exit status ${status}`);
  }
}
