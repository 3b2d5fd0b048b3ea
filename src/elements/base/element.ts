import { ReactiveElement, type CSSResult, type PropertyValues } from 'lit';
import { addStyles, restoreStyles } from '../../modules/stylesheets.js';
import { messageOf, type Io, type Result } from '../../process/program.js';
import type { BackendConfig } from '../backends/backend.js';
import { LazyBackend } from '../backends/lazy-backend.js';
import { Console } from '../console/console.js';
import { isInterrupt } from '../console/keys.js';
import { languageEvents } from '../languages/declarations.js';
import '../languages/element.js';
import { create, pageParsed, setChildren, setText, watchMarkup, type Child } from '../page/dom.js';
import { reclaimChildren, swallowedCode, untypedScript } from '../page/markup-faults.js';
import { filesOf, setupOf } from '../page/markup.js';
import { findProblem, readAttributes, type AttributeTable } from './attribute-types.js';
import { readEnv, type CommonData } from './attributes.js';
import type { Labels } from './labels.js';
import { permissionsFor } from './permissions.js';
import { RunController, type State } from './run-controller.js';
import { Store } from './store.js';
import { Theme } from './theme.js';
import { Toolbar } from './toolbar.js';
import { translator } from './translator.js';

declare global {
  interface HTMLElementEventMap {
    'simia-run': CustomEvent<{ source: string }>;
    'simia-output': CustomEvent<{ stream: 'stdout' | 'stderr'; text: string }>;
    'simia-result': CustomEvent<Result>;
  }
}

/**
 * What every element has: attributes, a console, a queue of runs and a back end.
 *
 * @attr state - Set by the element: `idle`, `loading`, `running`, `waiting` (for the reader's input) or `paused` (while stepping).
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
export abstract class SimiaElement<Data extends CommonData = CommonData> extends ReactiveElement {
  static override properties = { source: { attribute: false }, labels: { attribute: false } };

  /** Words to show instead of the English ones. */
  declare labels: Partial<Labels> | undefined;
  /** What a simia program gave to `js.export`, or what a WebAssembly program on the page exports. */
  exports: Record<string, unknown> = {};

  /** @internal */
  readonly label = translator(this);
  /** @internal */
  readonly store = new Store(() => {
    const { persist } = this.data;
    // Without a key of its own, the page and the tag name the record.
    return persist === ''
      ? `simia:${location.pathname}:${this.localName}`
      : persist && `simia:${persist}`;
  });
  /** @internal */
  readonly console = new Console(this.store, this.label, () => {
    this.refresh();
    // At once, since a screen that is still hidden cannot be scrolled to its end.
    if (this.hasUpdated) this.performUpdate();
  });
  /** @internal */
  readonly runs = new RunController(this);
  /** @internal */
  readonly backend = new LazyBackend(
    () => this.data,
    () => this.backendConfig(),
  );
  /** @internal What keeps the element from working. */
  problem = '';
  /** @internal */
  protected readonly toolbar = new Toolbar(this.label);
  readonly #frame = create('div', { part: 'frame' });
  readonly #alert = create('div', { part: 'message', role: 'alert' });
  readonly #attributes: AttributeTable<Data>;
  readonly #theme = new Theme(this);
  #connection?: AbortController;
  #source?: string;
  #markupFault = '';

  constructor(attributes: AttributeTable<Data>) {
    super();
    this.#attributes = attributes;
  }

  /** The source, instead of `data-src` or the element's children. A new one clears the old one's output. */
  get source(): string | undefined {
    return this.#source;
  }

  set source(source: string | undefined) {
    // At once, since a run of the new source may follow.
    if (source !== this.#source && this.hasUpdated) this.sourceReplaced();
    this.#source = source;
  }

  /** What the element is doing: `idle`, `loading`, `running`, `waiting` or `paused`. */
  get state(): State {
    return this.runs.state;
  }

  /** @internal The values of the `data-*` attributes, as they are now. */
  get data(): Data {
    return readAttributes(this, this.#attributes);
  }

  /** @internal What the element says is wrong, above its content. */
  get message(): string {
    return this.problem || this.#markupFault;
  }

  /** Runs `text`: an entry, a command line or a program. Never rejects for a fault of the program. */
  abstract run(text?: string): Promise<Result>;

  /** Puts the element back as it first loaded. */
  abstract reset(): void;

  /** Stops what is running, and keeps the bindings. */
  stop(): void {
    this.backend.stop();
    this.runs.stop();
  }

  /** Clears the output. */
  clear(): void {
    this.console.output.clear();
  }

  /** Puts the caret in the element. */
  override focus(): void {
    if (this.isConnected) this.performUpdate();
    this.console.editor.field.textarea.focus();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // Moving an element scrolls it to its top.
    if (this.hasUpdated) this.console.follower.keepUp();
    const { signal } = (this.#connection = new AbortController());
    void pageParsed().then(() => {
      if (signal.aborted) return;
      reclaimChildren(this);
      watchMarkup(this, signal, () => this.#readMarkup());
      languageEvents.addEventListener('change', () => this.#readMarkup(), { signal });
      this.#readMarkup();
      this.attached(signal);
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
    if (this.backend.outlivesRemoval()) return;
    // An element that is only being moved is back before this runs.
    queueMicrotask(() => this.isConnected || this.stop());
  }

  /** The element has moved to another document, such as a frame's. */
  protected adoptedCallback(): void {
    if (this.shadowRoot) restoreStyles(this.shadowRoot);
  }

  /** @internal */
  invocation(): Pick<Io, 'args' | 'env'> {
    const problem = findProblem(this, this.#attributes);
    if (problem) throw new Error(problem);
    return { args: this.data.args, env: readEnv(this) };
  }

  /** @internal */
  backendConfig(): BackendConfig {
    const { data, exports, isConnected, label } = this;
    return {
      ...data,
      permissions: permissionsFor(this.localName, this.isAuthorOnly || data.allow.includes('js')),
      setup: setupOf(this),
      setupUrl: data.src,
      files: filesOf(this),
      isConnected,
      label,
      exports,
      setExports: (exports) => (this.exports = exports),
    };
  }

  /** @internal Reflects the state at once, and draws it soon. */
  refresh(): void {
    if (this.#connection && this.getAttribute('state') !== this.state)
      this.setAttribute('state', this.state);
    this.requestUpdate();
  }

  /** @internal Shows what keeps the element from working. */
  showError(error: unknown): void {
    this.problem = messageOf(error);
    this.refresh();
  }

  /** Whether no reader can change the code. */
  protected get isAuthorOnly(): boolean {
    return false;
  }

  /** The page is parsed and the element is in it. `signal` is aborted when it leaves. */
  protected abstract attached(signal: AbortSignal): void;

  /** The attributes or the children are new. */
  protected abstract markupChanged(): void;

  /** `source` is about to change. */
  protected sourceReplaced(): void {}

  /** What is wrong with the children. It is shown, but the reader can still run code of their own. */
  protected markupFault(): string {
    return untypedScript(this) || swallowedCode(this);
  }

  /** What the element is doing, in words; empty if nothing. */
  protected get activity(): string {
    const { state, isLive } = this.runs;
    return state !== 'idle' ? this.label(state) : isLive ? this.label('live') : '';
  }

  /** @internal */
  checkMarkup(): void {
    this.problem =
      findProblem(this, this.#attributes) || (this.backend.kind.problem?.(this.data) ?? '');
    this.#markupFault = this.markupFault();
  }

  /** Brings what the frame holds up to date, and gives it. */
  protected abstract render(): Child[];

  protected override update(changed: PropertyValues): void {
    const content = this.render();
    super.update(changed);
    const { message, data, console } = this;
    console.editor.field.textarea.setAttribute('aria-label', this.label('input'));
    const frame = this.#frame;
    frame.className = `frame ${this.#theme.resolve(data.theme)} ${data.wrap ? '' : 'nowrap'}`;
    setChildren(frame, [
      message && setText(this.#alert, message),
      ...content,
      console.announcer.node,
    ]);
    if (!frame.parentNode) this.renderRoot.append(frame);
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    // Lit's own sheets would work only in the document that loaded the kit.
    const { shadowRootOptions, elementStyles } = this.constructor as typeof ReactiveElement;
    const root = this.shadowRoot ?? this.attachShadow(shadowRootOptions);
    for (const style of elementStyles) addStyles(root, (style as CSSResult).cssText);
    // Typing here must not fire the page's shortcuts.
    for (const type of ['keydown', 'keypress', 'keyup'])
      root.addEventListener(type, (event) => event.stopPropagation());
    root.addEventListener('keydown', (event) => this.#interruptOn(event as KeyboardEvent));
    return root;
  }

  /** Ctrl+C stops the program. At an idle prompt with text in it, it only clears the line. */
  #interruptOn(event: KeyboardEvent): void {
    const { console, runs } = this;
    if (!isInterrupt(event) || console.hasSelection) return;
    if (!runs.canStop && !console.input.isReading) return;
    event.preventDefault();
    const onlyClearsLine = runs.state === 'idle' && console.editor.field.value;
    console.interrupt();
    if (!onlyClearsLine) this.stop();
  }

  #readMarkup(): void {
    this.checkMarkup();
    this.markupChanged();
    this.refresh();
  }
}
