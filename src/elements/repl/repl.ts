import type { PropertyValues } from 'lit';
import { resultOf, type Result } from '../../process/program.js';
import type { Prompt } from '../../process/streams.js';
import { text, type DataOf } from '../base/attribute-types.js';
import { COMMON_ATTRIBUTES } from '../base/attributes.js';
import { PromptElement } from '../base/prompt-element.js';
import { PromptLoop } from '../base/prompt-loop.js';
import { frameStyles } from '../base/styles.js';
import { consoleStyles, promptStyles } from '../console/styles.js';
import { dedent, sourceOf } from '../page/markup.js';
import { splitEntries } from './example.js';

const REPL_ATTRIBUTES = {
  ...COMMON_ATTRIBUTES,
  /** The prompt; `>> ` by default. */
  prompt: text,
  /** The first line; empty for none. */
  greeting: text,
};

export type ReplData = DataOf<typeof REPL_ATTRIBUTES>;

/**
 * A prompt for simia, or for a WebAssembly program. Source given to it is entered for the reader
 * when it first comes into view.
 *
 * @tagname simia-repl
 */
export class SimiaRepl extends PromptElement<ReplData> {
  static override styles = [frameStyles, consoleStyles, promptStyles];

  /** @internal */
  protected readonly loop = new PromptLoop(this, {
    greeting: () => this.data.greeting ?? this.backend.kind.greeting,
    prompt: () => this.#prompt(),
    evaluate: async (entry, io) => (await io.load(this.backend.load())).enter(entry, io),
    takesEveryLine: () => !!this.backend.kind.isStandalone,
  });

  constructor() {
    super(REPL_ATTRIBUTES);
  }

  /** Enters `text` as the reader would; with none, the element's own source. */
  run(text?: string): Promise<Result> {
    return this.loop.enter(text ?? this.#example());
  }

  protected enterOpening(): void {
    const { backend, loop } = this;
    if (backend.kind.isStandalone)
      void loop.submit(
        '',
        async (io) => (await io.load(backend.load())).start?.(io) ?? resultOf(0),
      );
    for (const entry of splitEntries(this.#example())) void loop.enter(entry);
  }

  protected override sourceReplaced(): void {
    // The first source has no earlier one to clear away.
    if (this.#example()) this.restart();
  }

  protected override updated(changed: PropertyValues<this>): void {
    if (changed.has('source') && this.isSeen) this.enterOpening();
  }

  #example(): string {
    return dedent(this.source ?? sourceOf(this));
  }

  #prompt(): Prompt {
    const { kind, syntax } = this.backend;
    const { data } = this;
    const prompt = { label: '>> ', history: kind.name, ...syntax, ...kind.prompt?.(data) };
    return { ...prompt, label: data.prompt ?? prompt.label };
  }
}
