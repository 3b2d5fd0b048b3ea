/** The tool for stepping: the Back and Step buttons and the runner's methods. The first step downloads the rest. */
import { css } from '../../../base/css.js';
import type { Pause } from '../../../../engine/stepping/pause.js';
import { addStyles } from '../../../../modules/stylesheets.js';
import type { Result } from '../../../../process/program.js';
import { attribute } from '../../../base/attribute-types.js';
import type { State } from '../../../base/run-controller.js';
import { settings } from '../../../base/settings.js';
import type { Child } from '../../../page/dom.js';
import type { Tool, ToolHost } from '../tool.js';
import type { Walkthrough } from './walkthrough.js';

/**
 * The room for line numbers is there from the start, so that the first step does not move the code.
 * Until then they are counters. CodeMirror leaves out lines far from view, and none can be counted after such a gap.
 */
const marginStyles = css`
  [part='editor'].steppable {
    padding-left: 2.5em;
    counter-reset: line;
  }
  .steppable:not(.stepping) :is(.mirror > div:not(:empty), .cm-line:not(.cm-gap ~ *))::before {
    content: counter(line) / '';
    counter-increment: line;
    position: absolute;
    right: calc(100% + 10px);
    color: var(--dim);
    font-size: 0.8em;
    line-height: calc(var(--size) * 1.55);
    text-indent: 0;
    white-space: nowrap;
    opacity: 0.65;
  }
`;

/** A run that is stepped through. */
interface Attempt {
  readonly result: Promise<Result>;
  /** Settles at its first pause, or at its end if it has none. */
  readonly started: Promise<unknown>;
  walkthrough?: Walkthrough;
}

export class Stepping implements Tool {
  readonly #host: ToolHost;
  #attempt?: Attempt;
  /** Calls of `step` and `back` take turns. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(host: ToolHost) {
    this.#host = host;
  }

  get state(): State | undefined {
    return this.#walkthrough?.state;
  }

  /** What the status says in the place of the runner's own activity, if this is set. */
  get activity(): string | undefined {
    return this.#walkthrough?.activity;
  }

  step(): Promise<Pause> {
    return this.#inTurn(async () => {
      if (this.#obstacle) throw new Error(`step() ${this.#obstacle}.`);
      const { walkthrough, result } = await this.#advance();
      if (walkthrough) return walkthrough.pause;
      const { error } = await result;
      if (error) throw new Error(error.message);
      return { line: 1, done: true, stdout: '', frames: [] };
    });
  }

  back(): Promise<Pause> {
    return this.#inTurn(async () => {
      await this.#attempt?.started;
      const walkthrough = this.#walkthrough;
      if (!walkthrough) throw new Error('back() has no step to go back to. Call step() first.');
      await walkthrough.back();
      return walkthrough.pause;
    });
  }

  /** Lets a paused program go on, and gives its result. Other `text` would wait behind it for good, so that stops it. */
  run(text?: string): Promise<Result> | undefined {
    const attempt = this.#attempt;
    if (!attempt || attempt.walkthrough?.hasEnded) return undefined;
    if (text !== undefined) return void this.#host.element.stop();
    void attempt.started.then(() => attempt.walkthrough?.run());
    return attempt.result;
  }

  takesRun(): boolean {
    const walkthrough = this.#walkthrough;
    if (!walkthrough || (walkthrough.isAtEnd && !walkthrough.hasMarks)) return false;
    if (walkthrough.isAtEnd) this.#start(true, 'run');
    else void walkthrough.run(true);
    return true;
  }

  markupChanged(): void {
    const { element } = this.#host;
    if (this.#attempt && this.#obstacle) element.stop();
    if (element.shadowRoot) addStyles(element.shadowRoot, marginStyles.cssText);
  }

  buttons(): Child[] {
    const { element, toolbar, source } = this.#host;
    const isAsked = attribute(element, 'step') === undefined ? settings.step : element.data.step;
    const isOffered = !this.#obstacle && !!(isAsked || this.#attempt);
    source.box.node.classList.toggle('steppable', isOffered);
    if (!isOffered) return [];
    const walkthrough = this.#walkthrough;
    // Back is there from the start, so that the first step moves no button.
    return [
      toolbar.button('back', () => void walkthrough?.back(true), {
        enabled: !!walkthrough?.canGoBack,
      }),
      toolbar.button('step', () => void this.#advance(true), { enabled: !walkthrough?.isAtEnd }),
    ];
  }

  panels(): Child[] {
    return this.#walkthrough?.panels ?? [];
  }

  get #walkthrough(): Walkthrough | undefined {
    return this.#attempt?.walkthrough;
  }

  /** Why the runner cannot be stepped through; empty if it can. */
  get #obstacle(): string {
    const { backend, form, data } = this.#host.element;
    if (backend.kind.name !== 'simia')
      return `works only on simia code, and this runner runs ${data.href ?? data.lang}`;
    return form.showsCode ? '' : 'needs a snippet that shows its code, and this has data-input';
  }

  #inTurn(move: () => Promise<Pause>): Promise<Pause> {
    const pause = this.#queue.then(move);
    this.#queue = pause.catch(() => {});
    return pause;
  }

  async #advance(isReader = false): Promise<Attempt> {
    const attempt = this.#attempt ?? this.#start(isReader);
    await (attempt.walkthrough?.step(isReader) ?? attempt.started);
    return attempt;
  }

  #start(isReader: boolean, move: 'step' | 'run' = 'step'): Attempt {
    const { element } = this.#host;
    const job = this.#host.job();
    const forget = (): void => {
      if (this.#attempt === attempt) this.#attempt = undefined;
      element.refresh();
    };
    let atFirstStep: (shown: Promise<void>) => void;
    element.stop();
    const result = element.runs.run({
      ...job,
      execute: async (io) => {
        io.signal.addEventListener('abort', forget);
        const stepper = element.backend.load().then((backend) => backend.loadStepper!());
        const [{ Walkthrough }, { Stepper }] = await io.load(
          Promise.all([import('./walkthrough.js'), stepper, this.#host.source.load()]),
        );
        const walkthrough = new Walkthrough(this.#host, new Stepper(), io, forget);
        attempt.walkthrough = walkthrough;
        atFirstStep(walkthrough[move](isReader));
        return job.execute(walkthrough.io, walkthrough.file);
      },
      end: (outcome) => {
        job.end!(outcome);
        attempt.walkthrough?.finish(outcome);
      },
    });
    const started = new Promise<void>((resolve) => {
      atFirstStep = resolve;
      void result.then(() => {
        if (!attempt.walkthrough) forget();
        resolve();
      });
    });
    const attempt: Attempt = (this.#attempt = { result, started });
    return attempt;
  }
}
