import { css, html, type TemplateResult } from 'lit';
import type { Result } from '../../process/program.js';
import type { Prompt } from '../../process/streams.js';
import type { Command } from '../../shell/index.js';
import { consoleStyles, promptStyles } from '../console/styles.js';
import { attribute, isOn } from '../shared/config.js';
import { SimiaElement } from '../shared/element.js';
import { Entries } from '../shared/entries.js';
import { frameStyles } from '../shared/styles.js';
import type { Computer } from './computer.js';

const fillStyles = css`
  :host([data-fill]:not([data-fill='false'], [data-fill='off'])) {
    --simia-radius: 0;

    position: fixed;
    inset: -1px;
    margin: 0;
  }
`;

/**
 * A shell whose files, links and commands are the element's children.
 *
 * @tagname simia-terminal
 * @attr data-user - The user's name; `guest` by default.
 * @attr data-host - The machine's name; `simia` by default.
 * @attr data-prompt - The prompt; `{user}@{host}:{cwd}$ ` by default.
 * @attr data-greeting - The first lines; empty for none.
 * @attr data-run - A command line that is entered when the element first comes into view.
 * @attr data-fill - Fills the window, and takes the keyboard.
 * @csspart previous - The button for the previous entry.
 * @csspart next - The button for the next entry.
 * @csspart complete - The button that completes a name, on a phone.
 * @csspart clear - The Clear button.
 */
export class SimiaTerminal extends SimiaElement {
  static override styles = [frameStyles, consoleStyles, promptStyles, fillStyles];

  readonly #commands = new Map<string, Command>();
  readonly #entries = new Entries(this, {
    greeting: () => 'Type help to see the commands.',
    prompt: () => this.#prompt(),
    opening: async () => [attribute(this, 'run') ?? ''],
    job: (line) => async (run) => (await run.load(this.#boot())).execute(line!, run),
  });
  #computer?: Computer;

  /** Adds a command, or replaces a built-in one. Its `run` is a `Program`. */
  addCommand(name: string, command: Command): void {
    if (!/^[\p{L}\p{N}_.:+-]+$/u.test(name) || typeof command?.run !== 'function') {
      throw new TypeError('addCommand takes a name of one word, and { run }');
    }
    this.#commands.set(name, command);
  }

  /** Enters a command line as the reader would; with none, that of `data-run`. */
  run(text?: string): Promise<Result> {
    return this.#entries.enter(text ?? attribute(this, 'run') ?? '');
  }

  override stop(): void {
    this.#entries.cancel();
    super.stop();
  }

  /** Restores the files, and forgets the variables, simia's bindings and the output. */
  reset(): void {
    this.#computer?.forget();
    this.#computer = undefined;
    this.#entries.reset();
  }

  protected override configured(): void {
    this.#entries.start();
  }

  protected attached(signal: AbortSignal): void {
    this.console.output.links = true;
    this.#entries.openWhenSeen(signal);
    if (isOn(this, 'fill')) this.focus();
  }

  protected override render(): TemplateResult {
    return this.frame(html`${this.console.node}${this.#entries.toolbar()}`);
  }

  #identity(): { user: string; host: string } {
    return { user: attribute(this, 'user') || 'guest', host: attribute(this, 'host') || 'simia' };
  }

  #prompt(): Prompt {
    const values: Record<string, string> = {
      ...this.#identity(),
      cwd: this.#computer?.shell.where ?? '~',
    };
    const template = attribute(this, 'prompt') ?? '{user}@{host}:{cwd}$ ';
    return {
      label: template.replace(/\{(user|host|cwd)\}/g, (_, name: string) => values[name]),
      history: 'shell',
      complete: async (before) => (await this.#boot()).shell.complete(before),
    };
  }

  async #boot(): Promise<Computer> {
    const { Computer } = await import('./computer.js');
    return (this.#computer ??= new Computer(this, this.#identity(), this.#commands));
  }
}
