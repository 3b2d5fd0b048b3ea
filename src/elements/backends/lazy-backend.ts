import type { CommonData } from '../base/attributes.js';
import { declaredKinds, readLanguages } from '../languages/declarations.js';
import type { Backend, BackendConfig, BackendKind, BackendModule, Syntax } from './backend.js';
import { BACKENDS } from './kinds.js';

/** The back ends that any element of the page has downloaded. */
const downloaded = new WeakMap<BackendKind, BackendModule>();

/**
 * An element's back end, downloaded when it is first needed. The element keeps it until its
 * attributes call for another kind.
 */
export class LazyBackend {
  readonly #data: () => CommonData;
  readonly #config: () => BackendConfig;
  #current?: { kind: BackendKind; backend: Backend };

  constructor(data: () => CommonData, config: () => BackendConfig) {
    this.#data = data;
    this.#config = config;
  }

  get kind(): BackendKind {
    const data = this.#data();
    return [...declaredKinds, ...BACKENDS].find((kind) => kind.accepts(data))!;
  }

  /** Highlighting works at once. Completing and checking download the back end, unless the kind can complete by itself. */
  get syntax(): Syntax {
    const { syntax } = this.kind;
    if (!syntax || syntax.complete) return syntax ?? {};
    return {
      ...syntax,
      complete: async (before) =>
        (await this.load()).complete?.(before) ?? { from: 0, options: [] },
      findError: async (source) => (await this.load()).findError?.(source),
      findWarnings: async (source) => (await this.load()).findWarnings?.(source),
    };
  }

  /** A failed download is tried again the next time. */
  async load(): Promise<Backend> {
    if (this.#data().lang) await readLanguages();
    const { kind } = this;
    downloaded.set(kind, await kind.load(this.#data()));
    return this.#instantiate(kind)!;
  }

  get isInWorker(): boolean | undefined {
    return this.#current?.backend.isInWorker;
  }

  stop(): void {
    this.#current?.backend.stop?.();
  }

  outlivesRemoval(): boolean | undefined {
    return this.#current?.backend.outlivesRemoval?.();
  }

  /** An element that has run nothing may still share a session with one that has. */
  reset(): void {
    this.#instantiate(this.kind)?.reset?.();
  }

  #instantiate(kind: BackendKind): Backend | undefined {
    if (kind !== this.#current?.kind) {
      this.stop();
      const backend = downloaded.get(kind)?.createBackend(this.#config);
      this.#current = backend && { kind, backend };
    }
    return this.#current?.backend;
  }
}
