import { resolveObjectURL } from 'node:buffer';
import { Worker } from 'node:worker_threads';

/** Gives a thread the globals of a browser's worker, then runs its script. Messages wait until then. */
const PRELUDE = `
const { parentPort } = require('node:worker_threads');
const listeners = [];
Object.assign(globalThis, {
  onmessage: null,
  postMessage: (message, transfer) => parentPort.postMessage(message, transfer),
  addEventListener: (type, listener) => type === 'message' && listeners.push(listener),
});
parentPort.once('message', (script) => {
  require('node:vm').runInThisContext(script);
  parentPort.on('message', (data) => {
    for (const listener of [onmessage, ...listeners]) listener?.({ data });
  });
});`;

/** A browser's `Worker`, on a thread, which can be ended even while WebAssembly is in a loop. */
export class ThreadWorker {
  onmessage: ((event: { data: unknown }) => void) | null = null;
  onerror: ((event: Event) => void) | null = null;
  readonly #thread = new Worker(PRELUDE, { eval: true, env: {} });
  readonly #hasScript: Promise<void>;

  /** `url` is that of a blob, which is how the kit starts a worker that has no file. */
  constructor(url: string) {
    this.#thread.on('message', (data) => this.onmessage?.({ data }));
    this.#thread.on('error', (error) => this.#fail(error));
    this.#hasScript = resolveObjectURL(url)!
      .text()
      .then((script) => this.#thread.postMessage(script));
  }

  postMessage(message: unknown): void {
    this.#hasScript
      .then(() => this.#thread.postMessage(message))
      .catch((error: Error) => this.#fail(error));
  }

  terminate(): void {
    void this.#thread.terminate();
  }

  #fail({ message }: Error): void {
    this.onerror?.(Object.assign(new Event('error'), { message }));
  }
}
