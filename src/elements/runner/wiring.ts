/** Joins a runner to the rest of the page. A plain snippet never downloads this. */
import { textInput } from '../../process/input.js';
import { select } from '../base/attribute-types.js';
import type { Redirection } from '../base/run-controller.js';
import { awaitsHydration, hydrated } from '../page/hydration.js';
import { inputText } from '../page/input-element.js';
import { OutputElement } from '../page/output-element.js';
import type { Tools } from './tools/tools.js';
import { isFromLink, Triggers, type TriggerHost } from './triggers.js';

export class Wiring {
  readonly triggers: Triggers;
  output?: OutputElement;
  readonly #host: TriggerHost;

  constructor(host: TriggerHost, onKey: (event: Event) => void, loadTools: () => Promise<Tools>) {
    this.#host = host;
    this.triggers = new Triggers(host, onKey, loadTools);
  }

  /** A run's streams: from the `data-input` element, and to the `data-output` one. A link's code gets neither. */
  async redirect(): Promise<Redirection> {
    const host = this.#host;
    if (isFromLink(host)) {
      this.output = undefined;
      return {};
    }
    // What a run writes into the page would fail its hydration.
    if (host.data.output && awaitsHydration(host)) await hydrated(host);
    const { input, output } = host.data;
    const from = input && !host.form.inputIsCode && select(host, input);
    const to = (output && select(host, output)) || undefined;
    if (to !== this.output?.element) this.output = to && new OutputElement(to, host.label);
    this.output?.begin();
    return { stdin: from ? textInput(inputText(from)) : undefined, output: this.output };
  }
}
