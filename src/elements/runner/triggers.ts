import { select } from '../base/attribute-types.js';
import type { SimiaElement } from '../base/element.js';
import { whenSeen } from '../page/dom.js';
import type { RunnerData } from './attributes.js';
import type { Form } from './forms.js';
import type { Tools } from './tools/tools.js';

export interface TriggerHost
  extends
    Element,
    Pick<
      SimiaElement<RunnerData>,
      'data' | 'label' | 'problem' | 'runs' | 'run' | 'backendConfig'
    > {
  readonly form: Form;
}

/** Whether the runner's code is a share link's, which only the reader may start. */
export function isFromLink(host: TriggerHost): boolean {
  return !!host.backendConfig().permissions.isFromLink;
}

/** What starts a runner's program without the Run button: loading, coming into view, and its input's events. */
export class Triggers {
  readonly #host: TriggerHost;
  readonly #onKey: (event: Event) => void;
  readonly #loadTools: () => Promise<Tools>;
  #listeners?: AbortController;
  #hasStarted = false;
  /** The input changed during a run. */
  #isStale = false;

  /** `onKey` is given the keys pressed in an input element that holds the code. */
  constructor(host: TriggerHost, onKey: (event: Event) => void, loadTools: () => Promise<Tools>) {
    this.#host = host;
    this.#onKey = onKey;
    this.#loadTools = loadTools;
  }

  connect(): void {
    const host = this.#host;
    const { form, data } = host;
    this.disconnect();
    if (host.problem || !host.isConnected) return;
    const { signal } = (this.#listeners = new AbortController());
    const input = data.input ? select(host, data.input) : null;
    const changed = (event: Event): void => {
      if (event.type === 'submit') event.preventDefault();
      this.#inputChanged();
    };
    for (const type of data.on.length ? data.on : ['change'])
      input?.addEventListener(type, changed, { signal });
    const onKey = (event: Event): void => void (host.form.inputIsCode && this.#onKey(event));
    input?.addEventListener('keydown', onKey, { signal });

    if (this.#hasStarted) return;
    const start = (): void => {
      this.#hasStarted = true;
      this.startAgain();
    };
    if (form.startsAtLoad) start();
    else if (data.autorun) {
      const watch = (): void => void (signal.aborted || whenSeen(host, signal, start));
      // A link may be about to take the place of the author's code.
      if (data.share)
        this.#loadTools()
          .then(({ share }) => share.linkOpened())
          .then(watch, watch);
      else watch();
    }
  }

  disconnect(): void {
    this.#listeners?.abort();
  }

  /** Runs a program that started by itself once more, as after Reset. */
  startAgain(): void {
    const host = this.#host;
    if (this.#hasStarted && (host.form.startsAtLoad || host.data.autorun)) this.#run();
  }

  /** Forgets the changes that wait for the run under way. */
  cancel(): void {
    this.#isStale = false;
  }

  /** All the changes during a run start one more after it. A live program listens for itself. */
  #inputChanged(): void {
    const { runs } = this.#host;
    if (runs.isBusy && !this.#isStale) runs.afterRuns(() => this.#catchUp());
    this.#isStale = runs.isBusy;
    if (!runs.isBusy && !runs.isLive) this.#run();
  }

  #run(): void {
    if (!isFromLink(this.#host)) void this.#host.run();
  }

  #catchUp(): void {
    if (!this.#isStale) return;
    this.#isStale = false;
    this.#inputChanged();
  }
}
