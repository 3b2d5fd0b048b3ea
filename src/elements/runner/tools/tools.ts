/** A runner's tools, as one. A plain snippet never downloads this. */
import type { BackendConfig, RunIo } from '../../backends/backend.js';
import { LABELS } from '../../base/labels.js';
import type { State } from '../../base/run-controller.js';
import type { Child } from '../../page/dom.js';
import type { Form } from '../forms.js';
import { TOOL_LABELS } from './labels.js';
import { Share } from './share/share.js';
import type { Tool, ToolHost } from './tool.js';

export class Tools implements Tool {
  readonly share: Share;
  /** In the order of their buttons. Share is last, so that no tool undoes what it withholds from a link's code. */
  readonly #all: Tool[];

  constructor(readonly host: ToolHost) {
    Object.assign(LABELS, TOOL_LABELS);
    this.share = new Share(host);
    this.#all = [this.share];
  }

  get state(): State | undefined {
    return this.#all.find(({ state }) => state)?.state;
  }

  get form(): Form | undefined {
    return this.#all.find(({ form }) => form)?.form;
  }

  markupChanged(): void {
    for (const tool of this.#all) tool.markupChanged?.();
    this.host.element.refresh();
  }

  buttons(): Child[] {
    return this.#all.flatMap((tool) => tool.buttons?.() ?? []);
  }

  panels(): Child[] {
    return this.#all.flatMap((tool) => tool.panels?.() ?? []);
  }

  takesRun(): boolean {
    return this.#all.some((tool) => tool.takesRun?.());
  }

  cleared(): void {
    for (const tool of this.#all) tool.cleared?.();
  }

  configure(config: BackendConfig): BackendConfig {
    return this.#all.reduce((changed, tool) => tool.configure?.(changed) ?? changed, config);
  }

  async prepare(io: RunIo): Promise<void> {
    for (const tool of this.#all) await tool.prepare?.(io);
  }
}
