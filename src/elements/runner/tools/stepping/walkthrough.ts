/** One run that is being stepped through, and all that the runner shows of it. */
import type { ReactiveController } from 'lit';
import type { Moment } from '../../../../engine/stepping/moment.js';
import type { Pause } from '../../../../engine/stepping/pause.js';
import type { Stepper } from '../../../../engine/stepping/stepper.js';
import { addStyles } from '../../../../modules/stylesheets.js';
import type { Result } from '../../../../process/program.js';
import type { RunIo, SourceFile } from '../../../backends/backend.js';
import type { State } from '../../../base/run-controller.js';
import type { ToolHost } from '../tool.js';
import { CodeMarks } from './code-marks.js';
import { Controls } from './controls.js';
import { describeStep } from './description.js';
import { explainWaits } from './neighbours.js';
import { PastOutput } from './past-output.js';
import { stackStyles } from './stack-styles.js';
import { StackView } from './stack-view.js';
import { steppingStyles } from './styles.js';

/** Milliseconds for which a step may take its time unseen, and between drawings after that. */
const SLOW_AFTER = 250;

export class Walkthrough implements ReactiveController {
  /** What the run is to be given. */
  readonly io: RunIo;
  readonly file: Partial<SourceFile>;
  readonly #host: ToolHost;
  readonly #stepper: Stepper;
  readonly #code: string;
  readonly #controls: Controls;
  readonly #stack: StackView;
  readonly #marks: CodeMarks;
  readonly #output: PastOutput;
  /** Aborted when the steps are put away. */
  readonly #open = new AbortController();
  /** Aborted when the run gives up the session. */
  readonly #running = new AbortController();
  /** The step on the screen. */
  #shown?: Moment;
  #isSlow = false;
  /** How many of the program's own reasons to live on there are, such as timers. */
  #callbacks = 0;
  /** What had the focus before the program asked for input. */
  #focusBefore?: HTMLElement;

  /** `onClose` is called when the runner is to show none of this any more. */
  constructor(host: ToolHost, stepper: Stepper, io: RunIo, onClose: () => void) {
    const { element, source } = (this.#host = host);
    this.#stepper = stepper;
    this.#code = source.draft.text;
    this.#controls = new Controls(element.label, {
      over: () => void this.#move(() => stepper.over(), true),
      seek: (number) => this.#scrub(number),
    });
    this.#stack = new StackView(element.label);
    this.#marks = new CodeMarks(source.box, element.label, this.#open.signal);
    this.#output = new PastOutput(element.console, element.label, io, stepper.transcript);
    stepper.marks = this.#marks.breakpoints;
    this.file = stepper.options;
    this.io = {
      ...this.#output.io,
      keepAlive: (ended) => {
        this.#callbacks++;
        io.keepAlive(ended.then(() => void this.#callbacks--));
      },
    };

    const { signal } = this.#open;
    // The steps stay in view after the result, and Stop, or another run, puts them away.
    io.keepAlive(new Promise((resolve) => signal.addEventListener('abort', () => resolve())));
    io.signal.addEventListener('abort', () => this.#open.abort());
    signal.addEventListener('abort', () => {
      this.#close();
      onClose();
    });
    explainWaits(element, this.#running.signal);
    addStyles(element.shadowRoot!, steppingStyles.cssText + stackStyles.cssText);
    element.addController(this);
  }

  get state(): State | undefined {
    const { isMoving, result } = this.#stepper;
    if (isMoving) return undefined;
    if (!this.isAtEnd || result!.error) return 'paused';
    return this.#callbacks ? undefined : 'idle';
  }

  /** Empty at the end, where the runner says how the run went. */
  get activity(): string | undefined {
    const { element } = this.#host;
    if (this.isAtEnd) return this.#callbacks ? undefined : '';
    const isPaused = this.#shown && !this.#isSlow && element.runs.state !== 'waiting';
    return isPaused ? element.label('paused') : undefined;
  }

  get hasEnded(): boolean {
    return !!this.#stepper.result;
  }

  get isAtEnd(): boolean {
    return this.hasEnded && !!this.#stepper.moment.result;
  }

  get canGoBack(): boolean {
    return !!this.#shown && this.#shown.number > this.#stepper.first && !this.#isSlow;
  }

  /** Whether any line is marked to pause at. */
  get hasMarks(): boolean {
    return this.#marks.breakpoints.size > 0;
  }

  get pause(): Pause {
    return this.#stepper.pause;
  }

  get panels(): HTMLElement[] {
    return this.#shown ? [this.#controls.node, this.#stack.node] : [];
  }

  /** `isReader` is false for a script, which must not scroll the page. */
  step(isReader = false): Promise<void> {
    return this.#move(() => this.#stepper.step(), isReader);
  }

  run(isReader = false): Promise<void> {
    return this.#move(() => this.#stepper.run(), isReader);
  }

  back(isReader = false): Promise<void> {
    const stepper = this.#stepper;
    return this.#move(async () => {
      if (stepper.isMoving) await stepper.step();
      stepper.back();
    }, isReader);
  }

  finish(result: Result): void {
    this.#stepper.finish(result);
    this.#running.abort();
    // Code that does not parse has no step to show.
    if (!this.#stepper.last && !this.#shown) this.#open.abort();
    // The runner announces the last of the output next, and this is to be a part of that.
    else if (!this.#open.signal.aborted) this.#describe();
  }

  hostUpdate(): void {
    const { element, source, toolbar } = this.#host;
    if (source.draft.text !== this.#code) return element.stop();
    // Each step has one announcement, which says more than the status does.
    toolbar.status.setAttribute(
      'aria-live',
      this.activity === undefined && this.#shown ? 'polite' : 'off',
    );
  }

  /** A program that asks takes the caret from a reader who is stepping, and gives it back at the next step. */
  hostUpdated(): void {
    const { element } = this.#host;
    const focused = element.shadowRoot!.activeElement;
    if (element.state !== 'waiting' || this.#focusBefore || !focused?.matches('button')) return;
    this.#focusBefore = focused as HTMLElement;
    element.console.focus();
  }

  async #move(go: () => Promise<void>, isReader: boolean): Promise<void> {
    const { element } = this.#host;
    const [stepper, hadEnded, wasMoving] = [this.#stepper, this.hasEnded, this.#stepper.isMoving];
    const arrived = go();
    // Whoever set the program going shows where it pauses.
    if (wasMoving) return arrived.then(() => this.#draw(isReader));
    if (stepper.isMoving) void this.#output.show();
    element.refresh();
    const timer = setInterval(() => {
      this.#isSlow = true;
      if (stepper.last > (this.#shown?.number ?? -1)) void this.#draw(false);
      element.refresh();
    }, SLOW_AFTER);
    await arrived;
    clearInterval(timer);
    this.#isSlow = false;
    if (this.#open.signal.aborted) return;
    this.#returnFocus();
    if (hadEnded === this.hasEnded) this.#describe();
    await this.#draw(isReader);
    await element.console.flush();
  }

  /** A screen reader tells of a slider's new value by itself. */
  #scrub(number: number): void {
    this.#stepper.seek(number);
    void this.#draw(false);
  }

  #describe(): void {
    const { console, label } = this.#host.element;
    console.announcer.add(`\n${describeStep(this.#stepper.moment, this.#code, label)}`);
  }

  #returnFocus(): void {
    const { shadowRoot, console } = this.#host.element;
    const isTyping = shadowRoot!.activeElement === console.editor.field.textarea;
    const target = this.#focusBefore ?? shadowRoot!.querySelector<HTMLElement>('[part=step]');
    if (isTyping && !console.input.isReading) target?.focus({ preventScroll: true });
    this.#focusBefore = undefined;
  }

  async #draw(isReader: boolean): Promise<void> {
    const { element, source } = this.#host;
    const stepper = this.#stepper;
    if (this.#open.signal.aborted) return;
    const { moment } = stepper;
    // An error is underlined only at its own step.
    if (moment.error || this.#shown?.error) source.box.mark({ error: moment.error });
    this.#shown = moment;
    this.#controls.draw(stepper, describeStep(moment, this.#code, element.label));
    element.refresh();
    const drawn = this.#output.show(moment.number < stepper.last ? moment.written : undefined);
    // The panels must be in the page before anything is measured.
    await element.updateComplete;
    if (moment !== this.#shown || this.#open.signal.aborted) return;
    this.#stack.draw(moment);
    this.#marks.draw(moment, () => stepper.lines, isReader);
    await drawn;
  }

  #close(): void {
    const { element, toolbar } = this.#host;
    const focused = element.shadowRoot!.activeElement;
    if ([...this.panels, this.#marks.node].some((node) => node.contains(focused)))
      toolbar.node.querySelector<HTMLElement>('[part=step]')?.focus({ preventScroll: true });
    this.#running.abort();
    this.#output.close();
    toolbar.status.removeAttribute('aria-live');
    element.removeController(this);
  }
}
