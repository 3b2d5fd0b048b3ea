import type { ReactiveController } from 'lit';
import type { SimiaElement } from '../base/element.js';
import { CodeBox } from '../editor/code-box.js';
import { dedent, sourceOf } from '../page/markup.js';
import type { RunnerData } from './attributes.js';
import { Draft, type AnyDraft } from './draft.js';
import { StoredEdits, type Sharers } from './stored-edits.js';

type Host = Element &
  Pick<
    SimiaElement<RunnerData>,
    'data' | 'source' | 'store' | 'backend' | 'addController' | 'refresh' | 'showError'
  >;

/** One for each runner that is in the page, in the order they were added. */
const inPage = new Set<RunnerSource>();

/** A runner's program: where it comes from, the reader's version of it, and the box that shows it. */
export class RunnerSource implements ReactiveController {
  /** A share link puts its own here for a time, so keep no reference to it. */
  draft: AnyDraft;
  readonly box: CodeBox;
  readonly #host: Host;
  /** The key that the draft was loaded under. */
  #key?: string;
  #download?: { src: string; done: Promise<string> };

  constructor(host: Host) {
    (this.#host = host).addController(this);
    this.draft = new Draft(new StoredEdits(host.store, () => this.#sharers()));
    this.box = new CodeBox(() => {
      this.draft.edit(this.box.value);
      host.refresh();
    });
  }

  hostConnected(): void {
    inPage.add(this);
    // A router may put the new page in before it changes the address, which a bare key is made of.
    requestAnimationFrame(() => {
      const { original } = this.draft;
      if (original && this.#key !== this.#host.store.key) this.#accept(original);
    });
  }

  hostDisconnected(): void {
    inPage.delete(this);
  }

  /** Reads the program, and gives the URL that it came from. A failed download is tried again next time. */
  async load(): Promise<string | undefined> {
    const src = this.#src;
    if (!src) return void this.#accept(this.#inlineCode);
    if (this.#download?.src !== src) {
      const done = import('../page/download.js').then(async ({ downloadSource }) => {
        const { text, path } = await downloadSource(src);
        if (this.#download?.done !== done) return path;
        this.#accept(dedent(text));
        for (const other of this.#sharingRecord) {
          other.draft.reviewOffer();
          other.#host.refresh();
        }
        return path;
      });
      this.#download = { src, done };
      done.catch((error) => {
        this.#download = undefined;
        this.#host.showError(error);
      });
    }
    return this.#download.done;
  }

  show(text: string): void {
    this.draft.swap(text);
    this.box.value = text;
    this.#host.refresh();
  }

  /** Where the code must be downloaded from, if it is not in the page. */
  get #src(): string | undefined {
    const { source, backend, data } = this.#host;
    return source === undefined && !backend.kind.isStandalone ? data.src : undefined;
  }

  get #inlineCode(): string {
    return dedent(this.#host.source ?? sourceOf(this.#host));
  }

  #accept(code: string): void {
    const { readonly, input } = this.#host.data;
    // Under a new key the element shows another page's snippet, and the last one's edit is stored.
    const { key } = this.#host.store;
    if (this.#key && key && key !== this.#key) this.draft.forget();
    this.#key = key;
    this.draft.load(code, !readonly && input === undefined);
    this.box.value = this.draft.text;
    this.#host.refresh();
  }

  /** The runners that keep their edits in one record with this one, which is among them. */
  get #sharingRecord(): RunnerSource[] {
    const isBare = (source: RunnerSource): boolean => source.#host.data.persist === '';
    return isBare(this) ? [...inPage].filter(isBare) : [];
  }

  #sharers(): Sharers {
    const sources = this.#sharingRecord;
    const all = sources.map((source, index) => ({
      name: source.#host.id ? `#${source.#host.id}` : `${index + 1}`,
      get original() {
        return source.#src ? source.draft.original : source.#inlineCode;
      },
    }));
    const own = all[sources.indexOf(this)];
    return { ownName: own?.name, others: all.filter((sharer) => sharer !== own) };
  }
}
