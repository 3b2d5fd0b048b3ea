import { html, type PropertyValues, type TemplateResult } from 'lit';
import type { Result } from '../../process/program.js';
import { GREETING, SIMIA_PROMPT } from '../../process/repl.js';
import type { Prompt } from '../../process/streams.js';
import type { Conversation } from '../backend/conversation.js';
import { consoleStyles, promptStyles } from '../console/styles.js';
import { attribute } from '../shared/config.js';

import { SimiaElement } from '../shared/element.js';
import { Entries, type Entry } from '../shared/entries.js';
import type { Run } from '../shared/runs.js';
import { dedent, sourceOf } from '../shared/source.js';
import { frameStyles } from '../shared/styles.js';

/**
 * A prompt for simia, or for a WebAssembly program. Source given to it is entered for the reader
 * when it first comes into view.
 *
 * @tagname simia-repl
 * @attr data-prompt - The prompt; `>> ` by default.
 * @attr data-greeting - The first line; empty for none.
 * @attr data-eval - With `data-href`: the global function that the program sets, called with each entry.
 * @csspart previous - The button for the previous entry.
 * @csspart next - The button for the next entry.
 * @csspart complete - The button that completes a name, on a phone.
 * @csspart clear - The Clear button.
 */
export class SimiaRepl extends SimiaElement {
  static override styles = [frameStyles, consoleStyles, promptStyles];

  readonly #entries = new Entries(this, {
    greeting: () => (this.#isWasm ? '' : GREETING),
    prompt: () => this.#prompt(),
    opening: async () => {
      const example = this.#example();
      const entries = example ? (await import('./example.js')).splitEntries(example) : [];
      return this.#isWasm ? [undefined, ...entries] : entries;
    },
    takesAnyLine: () => this.#isWasm,
    job: (entry) => (run) => this.#evaluate(entry, run),
  });
  #conversation?: Conversation;
  #interpreter?: typeof import('../backend/interpreter.js');

  /** Enters `text` as the reader would; with none, the element's own source. */
  run(text?: string): Promise<Result> {
    return this.#entries.enter(text ?? this.#example());
  }

  override stop(): void {
    this.#entries.cancel();
    this.#conversation?.stop();
    super.stop();
  }

  /** Forgets the bindings and the output, and enters the element's source again. */
  reset(): void {
    this.#interpreter?.forget(this);
    this.#entries.reset();
  }

  protected override configured(): void {
    this.#entries.start();
  }

  protected attached(signal: AbortSignal): void {
    this.#entries.openWhenSeen(signal);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('source')) this.#entries.open();
  }

  protected override render(): TemplateResult {
    return this.frame(html`${this.console.node}${this.#entries.toolbar()}`);
  }

  #example(): string {
    return dedent(this.source ?? sourceOf(this));
  }

  get #isWasm(): boolean {
    return this.hasAttribute('data-href');
  }

  async #evaluate(entry: Entry, run: Run): Promise<Result> {
    if (this.#isWasm) {
      const { converse } = await run.load(import('../backend/webassembly.js'));
      return (this.#conversation ??= converse(this)).enter(entry, run);
    }
    const { evaluate } = await run.load(this.#load());
    return evaluate(this, entry ?? '', run, { setupSrc: attribute(this, 'src') });
  }

  #prompt(): Prompt {
    const label = attribute(this, 'prompt');
    if (this.#isWasm) {
      const evaluates = this.hasAttribute('data-eval');
      return {
        label: label ?? (evaluates ? '>> ' : ''),
        history: 'wasm',
        isUnfinished: evaluates ? () => false : undefined,
      };
    }
    return {
      ...SIMIA_PROMPT,
      label: label ?? SIMIA_PROMPT.label,
      complete: async (before) => (await this.#load()).sessionOf(this).complete(before),
    };
  }

  async #load(): Promise<typeof import('../backend/interpreter.js')> {
    return (this.#interpreter = await import('../backend/interpreter.js'));
  }
}
