import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { resultOf, STOPPED, type Result } from '../../process/program.js';
import { consoleStyles } from '../console/styles.js';
import { attribute, isOn, refuse, select } from '../shared/config.js';
import { pageParsed } from '../shared/dom.js';
import { SimiaElement } from '../shared/element.js';
import type { Run, State } from '../shared/runs.js';
import { frameStyles } from '../shared/styles.js';
import { Listing } from './listing.js';
import { runnerStyles } from './styles.js';

import type { Wiring } from './wiring.js';

/** Milliseconds before a wired runner, which shows nothing as a rule, offers its Stop button. */
const PATIENCE = 1000;

let count = 0;

/**
 * Runs one program: an editable snippet, a program wired to `data-input`, a playground whose
 * input element holds the code, or a WebAssembly program.
 *
 * @tagname simia-runner
 * @attr data-input - A selector for the element whose value is standard input, or the program if there is no other.
 * @attr data-output - A selector for the element that gets the output, as text or as its `value`.
 * @attr data-on - The events of the input element that start a run; `change` by default.
 * @attr data-autorun - Runs a snippet when it first comes into view.
 * @attr data-readonly - The snippet cannot be edited.
 * @attr data-call - With `data-href`: an exported function to call with the numbers in `data-args` or the input.
 * @attr data-worker - With `data-href`: runs it off the page, where Stop always works and there is no DOM.
 * @csspart editor - The code.
 * @csspart run - The Run button.
 * @csspart reset - The Reset button.
 * @csspart copy - The Copy button.
 * @csspart restore - The button that brings back an edit that Reset or the author replaced.
 */
export class SimiaRunner extends SimiaElement {
  static override styles = [frameStyles, consoleStyles, runnerStyles];

  /** Functions for a WebAssembly program on the page, by module and name. Set it before the program starts. */
  declare imports: WebAssembly.Imports | undefined;

  readonly #name = `snippet-${++count}`;
  readonly #listing = new Listing(this);
  /** Runs that were asked for and have not finished. Stop empties it. */
  readonly #pending = new Set<object>();
  #queue: Promise<unknown> = Promise.resolve();
  #wiring?: Wiring;
  #stopInstance?: () => void;
  /** The input changed during a run. */
  #changed = false;
  #slow = false;
  /** What had the focus when the reader started the run. */
  #startedFrom?: Element | null;
  #status = '';

  /** What the element is doing. A program with live callbacks is still running. */
  override get state(): State {
    const { state, lingers } = this.runs;
    return state === 'idle' && lingers ? 'running' : state;
  }

  /** @internal Whether the code is the author's alone. */
  get isSealed(): boolean {
    const { form } = this.#listing;
    return (
      form === 'wired' ||
      (form === 'snippet' && isOn(this, 'readonly') && !this.hasAttribute('data-enhance'))
    );
  }

  /** Runs the program, or `text` in its place, after any run under way. */
  run(text?: string): Promise<Result> {
    // A WebAssembly program may never end by itself.
    if (this.#listing.form === 'wasm') this.stop();
    const ticket = {};
    this.#pending.add(ticket);
    const done = this.#queue.then(pageParsed).then(async () => {
      const result = this.#pending.has(ticket) ? await this.#perform(text) : resultOf(STOPPED);
      this.#pending.delete(ticket);
      this.refresh();
      if (this.#changed) this.#onChange();
      return result;
    });
    this.#queue = done;
    return done;
  }

  override stop(): void {
    this.#pending.clear();
    this.#changed = false;
    if (this.runs.lingers) this.#status = this.word('stopped');
    super.stop();
    this.#stopInstance?.();
    if (!this.isConnected) this.#listing.code.release();
  }

  override clear(): void {
    super.clear();
    this.#wiring?.target?.clear();
    this.#status = '';
  }

  /** Brings back the author's code and clears the output. A named session keeps its bindings. */
  reset(): void {
    this.stop();
    this.#listing.show(this.#listing.draft.original);
    this.clear();
    // The run that was just stopped has yet to say so.
    this.#queue = this.#queue.then(() => this.clear());
    this.#wiring?.triggers.startAgain();
  }

  override focus(): void {
    super.focus();
    if (this.state === 'waiting') return;
    if (this.#listing.form === 'snippet') this.#listing.code.focus();
    else this.renderRoot?.querySelector('button')?.focus();
  }

  /** @internal */
  override check(): void {
    super.check();
    if (attribute(this, 'enhance')) select(this, 'enhance');
    if (select(this, 'input')?.matches('[type=password]'))
      refuse(this, 'input', 'is a password field.');
    // Text in these would be code, or a style.
    if (select(this, 'output')?.matches('script,style,iframe,head'))
      refuse(this, 'output', 'cannot hold output.');
  }

  protected override configured(): void {
    this.#listing.load().catch(() => {});
    this.#wire().then(
      (wiring) => wiring?.triggers.connect(),
      (error) => this.complain(error),
    );
  }

  protected attached(signal: AbortSignal): void {
    signal.addEventListener('abort', () => this.#wiring?.triggers.disconnect());
    this.renderRoot.addEventListener('keydown', this.#onKey, { signal });
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('source') && this.hasUpdated) this.configured();
  }

  protected override render(): TemplateResult {
    const { console, state } = this;
    const { code, form } = this.#listing;
    const showsToolbar = this.#showsToolbar;
    // The prompt stays between questions, so that it keeps the caret.
    console.row.hidden = state !== 'waiting' && !(this.#pending.size && this.#isTyping);
    console.node.hidden = console.row.hidden && console.output.isEmpty;
    console.node.setAttribute('aria-label', this.word('output'));
    this.toggleAttribute('quiet', !showsToolbar && console.node.hidden && !this.problem);
    code.configure(this.word('editor'), isOn(this, 'readonly'));
    return this.frame([
      form === 'snippet' ? code.node : nothing,
      showsToolbar ? this.#toolbar() : nothing,
      console.node,
    ]);
  }

  protected override firstUpdated(): void {
    // The output scrolls, so the keyboard must be able to reach it.
    this.console.node.tabIndex = 0;
    this.console.node.setAttribute('role', 'group');
  }

  protected override updated(): void {
    // A program that asks takes the caret only from the reader who just ran it.
    const { activeElement } = this.shadowRoot!;
    if (this.state === 'waiting' && activeElement && activeElement === this.#startedFrom)
      this.console.focus();
  }

  get #isTyping(): boolean {
    return this.shadowRoot?.activeElement === this.console.field.textarea;
  }

  /** A program that works unseen takes no room until there is something to say, or to stop. */
  get #showsToolbar(): boolean {
    const { form, isUnseen } = this.#listing;
    if (form !== 'wasm') return !isUnseen || this.#slow;
    const endedUnseen = this.state === 'idle' && !!this.#status && !this.#wiring?.target;
    return !this.console.output.isEmpty || endedUnseen || (this.#slow && isOn(this, 'worker'));
  }

  #toolbar(): TemplateResult {
    const { state } = this;
    const listing = this.#listing;
    const { shelved, original, text } = listing.draft;
    const copy =
      listing.form === 'snippet' ? this.button('copy', () => void this.#copy()) : nothing;
    return html`<div part="toolbar" class="toolbar">
      ${this.button('run', () => this.#restart())}
      ${this.button('stop', () => this.stop(), this.runs.canStop)}
      <span part="status" class="status" role="status"
        >${state === 'idle' ? this.#status : this.word(state)}</span
      >
      ${shelved === undefined ? nothing : this.button('restore', () => listing.show(shelved))}
      ${this.button('reset', () => this.reset(), text !== original || !!this.#status)}
      ${state === 'waiting' ? this.button('end', () => this.console.endInput()) : copy}
    </div>`;
  }

  async #perform(text?: string): Promise<Result> {
    super.stop();
    super.clear();
    this.console.discard();
    this.revalidate();
    const listing = this.#listing;
    const name = attribute(this, 'src') || this.id || this.#name;
    const loading = listing.load();
    const input =
      listing.form === 'playground' &&
      !this.problem &&
      (select(this, 'input') as HTMLTextAreaElement);
    const source = (): string =>
      text ?? (input ? (input.value ?? input.innerText) : listing.draft.text);
    const timer = setTimeout(() => {
      this.#slow = true;
      this.refresh();
    }, PATIENCE);

    const job = async (run: Run): Promise<Result> => {
      const wired = this.#wire().then((wiring) => wiring?.connect(run));
      if (listing.form === 'wasm') {
        const [{ runProgram }] = await run.load(
          Promise.all([import('../backend/webassembly.js'), wired]),
        );
        return runProgram(this, run, (stop) => (this.#stopInstance = stop));
      }
      const [path, { evaluate, forget }] = await run.load(
        Promise.all([loading, import('../backend/interpreter.js'), wired]),
      );
      if (!attribute(this, 'session')) forget(this);
      return evaluate(this, source(), run, { name, path });
    };
    const result = await this.runs.perform(source(), job, () => this.#wiring?.target?.finish());

    clearTimeout(timer);
    this.#slow = false;
    const { exitCode: status, error } = result;
    this.#status = this.word(
      status === 0 ? 'finished' : status === STOPPED ? 'stopped' : error ? 'error' : 'failed',
      { status },
    );
    listing.code.mark(error?.file === name && text === undefined ? error : undefined);
    if (this.#isTyping) (this.#startedFrom as HTMLElement | null)?.focus({ preventScroll: true });
    return result;
  }

  /** A plain snippet needs none of this, and so never fetches it. */
  async #wire(): Promise<Wiring | undefined> {
    if (!this.#wiring && !this.matches('[data-input],[data-output],[data-href],[data-autorun]'))
      return undefined;
    const { Wiring } = await import('./wiring.js');
    return (this.#wiring ??= new Wiring(this.#listing, () => this.#onChange(), this.#onKey));
  }

  #onChange(): void {
    this.#changed = this.#pending.size > 0;
    if (!this.#changed && !this.runs.lingers) void this.run();
  }

  readonly #onKey = (event: Event): void => {
    const { key, ctrlKey, metaKey } = event as KeyboardEvent;
    if (key !== 'Enter' || !(ctrlKey || metaKey) || this.#isTyping) return;
    event.preventDefault();
    this.#restart();
  };

  #restart(): void {
    this.#startedFrom = this.shadowRoot!.activeElement;
    this.stop();
    void this.run();
  }

  async #copy(): Promise<void> {
    const { text } = this.#listing.draft;
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      (await import('./copy.js')).copyByCommand(text);
    }
    this.#status = this.word('copied');
    this.refresh();
  }
}
