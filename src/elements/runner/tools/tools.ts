/** A runner's tools, as one. A plain snippet never downloads this. */
import { addStyles } from '../../../modules/stylesheets.js';
import type { BackendConfig, RunIo } from '../../backends/backend.js';
import { LABELS } from '../../base/labels.js';
import type { State } from '../../base/run-controller.js';
import type { Child } from '../../page/dom.js';
import type { Form } from '../forms.js';
import { Exercise } from './exercise/exercise.js';
import { Solution } from './exercise/solution.js';
import { TOOL_LABELS } from './labels.js';
import { Prints } from './prints.js';
import { Share } from './share/share.js';
import { Stepping } from './stepping/stepping.js';
import { toolbarStyles } from './styles.js';
import type { Tool, ToolHost } from './tool.js';

export class Tools implements Tool {
  readonly stepping: Stepping;
  readonly exercise: Exercise;
  readonly share: Share;
  readonly #solution: Solution;
  /** In the order of their buttons. Share is last, so that no tool undoes what it withholds from a link's code. */
  readonly #all: Tool[];

  constructor(readonly host: ToolHost) {
    Object.assign(LABELS, TOOL_LABELS);
    this.stepping = new Stepping(host);
    this.exercise = new Exercise(host);
    this.share = new Share(host);
    this.#solution = new Solution(host);
    this.#all = [this.stepping, new Prints(host), this.exercise, this.#solution, this.share];
  }

  get state(): State | undefined {
    return this.#all.find(({ state }) => state)?.state;
  }

  get form(): Form | undefined {
    return this.#all.find(({ form }) => form)?.form;
  }

  markupChanged(): void {
    const { shadowRoot } = this.host.element;
    if (shadowRoot) addStyles(shadowRoot, toolbarStyles.cssText);
    for (const tool of this.#all) tool.markupChanged?.();
    this.host.element.refresh();
  }

  buttons(): Child[] {
    return this.#all.flatMap((tool) => tool.buttons?.() ?? []);
  }

  panels(): Child[] {
    // The note that the code is the solution comes before the results of checking it.
    return [this.stepping, this.#solution, this.exercise, this.share].flatMap((tool) =>
      tool.panels(),
    );
  }

  takesRun(): boolean {
    return this.#all.some((tool) => tool.takesRun?.());
  }

  cleared(): void {
    for (const tool of this.#all) tool.cleared?.();
  }

  reset(): void {
    for (const tool of this.#all) tool.reset?.();
  }

  configure(config: BackendConfig): BackendConfig {
    return this.#all.reduce((changed, tool) => tool.configure?.(changed) ?? changed, config);
  }

  async prepare(io: RunIo): Promise<void> {
    for (const tool of this.#all) await tool.prepare?.(io);
  }
}
