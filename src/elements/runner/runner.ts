import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { messageOf, STOPPED, resultOf, type Result } from '../../process/program.js';
import { consoleStyles } from '../console/styles.js';
import { attribute, isOn, refuse, select, words } from '../shared/config.js';
import { pageParsed, whenSeen } from '../shared/dom.js';
import { SimiaElement } from '../shared/element.js';
import type { Run } from '../shared/runs.js';
import { dedent, sourceOf } from '../shared/source.js';
import { frameStyles } from '../shared/styles.js';
import { Code } from './code.js';
import { Draft } from './draft.js';
import { runnerStyles } from './styles.js';
import type { Target } from './wiring.js';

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

  #stopInstance?: () => void;
  readonly #name = `snippet-${++count}`;
  readonly #draft = new Draft(this);
  readonly #code = new Code(this, () => {
    this.#draft.edit(this.#code.value);
    this.refresh();
  });
  #download?: { src: string; done: Promise<string> };
  #target?: Target;
  #listeners?: AbortController;
  #queue: Promise<unknown> = Promise.resolve();
  /** Runs that were asked for and have not finished. Stop empties it. */
  #pending = new Set<object>();
  #started = false;
  #changed = false;
  #slow = false;
  #startedFrom?: HTMLElement;
  #status = '';

  /** Runs the program, or `text` in its place, after any run under way. */
  run(text?: string): Promise<Result> {
    // A WebAssembly program may never end by itself.
    if (this.#form === 'wasm') this.stop();
    const ticket = {};
    this.#pending.add(ticket);
    const done = this.#queue.then(async () => {
      await pageParsed();
      const result = this.#pending.has(ticket) ? await this.#perform(text) : resultOf(STOPPED);
      if (this.shadowRoot?.activeElement === this.console.field.textarea)
        this.#startedFrom?.focus({ preventScroll: true });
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
    if (!this.isConnected) this.#code.release();
  }

  override clear(): void {
    super.clear();
    this.#target?.clear();
    this.#status = '';
  }

  /** Brings back the author's code and clears the output. A named session keeps its bindings. */
  reset(): void {
    this.stop();
    this.#show(this.#draft.original);
    this.clear();
    // The run that was just stopped has yet to say so.
    this.#queue = this.#queue.then(() => this.clear());
    if (this.#started && this.#startsItself) void this.run();
  }

  override focus(): void {
    super.focus();
    if (this.state === 'waiting') return;
    if (this.#form === 'snippet') this.#code.focus();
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
      refuse(this, 'output', 'cannot hold output: choose another element.');
  }

  /** @internal Whether the code is the author's alone. */
  get isSealed(): boolean {
    const form = this.#form;
    return (
      form === 'wired' ||
      (form === 'snippet' && isOn(this, 'readonly') && !this.hasAttribute('data-enhance'))
    );
  }

  protected override configured(): void {
    this.#load().catch(() => {});
    this.#listeners?.abort();
    if (this.problem || !this.isConnected) return;
    const { signal } = (this.#listeners = new AbortController());
    const input = select(this, 'input');
    const events = words(this, 'on');
    for (const type of events.length ? events : ['change']) {
      input?.addEventListener(
        type,
        (event) => {
          if (type === 'submit') event.preventDefault();
          this.#onChange();
        },
        { signal },
      );
    }
    if (this.#form === 'playground')
      input!.addEventListener('keydown', (event) => this.#onKey(event as KeyboardEvent), {
        signal,
      });
    if (this.#started || !this.#startsItself) return;
    const start = (): void => {
      this.#started = true;
      void this.run();
    };
    if (this.#isUnseen) start();
    else whenSeen(this, signal, start);
  }

  protected attached(signal: AbortSignal): void {
    signal.addEventListener('abort', () => this.#listeners?.abort());
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('source') && this.hasUpdated) this.configured();
  }

  protected override render(): TemplateResult {
    const { console, state, runs } = this;
    const isSnippet = this.#form === 'snippet';
    const showsToolbar = this.#showsToolbar;
    // The prompt stays between questions, so that it keeps the caret.
    const typing =
      this.#pending.size > 0 && this.shadowRoot!.activeElement === console.field.textarea;
    console.row.hidden = state !== 'waiting' && !typing;
    console.node.hidden = console.row.hidden && console.output.isEmpty;
    for (const [name, value] of Object.entries({
      tabindex: '0',
      role: 'group',
      'aria-label': this.word('output'),
    })) {
      console.node.setAttribute(name, value);
    }
    this.toggleAttribute('quiet', !showsToolbar && console.node.hidden && !this.problem);
    this.#code.configure(this.word('editor'), isOn(this, 'readonly'));
    const { shelved, original, text } = this.#draft;
    const toolbar = html`<div part="toolbar" class="toolbar">
      ${this.button('run', () => this.#restart())}
      ${this.button('stop', () => this.stop(), runs.canStop)}
      <span part="status" class="status" role="status"
        >${state === 'idle' ? this.#status : this.word(state)}</span
      >
      ${state === 'waiting' ? this.button('end', () => console.endInput()) : nothing}
      ${shelved === undefined ? nothing : this.button('restore', () => this.#show(shelved))}
      ${this.button('reset', () => this.reset(), text !== original || !!this.#status)}
      ${isSnippet && state !== 'waiting' ? this.button('copy', () => this.#copy()) : nothing}
    </div>`;
    return this.frame(
      html`${isSnippet ? this.#code.node : nothing}${showsToolbar ? toolbar : nothing}${console.node}`,
    );
  }

  protected override firstUpdated(): void {
    this.renderRoot.addEventListener('keydown', (event) => this.#onKey(event as KeyboardEvent));
  }

  protected override updated(): void {
    // A program that asks takes the caret only from the reader who just ran it, and gives it back.
    if (this.state === 'waiting' && this.#startedFrom === this.shadowRoot!.activeElement)
      this.console.focus();
  }

  /** What the element is doing. A program with live callbacks is still running. */
  override get state(): SimiaElement['state'] {
    const { state, lingers } = this.runs;
    return state === 'idle' && lingers ? 'running' : state;
  }

  get #form(): 'snippet' | 'wired' | 'playground' | 'wasm' {
    if (this.hasAttribute('data-href')) return 'wasm';
    if (!this.hasAttribute('data-input')) return 'snippet';
    return this.#draft.original || this.hasAttribute('data-src') ? 'wired' : 'playground';
  }

  get #isUnseen(): boolean {
    return this.#form === 'wired' || this.#form === 'wasm';
  }

  /** A program that works unseen takes no room until there is something to say, or to stop. */
  get #showsToolbar(): boolean {
    if (this.#form !== 'wasm') return !this.#isUnseen || this.#slow;
    const endedUnseen = this.state === 'idle' && !!this.#status && !this.#target;
    return !this.console.output.isEmpty || endedUnseen || (this.#slow && isOn(this, 'worker'));
  }

  get #startsItself(): boolean {
    return this.#isUnseen || isOn(this, 'autorun');
  }

  /** Reads the program, and gives the URL that it came from. A failed download is tried again next time. */
  async #load(): Promise<string | undefined> {
    const accept = (text: string): void => {
      this.#draft.load(dedent(text), !isOn(this, 'readonly') && !this.hasAttribute('data-input'));
      this.#code.value = this.#draft.text;
      this.refresh();
    };
    const src =
      this.source === undefined && this.#form !== 'wasm' ? attribute(this, 'src') : undefined;
    if (!src) return void accept(this.source ?? sourceOf(this));
    if (this.#download?.src !== src) {
      const done = import('../shared/download.js').then(async ({ downloadSource }) => {
        const { text, path } = await downloadSource(src);
        if (this.#download?.done === done) accept(text);
        return path;
      });
      this.#download = { src, done };
      done.catch((error) => {
        this.#download = undefined;
        this.problem = messageOf(error);
        this.refresh();
      });
    }
    return this.#download.done;
  }

  async #perform(text?: string): Promise<Result> {
    super.stop();
    super.clear();
    this.console.discard();
    this.revalidate();
    const input = this.problem
      ? undefined
      : (select(this, 'input') as HTMLTextAreaElement | undefined);
    const program = (): string =>
      text ??
      (this.#form === 'playground' ? (input?.value ?? input?.innerText ?? '') : this.#draft.text);
    const loading = this.#load();
    const timer = setTimeout(() => {
      this.#slow = true;
      this.refresh();
    }, PATIENCE);

    const result = await this.runs.perform(
      program(),
      async (run) => {
        if (this.#form === 'wasm') {
          const [{ runProgram }] = await run.load(
            Promise.all([import('../backend/webassembly.js'), this.#wire(run)]),
          );
          return runProgram(
            this,
            run,
            (exports, stop) => ([this.exports, this.#stopInstance] = [exports, stop]),
          );
        }
        const [path, interpreter] = await run.load(
          Promise.all([loading, import('../backend/interpreter.js'), this.#wire(run)]),
        );

        if (!attribute(this, 'session')) interpreter.forget(this);
        return interpreter.evaluate(this, program(), run, { name: this.#fileName, path });
      },
      () => this.#target?.finish(),
    );

    clearTimeout(timer);
    this.#slow = false;
    const { exitCode: status, error } = result;
    this.#status = this.word(
      status === 0 ? 'finished' : status === STOPPED ? 'stopped' : error ? 'error' : 'failed',
      { status },
    );
    this.#code.mark(error?.file === this.#fileName && text === undefined ? error : undefined);
    this.refresh();
    return result;
  }

  get #fileName(): string {
    return attribute(this, 'src') || this.id || this.#name;
  }

  async #wire(run: Run): Promise<void> {
    const input = this.#form !== 'playground' && select(this, 'input');
    const output = select(this, 'output');
    if (output !== this.#target?.element) this.#target = undefined;
    if (!input && !output) return;
    const { inputOf, Target } = await import('./wiring.js');
    if (input) run.stdin = inputOf(input);
    if (!output) return;
    const target = (this.#target ??= new Target(output, this.word));
    target.begin();
    run.divert = (text) => target.write(text);
  }

  #onChange(): void {
    this.#changed = this.#pending.size > 0;
    if (!this.#changed && !this.runs.lingers) void this.run();
  }

  #onKey(event: KeyboardEvent): void {
    if (
      event.key !== 'Enter' ||
      !(event.ctrlKey || event.metaKey) ||
      event.target === this.console.field.textarea
    )
      return;
    event.preventDefault();
    this.#restart();
  }

  #restart(): void {
    this.#startedFrom = (this.shadowRoot!.activeElement as HTMLElement | null) ?? undefined;
    this.stop();
    void this.run();
  }

  #show(text: string): void {
    this.#draft.swap(text);
    this.#code.value = text;
    this.refresh();
  }

  #copy(): void {
    // The Clipboard API is absent from a page served over plain HTTP.
    const fallback = (): void => {
      document.addEventListener(
        'copy',
        (event) => {
          event.clipboardData!.setData('text/plain', this.#draft.text);
          event.preventDefault();
        },
        { once: true },
      );
      document.execCommand('copy');
    };
    void (navigator.clipboard?.writeText(this.#draft.text).catch(fallback) ?? fallback());
    this.#status = this.word('copied');
    this.refresh();
  }
}
