/**
 * Code that most programs do without, and that a page therefore downloads only when one needs it.
 * engine/index.ts, whose runs may be synchronous, fills in `loaded` from the start.
 */
export class LazyPart<Module> {
  loaded?: Module;
  readonly #download: () => Promise<Module>;

  constructor(download: () => Promise<Module>) {
    this.#download = download;
  }

  /** A failed download is tried again the next time. */
  async load(): Promise<Module> {
    return (this.loaded ??= await this.#download());
  }
}
