/** The tool for share links. It only stands in for sharing.ts, which a runner with `data-share` downloads. */
import type { BackendConfig, RunIo } from '../../../backends/backend.js';
import type { Child } from '../../../page/dom.js';
import type { Form } from '../../forms.js';
import type { Tool, ToolHost } from '../tool.js';
import type { Sharing } from './sharing.js';

export class Share implements Tool {
  readonly #host: ToolHost;
  #sharing?: Sharing;

  constructor(host: ToolHost) {
    this.#host = host;
  }

  get form(): Form | undefined {
    return this.#sharing?.form;
  }

  async link(): Promise<string> {
    if (!this.#host.element.data.share)
      throw new Error(
        'shareLink() needs data-share on the runner, since only such a runner opens a link.',
      );
    return (await this.#load()).link();
  }

  /** Settles once any link in the page's address has reached its snippet. */
  async linkOpened(): Promise<void> {
    await (await this.#load()).linkOpened();
  }

  markupChanged(): void {
    const { element } = this.#host;
    if (!element.data.share && !this.#sharing) return;
    this.#load().then(
      (sharing) => sharing.markupChanged(),
      (error: unknown) => element.showError(error),
    );
  }

  buttons(): Child[] {
    return this.#sharing?.buttons() ?? [];
  }

  panels(): Child[] {
    return this.#sharing?.panels() ?? [];
  }

  configure(config: BackendConfig): BackendConfig {
    return this.#sharing?.configure(config) ?? config;
  }

  async prepare(io: RunIo): Promise<void> {
    await this.#sharing?.prepare(io);
  }

  async #load(): Promise<Sharing> {
    const { Sharing } = await import('./sharing.js');
    return (this.#sharing ??= new Sharing(this.#host));
  }
}
