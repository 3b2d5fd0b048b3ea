import type { Gate } from './system.js';

/** The class that `wasm_exec.js` defines. The underscored members are private, so any may be absent. */
export interface Go {
  argv: string[];
  env: Record<string, string>;
  importObject: WebAssembly.Imports;
  exited?: boolean;
  exit(code: number): void;
  run(instance: WebAssembly.Instance): Promise<number | undefined>;
  _inst?: unknown;
  _values?: unknown;
  _scheduledTimeouts?: Map<number, number>;
  _resume?(): void;
  _makeFuncWrapper?(id: number): (...args: unknown[]) => unknown;
}

export type GoClass = new () => Go;

/** Stands between JavaScript and a Go program, so that nothing enters it once it has ended. */
export class GoCallGuard implements Gate {
  #ended = false;
  #replying = false;
  /** Callbacks of the program's own that are under way. */
  #depth = 0;

  constructor(
    readonly go: Go,
    crash: (error: unknown) => void,
  ) {
    const [resume, wrap] = [go._resume?.bind(go), go._makeFuncWrapper?.bind(go)];
    go._resume = () => {
      try {
        if (!this.#ended) resume?.();
      } catch (error) {
        crash(error);
      }
    };
    const enter = this.#enter.bind(this);
    go._makeFuncWrapper = (id) => {
      const callback = wrap!(id);
      return function (this: unknown, ...args) {
        return enter(() => callback.apply(this, args));
      };
    };
  }

  canWait(): boolean {
    return this.#depth === 0;
  }

  reply(callback: () => void): void {
    this.#replying = true;
    callback();
  }

  end(): void {
    const { go } = this;
    this.#ended = true;
    go._scheduledTimeouts?.forEach((timer) => clearTimeout(timer));
    go._scheduledTimeouts?.clear();
    // The program may be further up this very stack. Older TinyGo timers call its exports directly.
    queueMicrotask(() =>
      Object.assign(go, { exited: true, _inst: { exports: { go_scheduler() {} } }, _values: [] }),
    );
  }

  #enter(call: () => unknown): unknown {
    const step = this.#replying ? 0 : 1;
    this.#replying = false;
    if (this.#ended) return undefined;
    this.#depth += step;
    try {
      return call();
    } finally {
      this.#depth -= step;
    }
  }
}
