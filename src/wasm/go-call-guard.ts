import { Parking } from './parking.js';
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
  /** The call of a callback. Go sets `result` when its function returns. */
  _pendingEvent?: { result?: unknown } | null;
  _resolveExitPromise?: unknown;
  _resume?(): void;
  _makeFuncWrapper?(id: number): (...args: unknown[]) => unknown;
}

export type GoClass = new () => Go;

/** What a program needs to know of the thread that it runs on. */
export interface Thread {
  /** How long a callback may keep the thread for the program's writes, in milliseconds. */
  readonly patience: number;
  /** The program has been entered, or has given the thread back. */
  onControl?(isInControl: boolean): void;
}

/** Stands between JavaScript and a Go program: every way in leads through it, until the program ends. */
export class GoCallGuard implements Gate {
  /** Whether the program has ever handed a function to JavaScript. */
  hasCallbacks = false;
  readonly #thread: Thread;
  readonly #crash: (error: unknown) => void;
  readonly #parking: Parking;
  /** For each call into the program that is under way, whether Go could return from it while blocked. */
  readonly #entries: (() => boolean)[] = [];
  #ended = false;
  #replying = false;

  constructor(
    readonly go: Go,
    thread: Thread,
    crash: (error: unknown) => void,
  ) {
    this.#thread = thread;
    this.#crash = crash;
    this.#parking = new Parking(thread.patience);
    const [resume, wrap] = [go._resume?.bind(go), go._makeFuncWrapper?.bind(go)];
    go._resume = () => {
      const event = go._pendingEvent;
      // Goroutines that a callback woke go on after its function has returned.
      if (resume) this.wake(resume, () => !event || 'result' in event);
    };
    const admit = this.#admit.bind(this);
    go._makeFuncWrapper = (id) => {
      const callback = wrap!(id);
      this.hasCallbacks = true;
      return function (this: unknown, ...args) {
        return admit(() => callback.apply(this, args));
      };
    };
  }

  canWait(): boolean {
    return this.#entries.every((canReturn) => canReturn()) && this.#parking.accepts();
  }

  reply(callback: () => void, after?: Promise<void>): void {
    if (after) return this.#parking.park(after, () => this.reply(callback));
    this.#replying = true;
    callback();
  }

  /** Runs code of the program's, whose errors are the caller's. */
  enter<T>(code: () => T, canReturn = (): boolean => true): T {
    this.#entries.push(canReturn);
    this.#thread.onControl?.(true);
    try {
      return code();
    } finally {
      this.#entries.pop();
      this.#thread.onControl?.(this.#entries.length > 0);
    }
  }

  /** Lets the program's goroutines go on. An error there is a crash. */
  wake(code: () => void, canReturn?: () => boolean): void {
    if (this.#ended || this.go.exited) return;
    try {
      this.enter(code, canReturn);
    } catch (error) {
      // TinyGo leaves by throwing.
      if (!this.go.exited) this.#crash(error);
    }
  }

  /** The exports for the page to call. They are callbacks too, but may outlive `main`. */
  exports(exports: WebAssembly.Exports): WebAssembly.Exports {
    const guarded = { ...exports };
    for (const [name, value] of Object.entries(exports)) {
      if (typeof value !== 'function') continue;
      const call = (...args: unknown[]): unknown =>
        this.#parking.admit(
          () =>
            this.enter(
              () => value(...args),
              () => false,
            ),
          this.#entries.length > 0,
        );
      guarded[name] = Object.defineProperty(call, 'length', { value: value.length });
    }
    return guarded;
  }

  end(): void {
    const { go } = this;
    this.#ended = true;
    go._scheduledTimeouts?.forEach((timer) => clearTimeout(timer));
    go._scheduledTimeouts?.clear();
    // The program may be further up this very stack. TinyGo's timers cannot be cleared, and look here.
    queueMicrotask(() =>
      Object.assign(go, { exited: true, _inst: { exports: { go_scheduler() {} } }, _values: [] }),
    );
  }

  #admit(callback: () => unknown): unknown {
    const isReply = this.#replying;
    this.#replying = false;
    if (this.#ended) return undefined;
    return isReply ? callback() : this.#parking.admit(callback, this.#entries.length > 0);
  }
}
