import type { PropertyValues } from 'lit';
import { resultOf, type Result } from '../../process/program.js';
import type { Prompt } from '../../process/streams.js';
import { text, toggle, type DataOf } from '../base/attribute-types.js';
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
  /** With `data-lang`: starts the language when the element first comes into view, not at the first click. */
  autorun: toggle(),
};

export type ReplData = DataOf<typeof REPL_ATTRIBUTES>;

/**
 * A prompt for simia, a declared language or a WebAssembly program. Source given to it is entered for the reader
 * when it first comes into view.
 *
 * @tagname simia-repl
 */
export class SimiaRepl extends PromptElement<ReplData> {
  static override styles = [frameStyles, consoleStyles, promptStyles];

  /** @internal */
  protected readonly loop = new PromptLoop(this, {
    greeting: () => this.data.greeting ?? this.#usualGreeting(),
    prompt: () => this.#prompt(),
    evaluate: async (entry, io) => (await io.load(this.backend.load())).enter(entry, io),
    takesEveryLine: () => !!this.backend.kind.hasOwnPrompt,
  });
  /** Whether the reader, or the page, has asked for a back end that starts on demand. */
  #isWanted = false;

  constructor() {
    super(REPL_ATTRIBUTES);
    this.addEventListener('focusin', () => this.#wake());
  }

  /** Enters `text` as the reader would; with none, the element's own source. */
  run(text?: string): Promise<Result> {
    this.#wake();
    return this.loop.enter(text ?? this.#example());
  }

  protected enterOpening(): void {
    if (this.#isAsleep) return;
    const { backend, loop } = this;
    const { hasOwnPrompt, startsOnDemand } = backend.kind;
    const start = (): Promise<Result> =>
      loop.submit('', async (io) => (await io.load(backend.load())).start?.(io) ?? resultOf(0));
    // How to cut the example is known only once the language has been read.
    if (startsOnDemand) return void start().then(({ ok }) => ok && this.#enterExample());
    if (hasOwnPrompt) void start();
    this.#enterExample();
  }

  protected override sourceReplaced(): void {
    // The first source has no earlier one to clear away.
    if (this.#example()) this.restart();
  }

  protected override updated(changed: PropertyValues<this>): void {
    if (changed.has('source') && this.isSeen) this.enterOpening();
  }

  get #isAsleep(): boolean {
    return !!this.backend.kind.startsOnDemand && !this.#isWanted && !this.data.autorun;
  }

  #wake(): void {
    if (!this.#isAsleep) return;
    this.#isWanted = true;
    this.restart();
    if (this.isSeen) this.enterOpening();
  }

  #usualGreeting(): string | undefined {
    if (!this.#isAsleep) return this.backend.kind.greeting;
    return this.label('start', { name: this.data.lang! });
  }

  #enterExample(): void {
    const { entries = splitEntries } = this.backend.kind;
    const example = this.#example();
    if (example) for (const entry of entries(example)) void this.loop.enter(entry, true);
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
