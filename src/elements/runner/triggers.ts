import { isOn, select, words } from '../shared/config.js';
import { whenSeen } from '../shared/dom.js';
import type { Listing } from './listing.js';

/** What starts a runner's program without the Run button: loading, coming into view, and its input's events. */
export class Triggers {
  #listeners?: AbortController;
  #started = false;

  constructor(
    readonly listing: Listing,
    readonly onChange: () => void,
    readonly onKey: (event: Event) => void,
  ) {}

  get #startsItself(): boolean {
    return this.listing.isUnseen || isOn(this.listing.host, 'autorun');
  }

  connect(): void {
    const { host, form, isUnseen } = this.listing;
    this.disconnect();
    if (host.problem || !host.isConnected) return;
    const { signal } = (this.#listeners = new AbortController());
    const input = select(host, 'input');
    const types = words(host, 'on');
    const changed = (event: Event): void => {
      if (event.type === 'submit') event.preventDefault();
      this.onChange();
    };
    for (const type of types.length ? types : ['change'])
      input?.addEventListener(type, changed, { signal });
    if (form === 'playground') input!.addEventListener('keydown', this.onKey, { signal });

    if (this.#started || !this.#startsItself) return;
    const start = (): void => {
      this.#started = true;
      this.startAgain();
    };
    if (isUnseen) start();
    else whenSeen(host, signal, start);
  }

  disconnect(): void {
    this.#listeners?.abort();
  }

  startAgain(): void {
    if (this.#started && this.#startsItself) void this.listing.host.run();
  }
}
