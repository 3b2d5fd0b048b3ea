/** One runner's part in share links: it makes them, and shows their code as a stranger's. */
import type { ReactiveController } from 'lit';
import { messageOf } from '../../../../process/program.js';
import type { BackendConfig, RunIo } from '../../../backends/backend.js';
import { select } from '../../../base/attribute-types.js';
import type { Labels } from '../../../base/labels.js';
import type { Child } from '../../../page/dom.js';
import type { AnyDraft } from '../../draft.js';
import type { Form } from '../../forms.js';
import type { Tool, ToolHost } from '../tool.js';
import { isAnchor, withLink } from './address.js';
import { LinkError, pack, type Link } from './format.js';
import { LinkedDraft } from './linked-draft.js';
import { Notices } from './notices.js';
import { addReceiver, allReceivers, dismiss, look, removeReceiver, settle } from './opener.js';
import type { Receiver, Refusal } from './opener.js';
import { fingerprint, placeOf } from './place.js';
import { SessionCopy } from './session-copy.js';

/** A link that this runner has been given. */
interface Visit {
  link: Link;
  isCertain: boolean;
  readonly draft: LinkedDraft;
  readonly session: SessionCopy;
}

/** A playground shows a link's code in a box of its own, since the page's field is the reader's. */
const LINKED: Form = { showsCode: true, showsToolbar: () => true };

export class Sharing implements Tool, Receiver, ReactiveController {
  readonly element: ToolHost['element'];
  readonly #host: ToolHost;
  /** The reader's own draft, which is the runner's unless a link's code is shown. */
  readonly #own: AnyDraft;
  readonly #notices: Notices;
  /** By their code, so that going back to a link finds the reader's edit of it. */
  readonly #visits = new Map<string, Visit>();
  #latest?: Visit;
  #refusal?: { reason: Refusal; link?: Link };
  /** What came of Share. It stands for as long as the code is the same. */
  #result?: { text: string; code: string; link?: string };

  constructor(host: ToolHost) {
    this.#host = host;
    this.element = host.element;
    this.#own = host.source.draft;
    this.#notices = new Notices(host.element);
    host.element.addController(this);
  }

  get id(): string {
    return this.element.id;
  }

  get original(): string {
    return this.#own.original;
  }

  /** Code that is downloaded is known by its URL, so that no link waits for every snippet's. */
  get mark(): string {
    const { source, data } = this.element;
    return fingerprint((source === undefined && data.src) || this.original || data.input || '');
  }

  get isShared(): boolean {
    const { data, backend } = this.element;
    const isHidden = data.input !== undefined && (!!this.original || data.src !== undefined);
    return data.share && !isHidden && !backend.kind.isStandalone;
  }

  get isOpen(): boolean {
    return this.isShared && !this.element.data.readonly;
  }

  get form(): Form | undefined {
    return this.#shown && LINKED;
  }

  hostConnected(): void {
    addReceiver(this);
  }

  hostDisconnected(): void {
    removeReceiver(this);
  }

  markupChanged(): void {
    if (!this.isOpen) this.#leave();
    this.element.refresh();
    void look();
  }

  linkOpened(): Promise<void> {
    return look();
  }

  loaded(): Promise<unknown> {
    return this.#host.source.load().catch(() => {});
  }

  async link(): Promise<string> {
    if (!this.isShared) throw new Error('shareLink() needs a runner that shows its code.');
    await this.#host.source.load();
    const link = { place: placeOf(this, allReceivers()), code: this.#code };
    const data = await pack(link).catch((cause: unknown) => {
      throw cause instanceof LinkError
        ? new Error(this.element.label(cause.label), { cause })
        : cause;
    });
    return withLink(location.href, data, isAnchor);
  }

  receive(link: Link, isCertain: boolean): void {
    this.#refusal = undefined;
    if (!this.isOpen) {
      if (link.code === this.original) this.element.scrollIntoView({ block: 'center' });
      else this.refuse('uneditable');
      return;
    }
    const visit = this.#visits.get(link.code) ?? {
      link,
      isCertain,
      draft: new LinkedDraft(link.code, this.#own, this.element.store, (isReplaced) => {
        if (!isReplaced) void dismiss(this.#latest!.link);
        this.#leave();
      }),
      session: new SessionCopy(),
    };
    this.#visits.set(link.code, Object.assign(visit, { link, isCertain }));
    this.#latest = visit;
    this.#show(visit.draft);
    void this.#notices.reveal();
  }

  refuse(reason: Refusal, link?: Link): void {
    this.#refusal = { reason, link };
    void this.#notices.reveal();
  }

  retract(): void {
    this.#refusal = undefined;
    this.element.refresh();
  }

  giveUp(link: Link): void {
    if (this.#latest?.link === link) this.#leave();
  }

  configure(config: BackendConfig): BackendConfig {
    const visit = this.#shown;
    if (!visit) return config;
    return {
      ...config,
      permissions: { ...config.permissions, js: false, isFromLink: true },
      session: config.session && visit.session.name,
    };
  }

  async prepare(io: RunIo): Promise<void> {
    await this.#shown?.session.fill(this.element, io);
  }

  buttons(): Child[] {
    const { toolbar } = this.#host;
    const offer = this.#refusal?.link ?? (this.#shown ? undefined : this.#latest?.link);
    const accept = (link: Link): void => {
      settle();
      this.receive(link, this.#refusal ? false : this.#latest!.isCertain);
    };
    return [
      this.isShared && toolbar.button('share', () => void this.#share()),
      offer && this.isOpen && toolbar.button('reopen', () => accept(offer)),
    ];
  }

  panels(): Child[] {
    const visit = this.#shown;
    const sentences: (keyof Labels | false | undefined)[] = [
      this.#refusal?.reason,
      visit && (this.element.backend.kind.refusesLinks?.() ? 'unrunnable' : 'linked'),
      visit && !visit.isCertain && 'moved',
      visit && this.#own.isEdited && 'kept',
    ];
    const notice = sentences.flatMap((name) => (name ? this.element.label(name) : [])).join(' ');
    if (this.#result && this.#result.code !== this.#code) this.#result = undefined;
    return this.#notices.draw(notice, this.#result?.text, this.#result?.link);
  }

  /** The link whose code, or the reader's edit of it, is the runner's just now. */
  get #shown(): Visit | undefined {
    return this.#host.source.draft === this.#own ? undefined : this.#latest;
  }

  get #code(): string {
    const { form, data, problem } = this.element;
    if (!form.inputIsCode || problem) return this.#host.source.draft.text;
    const field = select(this.element, data.input!) as HTMLTextAreaElement | null;
    return field?.value ?? field?.innerText ?? '';
  }

  #leave(): void {
    this.#show(this.#own);
  }

  /** Nothing of the last draft may outlast it: no run, no waiting run, no view, and nothing to undo. */
  #show(draft: AnyDraft): void {
    const { element, source } = this.#host;
    if (draft === source.draft) return;
    element.stop();
    element.clear();
    element.runs.afterRuns(() => element.clear());
    source.box.release();
    source.draft = draft;
    source.box.value = draft.text;
    element.checkMarkup();
    element.refresh();
  }

  async #share(): Promise<void> {
    const code = this.#code;
    let link: string | undefined;
    try {
      await navigator.clipboard.writeText((link = await this.link()));
      this.#result = { text: this.element.label('shared'), code };
    } catch (error) {
      this.#result = { text: link ? this.element.label('uncopied') : messageOf(error), code, link };
    }
    await this.#notices.showResult();
  }
}
