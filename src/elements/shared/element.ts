import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { messageOf, type Result } from '../../process/program.js';
import { Console } from '../console/console.js';
import { attribute, checkCommon } from './config.js';
import { pageParsed } from './dom.js';
import { LABELS, type Labels, type Translate } from './labels.js';
import { Runs, type State } from './runs.js';
import { settings } from './settings.js';
import { Theme } from './theme.js';

declare global {
  interface HTMLElementEventMap {
    'simia-run': CustomEvent<{ source: string }>;
    'simia-output': CustomEvent<{ stream: 'stdout' | 'stderr'; text: string }>;
    'simia-result': CustomEvent<Result>;
  }
}

/**
 * What every element has.
 *
 * @attr data-src - URL of simia source: the runner's program, or set-up code for the others.
 * @attr data-href - URL of a WebAssembly program to run instead of simia.
 * @attr data-exec - URL of the `wasm_exec.js` of the compiler that built `data-href`.
 * @attr data-args - The program's arguments, as a JSON array of strings or numbers.
 * @attr data-argv0 - The name that a WebAssembly program sees as its own.
 * @attr data-session - Elements with one name, and the same grant, share their bindings.
 * @attr data-strict - Bindings are immutable unless declared `mut`.
 * @attr data-timeout - Seconds a simia program may compute without waiting: 30 by default, 0 for no limit.
 * @attr data-persist - A key under which history and edits survive a reload.
 * @attr data-theme - `auto`, `light` or `dark`. `auto` suits the page around the element.
 * @attr data-jit - `off` never generates JavaScript.
 * @attr data-allow - `js` lets the reader's code reach the page, if the script tag allows it too.
 * @attr state - Set by the element: `idle`, `loading`, `running` or `waiting` (for the reader's input).
 *
 * @fires simia-run - Before a run, with `detail.source`. Cancel it to prevent the run.
 * @fires simia-output - For each write, with `detail.stream` (`stdout` or `stderr`) and `detail.text`.
 * @fires simia-result - After a run, with its `Result` as `detail`.
 *
 * @csspart frame - The whole box.
 * @csspart message - What is wrong with an attribute.
 * @csspart screen - The scrolling area that holds the output and the prompt.
 * @csspart output - The output.
 * @csspart view - What `ui.show` draws.
 * @csspart error - Text written to standard error.
 * @csspart dropped - The note that earlier output was dropped.
 * @csspart prompt - The prompt's label.
 * @csspart input - The textarea at the prompt.
 * @csspart hint - Completions and lines typed ahead, under the prompt.
 * @csspart progress - The bar that shows a WebAssembly download.
 * @csspart toolbar - The row of buttons.
 * @csspart status - The state, in words.
 * @csspart stop - The Stop button.
 * @csspart end - The button that ends a program's input.
 *
 * @cssprop --simia-background - The background.
 * @cssprop --simia-surface - The toolbar's background.
 * @cssprop --simia-color - Plain text.
 * @cssprop --simia-muted - Comments and secondary text.
 * @cssprop --simia-border - Borders.
 * @cssprop --simia-accent - The prompt, links, the Run button and the focus ring.
 * @cssprop --simia-error - Errors.
 * @cssprop --simia-keyword - Keywords.
 * @cssprop --simia-string - Strings.
 * @cssprop --simia-number - Numbers.
 * @cssprop --simia-constant - `true`, `false`, `nil` and operators.
 * @cssprop --simia-function - Functions.
 * @cssprop --simia-font - The font family.
 * @cssprop --simia-font-size - The font size: 14px by default, and at least 16px on a phone.
 * @cssprop --simia-radius - The corners' radius.
 * @cssprop --simia-height - The screen's height; in a runner, the most that its output may take.
 */
export abstract class SimiaElement extends LitElement {
  static override properties = { source: { attribute: false }, labels: { attribute: false } };

  /** The simia source, instead of `data-src` or the element's children. */
  declare source: string | undefined;
  /** Words to show instead of the English ones. */
  declare labels: Partial<Labels> | undefined;
  /** What a simia program gave to `js.export`, or what a WebAssembly program on the page exports. */
  exports: Record<string, unknown> = {};

  /** @internal */
  readonly word: Translate = (name, values = {}) => {
    const text =
      this.labels?.[name] ??
      attribute(this, `label-${name}`) ??
      settings.labels?.[name] ??
      LABELS[name];
    return text.replace(
      /\{(\w+)\}/g,
      (placeholder, key: string) => values[key]?.toLocaleString() ?? placeholder,
    );
  };
  /** @internal */
  readonly console = new Console(this, this.word, () => {
    this.refresh();
    // At once, since a screen that is still hidden cannot be scrolled to its end.
    if (this.hasUpdated) this.performUpdate();
  });
  /** @internal */
  readonly runs = new Runs(this);
  /** @internal What is wrong with the attributes. */
  problem = '';
  readonly #theme = new Theme(this);
  #connection?: AbortController;

  /** What the element is doing: `idle`, `loading`, `running` or `waiting`. */
  get state(): State {
    return this.runs.state;
  }

  /** Runs `text`: an entry, a command line or a program. Never rejects for a fault of the program. */
  abstract run(text?: string): Promise<Result>;

  /** Puts the element back as it first loaded. */
  abstract reset(): void;

  /** Stops what is running, and keeps the bindings. */
  stop(): void {
    this.runs.stop();
  }

  /** Clears the output. */
  clear(): void {
    this.console.output.clear();
  }

  /** Puts the caret in the element. */
  override focus(): void {
    if (this.isConnected) this.performUpdate();
    this.console.field.textarea.focus();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.#connection = new AbortController());
    void pageParsed().then(() => {
      if (signal.aborted) return;
      const observer = new MutationObserver((records) => {
        if (records.some(({ attributeName: name }) => !name || name.startsWith('data-')))
          this.#read();
      });
      observer.observe(this, {
        attributes: true,
        childList: true,
        characterData: true,
        subtree: true,
      });
      signal.addEventListener('abort', () => observer.disconnect());
      this.#read();
      this.attached(signal);
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
  }

  /** @internal Throws if an attribute cannot be used. */
  check(): void {
    checkCommon(this);
  }

  /** @internal Reflects the state at once, and draws it soon. */
  refresh(): void {
    if (this.#connection && this.getAttribute('state') !== this.state)
      this.setAttribute('state', this.state);
    this.requestUpdate();
  }

  /** @internal Shows what keeps the element from working. */
  complain(error: unknown): void {
    this.problem = messageOf(error);
    this.refresh();
  }

  /** @internal A toolbar button. It is never `disabled`, since that would drop the focus. */
  button(name: keyof Labels, action: () => void, enabled = true, symbol?: string): TemplateResult {
    const label = symbol ? this.word(name) : nothing;
    return html`<button
      part=${name}
      aria-disabled=${!enabled}
      aria-label=${label}
      title=${label}
      @click=${() => enabled && action()}
    >
      ${symbol ?? this.word(name)}
    </button>`;
  }

  /** The page is parsed and the element is in it. `signal` is aborted when it leaves. */
  protected abstract attached(signal: AbortSignal): void;

  /** The attributes or the children are new. */
  protected configured(): void {}

  protected frame(content: unknown, classes = ''): TemplateResult {
    this.console.field.textarea.setAttribute('aria-label', this.word('input'));
    return html`<div part="frame" class="frame ${this.#theme.name} ${classes}">
      ${this.problem ? html`<div part="message" role="alert">${this.problem}</div>` : nothing}${content}${this.console.announcer}
    </div>`;
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot();
    // Typing here must not fire the page's shortcuts.
    for (const type of ['keydown', 'keypress', 'keyup'])
      root.addEventListener(type, (event) => event.stopPropagation());
    root.addEventListener('keydown', (event) => this.#onKey(event as KeyboardEvent));
    return root;
  }

  #onKey(event: KeyboardEvent): void {
    const { console } = this;
    if (
      !event.ctrlKey ||
      event.shiftKey ||
      event.altKey ||
      event.key.toLowerCase() !== 'c' ||
      console.hasSelection
    )
      return;
    const { selectionStart, selectionEnd } = event.target as HTMLInputElement;
    if (selectionStart !== selectionEnd || (!this.runs.canStop && !console.isReading)) return;
    event.preventDefault();
    const onlyClearsLine = this.runs.state === 'idle' && console.field.value;
    console.interrupt();
    if (!onlyClearsLine) this.stop();
  }

  protected revalidate(): void {
    this.problem = '';
    try {
      this.check();
    } catch (error) {
      this.complain(error);
    }
  }

  #read(): void {
    this.revalidate();

    this.configured();
    this.refresh();
  }
}
