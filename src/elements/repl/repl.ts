import { html, type PropertyValues, type TemplateResult } from 'lit';
import { isUnfinished } from '../../language/syntax/lexer.js';
import type { Result } from '../../process/program.js';
import { GREETING, SIMIA_PROMPT } from '../../process/repl.js';
import type { Prompt } from '../../process/streams.js';
import { consoleStyles, promptStyles } from '../console/styles.js';
import { attribute } from '../shared/config.js';
import { pageParsed, whenSeen } from '../shared/dom.js';
import { SimiaElement } from '../shared/element.js';
import { Entries } from '../shared/entries.js';
import { dedent, sourceOf } from '../shared/source.js';
import { frameStyles } from '../shared/styles.js';

/** Cuts a worked example into the entries that a reader would have typed. */
function splitEntries(source: string): string[] {
  const entries: string[] = [];
  for (const line of source.split('\n')) {
    const continues = /^\s*([|&.+*%<>=]|\/(?![/*])|!=|-\s|else\b)/.test(line);
    const last = entries.at(-1);
    if (last !== undefined && (continues || isUnfinished(last)))
      entries[entries.length - 1] += '\n' + line;
    else if (line.trim()) entries.push(line);
  }
  return entries;
}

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

  readonly #entries = new Entries(
    this,
    () => this.#prompt(),
    (entry) => this.#evaluate(entry),
  );
  #interpreter?: typeof import('../backend/interpreter.js');
  #greeted = false;
  #seen = false;

  /** Enters `text` as the reader would; with none, the element's own source. */
  async run(text?: string): Promise<Result> {
    await pageParsed();
    this.#greet();
    return this.#entries.enter(text ?? this.#example());
  }

  override stop(): void {
    this.#entries.cancel();
    super.stop();
  }

  /** Forgets the bindings and the output, and enters the element's source again. */
  reset(): void {
    this.stop();
    this.#interpreter?.forget(this);
    this.console.discard();
    this.clear();
    this.#greeted = false;
    this.#greet();
    if (this.#seen) this.#enterExample();
  }

  protected override configured(): void {
    this.#greet();
    this.#entries.start();
  }

  protected attached(signal: AbortSignal): void {
    if (this.#seen) return;
    whenSeen(this, signal, () => {
      this.#seen = true;
      this.#enterExample();
    });
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('source') && this.#seen) this.#enterExample();
  }

  protected override render(): TemplateResult {
    return this.frame(html`${this.console.node}${this.#entries.toolbar()}`);
  }

  #greet(): void {
    const greeting = attribute(this, 'greeting') ?? GREETING;
    if (greeting && !this.#greeted) this.console.output.write(greeting + '\n', 'detail');
    this.#greeted = true;
  }

  #example(): string {
    return dedent(this.source ?? sourceOf(this));
  }

  #enterExample(): void {
    for (const entry of splitEntries(this.#example())) void this.#entries.enter(entry);
  }

  #prompt(): Prompt {
    return {
      ...SIMIA_PROMPT,
      label: attribute(this, 'prompt') ?? SIMIA_PROMPT.label,
      complete: async (before) => (await this.#load()).sessionOf(this).complete(before),
    };
  }

  async #load(): Promise<typeof import('../backend/interpreter.js')> {
    return (this.#interpreter = await import('../backend/interpreter.js'));
  }

  #evaluate(entry: string): Promise<Result> {
    return this.runs.perform(entry, async (run) => {
      const { evaluate } = await run.load(this.#load());
      return evaluate(this, entry, run, { setupSrc: attribute(this, 'src') });
    });
  }
}
