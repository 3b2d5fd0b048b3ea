import { attribute, isOn } from '../shared/config.js';
import type { SimiaElement } from '../shared/element.js';
import { dedent, sourceOf } from '../shared/source.js';
import { Code } from './code.js';
import { Draft } from './draft.js';

export type Form = 'snippet' | 'wired' | 'playground' | 'wasm';

/** A runner's program: where it comes from, the reader's version of it, and the box that shows it. */
export class Listing {
  readonly draft: Draft;
  readonly code: Code;
  #download?: { src: string; done: Promise<string> };

  constructor(readonly host: SimiaElement) {
    this.draft = new Draft(host);
    this.code = new Code(host, () => {
      this.draft.edit(this.code.value);
      host.refresh();
    });
  }

  get form(): Form {
    const { host } = this;
    if (host.hasAttribute('data-href')) return 'wasm';
    if (!host.hasAttribute('data-input')) return 'snippet';
    return this.draft.original || host.hasAttribute('data-src') ? 'wired' : 'playground';
  }

  /** Whether the program works with no code shown, from the moment that the page loads. */
  get isUnseen(): boolean {
    return this.form === 'wired' || this.form === 'wasm';
  }

  /** Reads the program, and gives the URL that it came from. A failed download is tried again next time. */
  async load(): Promise<string | undefined> {
    const { host } = this;
    const accept = (text: string): void => {
      this.draft.load(dedent(text), !isOn(host, 'readonly') && !host.hasAttribute('data-input'));
      this.show(this.draft.text);
    };
    const src = host.source === undefined && this.form !== 'wasm' && attribute(host, 'src');
    if (!src) return void accept(host.source ?? sourceOf(host));
    if (this.#download?.src !== src) {
      const done = import('../shared/download.js').then(async ({ downloadSource }) => {
        const { text, path } = await downloadSource(src);
        if (this.#download?.done === done) accept(text);
        return path;
      });
      this.#download = { src, done };
      done.catch((error) => {
        this.#download = undefined;
        host.complain(error);
      });
    }
    return this.#download.done;
  }

  show(text: string): void {
    this.draft.swap(text);
    this.code.value = text;
    this.host.refresh();
  }
}
