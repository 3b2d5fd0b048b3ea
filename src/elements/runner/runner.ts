import type { PropertyValues } from 'lit';
import type { Pause } from '../../engine/stepping/pause.js';
import type { Checked } from '../../exercises/check.js';
import { STOPPED, type Result } from '../../process/program.js';
import type { BackendConfig } from '../backends/backend.js';
import { select } from '../base/attribute-types.js';
import { SimiaElement } from '../base/element.js';
import type { Job, State } from '../base/run-controller.js';
import { settings } from '../base/settings.js';
import { frameStyles } from '../base/styles.js';
import { consoleStyles } from '../console/styles.js';
import { copyText } from '../page/clipboard.js';
import { setText, type Child } from '../page/dom.js';
import { NO_PROGRAM, swallowedCode } from '../page/markup-faults.js';
import { FOR_TOOLS, OUTPUT, setupOf, sourceOf } from '../page/markup.js';
import { RUNNER_ATTRIBUTES, type RunnerData } from './attributes.js';
import { formOf, type Form } from './forms.js';
import { RunnerSource } from './runner-source.js';
import { runnerStyles } from './styles.js';
import type { Tools } from './tools/tools.js';
import type { Wiring } from './wiring.js';

/** Milliseconds before a run counts as slow, and a runner that shows nothing offers Stop. */
const SLOW_AFTER = 1000;

let count = 0;

/**
 * Runs one program: an editable snippet, a program wired to `data-input`, a playground whose
 * input element holds the code, or a WebAssembly program.
 *
 * @tagname simia-runner
 * @fires simia-checked - After an exercise's checks have run, with what `runChecks` gives as `detail`.
 *
 * @csspart check - An exercise's Check button.
 * @csspart checks - The results of its checks.
 * @csspart solution - The button that shows its solution.
 * @csspart revealed - The note that the code is the solution.
 * @csspart editor - The code.
 * @csspart run - The Run button.
 * @csspart reset - The Reset button.
 * @csspart copy - The Copy button.
 * @csspart restore - The button that brings back an edit that Reset or the author replaced.
 * @csspart step - The Step button.
 * @csspart back - The Back button.
 * @csspart over - The button that steps over calls.
 * @csspart timeline - The slider over the steps so far.
 * @csspart variables - The calls under way, with their variables.
 * @csspart statement - The mark on the statement that runs next.
 * @csspart breakpoint - A line's number, which marks it to pause at.
 * @csspart share - The Share button.
 * @csspart shared - What came of pressing Share.
 * @csspart link - The field that holds a link which could not be copied.
 * @csspart notice - The note that the code came from a link, or of why a link was not opened.
 * @csspart reopen - The button that shows a link's code.
 */
export class SimiaRunner extends SimiaElement<RunnerData> {
  static override styles = [frameStyles, consoleStyles, runnerStyles];

  /** Functions for a WebAssembly program on the page, by module and name. Set it before the program starts. */
  declare imports: WebAssembly.Imports | undefined;

  readonly #name = `snippet-${++count}`;
  readonly #source = new RunnerSource(this);
  #wiring?: Wiring;
  #tools?: Tools;
  #isSlow = false;
  /** What had the focus when the reader started the run. */
  #startedFrom?: Element | null;
  /** How the last run ended, in words. */
  #status = '';

  constructor() {
    super(RUNNER_ATTRIBUTES);
  }

  /** What the element is doing. A program with live callbacks is still running. */
  override get state(): State {
    const { state, isLive } = this.runs;
    return this.#tools?.state ?? (state === 'idle' && isLive ? 'running' : state);
  }

  /** @internal */
  get form(): Form {
    return (
      this.#tools?.form ??
      formOf(this.data, !!this.backend.kind.isStandalone, !!this.#source.draft.original)
    );
  }

  /** @internal A fault in the author's code no longer matters once the reader has changed it. */
  override get message(): string {
    return this.#source.draft.isEdited ? this.problem : super.message;
  }

  /** Runs the program, or `text` in its place, after any run under way. A program that is paused goes on. */
  run(text?: string): Promise<Result> {
    if (this.form.restarts) this.stop();
    return this.#tools?.stepping.run(text) ?? this.runs.run(this.#job(text));
  }

  /** Goes one step on in a simia snippet, and gives its `Pause`. The first call pauses before the first statement. */
  async step(): Promise<Pause> {
    return (await this.#loadTools()).stepping.step();
  }

  /** Looks at the step before, and gives its `Pause`. */
  async back(): Promise<Pause> {
    return (await this.#loadTools()).stepping.back();
  }

  /** Runs an exercise's checks on the code as it is now, after any run under way, and shows the results. */
  async runChecks(): Promise<Checked> {
    return (await this.#loadTools()).exercise.check();
  }

  override stop(): void {
    this.#wiring?.triggers.cancel();
    if (this.runs.isLive) this.#status = this.label('stopped');
    super.stop();
    if (!this.isConnected) this.#source.box.release();
  }

  override clear(): void {
    this.#status = '';
    this.#source.box.mark({});
    this.#wiring?.output?.clear();
    super.clear();
    this.#tools?.cleared();
  }

  /** Brings back the author's code and clears the output. A named session keeps its bindings. */
  reset(): void {
    this.#stopAndClear();
    this.#source.show(this.#source.draft.original);
    this.#tools?.reset();
    this.#wiring?.triggers.startAgain();
  }

  /** A link to this page with the code as it is now. It needs `data-share`, and rejects past 256 KB. */
  async shareLink(): Promise<string> {
    return (await this.#loadTools()).share.link();
  }

  override focus(): void {
    super.focus();
    if (this.state === 'waiting') return;
    if (this.form.showsCode) this.#source.box.focus();
    else this.renderRoot?.querySelector('button')?.focus();
  }

  /** @internal A runner's `data-src` is its program, not set-up code. */
  override backendConfig(): BackendConfig {
    const config = { ...super.backendConfig(), setupUrl: undefined, imports: this.imports };
    return this.#tools?.configure(config) ?? config;
  }

  protected override get isAuthorOnly(): boolean {
    return !!this.form.isAuthorOnly?.(this.data);
  }

  protected override sourceReplaced(): void {
    if (!this.form.restarts) this.#stopAndClear();
  }

  protected override adoptedCallback(): void {
    super.adoptedCallback();
    this.#source.box.release();
  }

  /** An empty `<pre>` is the way to ask for an empty editor. */
  protected override markupFault(): string {
    const isEmpty = this.source === undefined && !this.querySelector('pre') && !sourceOf(this);
    return super.markupFault() || (isEmpty && this.#needsProgram ? NO_PROGRAM : '');
  }

  protected markupChanged(): void {
    // A failed download shows its own message.
    this.#source.load().catch(() => {});
    const showError = (error: unknown): void => this.showError(error);
    this.#loadWiring().then((wiring) => wiring?.triggers.connect(), showError);
    const { step, share } = this.data;
    if (
      this.#tools ||
      step ||
      share ||
      settings.step ||
      this.querySelector(`${FOR_TOOLS},${OUTPUT}`)
    )
      this.#loadTools().then((tools) => tools.markupChanged(), showError);
  }

  protected attached(signal: AbortSignal): void {
    signal.addEventListener('abort', () => this.#wiring?.triggers.disconnect());
    this.renderRoot.addEventListener('keydown', this.#runOnKey, { signal });
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('source') || !this.hasUpdated) return;
    this.checkMarkup();
    this.markupChanged();
    if (this.form.restarts) return;
    // The run that the new source stopped may have yet to end. One that was asked for since is enough.
    if (!this.runs.isPending) this.#wiring?.triggers.startAgain();
  }

  protected render(): Child[] {
    const { console, state, form, data } = this;
    const { box } = this.#source;
    const hasOutput = !console.output.isEmpty;
    const endedUnseen = state === 'idle' && !!this.#status && !this.#wiring?.output;
    const progress = {
      isSlow: this.#isSlow,
      isInWorker: this.backend.isInWorker,
      hasOutput,
      endedUnseen,
    };
    const showsToolbar = form.showsToolbar(progress, data);
    // The prompt stays between questions, so that it keeps the caret.
    const showsPrompt = state === 'waiting' || (this.runs.isBusy && this.#isTyping);
    console.editor.row.hidden = !showsPrompt;
    console.node.hidden = !showsPrompt && !hasOutput;
    console.node.setAttribute('aria-label', this.label('output'));
    this.toggleAttribute('quiet', !showsToolbar && console.node.hidden && !this.message);
    box.configure(this.label('editor'), data.readonly, this.backend.syntax);
    return [
      form.showsCode && box.node,
      showsToolbar && this.#drawToolbar(),
      ...(this.#tools?.panels() ?? []),
      console.node,
    ];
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
    return this.shadowRoot?.activeElement === this.console.editor.field.textarea;
  }

  #drawToolbar(): HTMLElement {
    const { state, toolbar } = this;
    const source = this.#source;
    const { shelved, isEdited } = source.draft;
    toolbar.status.setAttribute('role', 'status');
    return toolbar.show(
      toolbar.button('run', () => this.#restart()),
      ...(this.#tools?.buttons() ?? []),
      toolbar.button('stop', () => this.stop(), { enabled: this.runs.canStop }),
      setText(toolbar.status, (this.#tools?.stepping.activity ?? this.activity) || this.#status),
      shelved !== undefined && toolbar.button('restore', () => source.show(shelved)),
      toolbar.button('reset', () => this.reset(), { enabled: isEdited || !!this.#status }),
      state === 'waiting'
        ? toolbar.button('end', () => this.console.input.push(null), { slot: 'copy' })
        : this.form.showsCode && toolbar.button('copy', () => void this.#copy()),
    );
  }

  /** One run of the program, or of `text` in its place. */
  #job(text?: string): Job {
    let name: string;
    let loading: Promise<string | undefined>;
    let timer: ReturnType<typeof setTimeout>;
    return {
      begin: () => {
        this.runs.stopLive();
        // The `data-output` element keeps its text until this run writes, so that it does not flicker.
        this.console.output.clear();
        this.console.discardInput();
        this.checkMarkup();
        name = this.data.src || this.id || this.#name;
        (loading = this.#source.load()).catch(() => {});
        timer = setTimeout(() => this.#setSlow(true), SLOW_AFTER);
        return text ?? this.#code();
      },
      redirect: async () => (await this.#loadWiring())?.redirect(),
      execute: async (io, file) => {
        if (text === undefined) this.#refuseLostCode();
        await this.#tools?.prepare(io);
        const [path, backend] = await io.load(Promise.all([loading, this.backend.load()]));
        return backend.run(text ?? this.#code(), io, {
          name,
          path,
          isHidden: this.form.isHidden,
          ...file,
        });
      },
      end: (result) => {
        clearTimeout(timer);
        this.#setSlow(false);
        const isShown = (mark?: Result['error']): boolean =>
          mark?.file === name && text === undefined;
        const { error, warnings } = result;
        this.#source.box.mark({
          error: isShown(error) ? error : undefined,
          warnings: warnings?.filter(isShown),
        });
        this.#showOutcome(result);
      },
    };
  }

  /** Whether the element would do nothing without code of its own. An exercise may leave it all to the reader. */
  get #needsProgram(): boolean {
    return (
      !!this.form.showsCode &&
      this.data.src === undefined &&
      !setupOf(this).length &&
      !this.querySelector(FOR_TOOLS)
    );
  }

  /** Code that the page has lost must not seem to have run. */
  #refuseLostCode(): void {
    const { original, isEdited } = this.#source.draft;
    if (isEdited || this.source !== undefined) return;
    const fault =
      swallowedCode(this) || (!original && this.#needsProgram && (this.message || NO_PROGRAM));
    if (fault) throw new Error(fault);
  }

  #stopAndClear(): void {
    this.stop();
    this.clear();
    // The run that was just stopped has yet to say so.
    this.runs.afterRuns(() => this.clear());
  }

  #code(): string {
    if (!this.form.inputIsCode || this.problem) return this.#source.draft.text;
    const field = select(this, this.data.input!) as HTMLTextAreaElement;
    return field.value ?? field.innerText;
  }

  #setSlow(isSlow: boolean): void {
    this.#isSlow = isSlow;
    this.refresh();
  }

  #showOutcome({ exitCode: status, error }: Result): void {
    const refused = this.#wiring?.output?.finish();
    if (refused) this.console.writeLine(refused, 'error');
    this.#status = this.label(
      status === 0 ? 'finished' : status === STOPPED ? 'stopped' : error ? 'error' : 'failed',
      { status },
    );
    if (this.#isTyping) (this.#startedFrom as HTMLElement | null)?.focus({ preventScroll: true });
  }

  async #loadWiring(): Promise<Wiring | undefined> {
    const { input, output, autorun } = this.data;
    if (!(this.#wiring || input || output || autorun || this.form.startsAtLoad)) return undefined;
    const { Wiring } = await import('./wiring.js');
    return (this.#wiring ??= new Wiring(this, this.#runOnKey, () => this.#loadTools()));
  }

  async #loadTools(): Promise<Tools> {
    const { Tools } = await import('./tools/tools.js');
    return (this.#tools ??= new Tools({
      element: this,
      source: this.#source,
      toolbar: this.toolbar,
      job: () => this.#job(),
    }));
  }

  readonly #runOnKey = (event: Event): void => {
    const { key, ctrlKey, metaKey } = event as KeyboardEvent;
    if (key !== 'Enter' || !(ctrlKey || metaKey) || this.#isTyping) return;
    event.preventDefault();
    this.#restart();
  };

  #restart(): void {
    this.#startedFrom = this.shadowRoot!.activeElement;
    if (this.#tools?.takesRun()) return;
    this.stop();
    void this.run();
  }

  async #copy(): Promise<void> {
    await copyText(this.#source.draft.text);
    this.#status = this.label('copied');
    this.refresh();
  }
}
