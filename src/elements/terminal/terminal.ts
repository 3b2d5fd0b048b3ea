import { css } from '../base/css.js';
import type { Result } from '../../process/program.js';
import type { Prompt } from '../../process/streams.js';
import type { Command } from '../../shell/index.js';
import { text, toggle, type DataOf } from '../base/attribute-types.js';
import { COMMON_ATTRIBUTES } from '../base/attributes.js';
import { PromptElement } from '../base/prompt-element.js';
import { PromptLoop } from '../base/prompt-loop.js';
import { frameStyles } from '../base/styles.js';
import { consoleStyles, promptStyles } from '../console/styles.js';
import type { ShellHost } from './shell-host.js';

const TERMINAL_ATTRIBUTES = {
  ...COMMON_ATTRIBUTES,
  /** The user's name; `guest` by default. */
  user: text,
  /** The machine's name; `simia` by default. */
  host: text,
  /** The prompt; `{user}@{host}:{cwd}$ ` by default. */
  prompt: text,
  /** The first lines; empty for none. */
  greeting: text,
  /** A command line that is entered when the element first comes into view. */
  run: text,
  /** Fills the window, and takes the keyboard. */
  fill: toggle(),
};

export type TerminalData = DataOf<typeof TERMINAL_ATTRIBUTES>;

const fillStyles = css`
  :host([data-fill]:not([data-fill*='false' i], [data-fill*='off' i])) {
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
 */
export class SimiaTerminal extends PromptElement<TerminalData> {
  static override styles = [frameStyles, consoleStyles, promptStyles, fillStyles];

  /** @internal */
  protected readonly loop = new PromptLoop(this, {
    greeting: () => this.data.greeting ?? 'Type help to see the commands.',
    prompt: () => this.#prompt(),
    evaluate: async (line, io) => (await io.load(this.#loadShell())).execute(line!, io),
  });
  readonly #commands = new Map<string, Command>();
  #shellHost?: ShellHost;

  constructor() {
    super(TERMINAL_ATTRIBUTES);
    this.console.output.links = true;
  }

  /** Adds a command, or replaces a built-in one. Its `run` is a `Program`. */
  addCommand(name: string, command: Command): void {
    if (!/^[\p{L}\p{N}_.:+-]+$/u.test(name) || typeof command?.run !== 'function') {
      throw new TypeError('addCommand takes a name of one word, and { run }');
    }
    this.#commands.set(name, command);
  }

  /** Enters a command line as the reader would; with none, that of `data-run`. */
  run(text?: string): Promise<Result> {
    return this.loop.enter(text ?? this.data.run ?? '');
  }

  /** Restores the files, and forgets the variables, simia's bindings and the output. */
  override reset(): void {
    this.#shellHost = undefined;
    super.reset();
  }

  protected enterOpening(): void {
    void this.run();
  }

  protected override attached(signal: AbortSignal): void {
    super.attached(signal);
    if (this.data.fill) this.focus();
  }

  #identity(): { user: string; host: string } {
    const { user, host } = this.data;
    return { user: user || 'guest', host: host || 'simia' };
  }

  #prompt(): Prompt {
    const values: Record<string, string> = {
      ...this.#identity(),
      cwd: this.#shellHost?.shell.where ?? '~',
    };
    const template = this.data.prompt ?? '{user}@{host}:{cwd}$ ';
    return {
      label: template.replace(/\{(user|host|cwd)\}/g, (_, name: string) => values[name]),
      history: 'shell',
      complete: async (before) => (await this.#loadShell()).shell.complete(before),
    };
  }

  async #loadShell(): Promise<ShellHost> {
    const { ShellHost } = await import('./shell-host.js');
    return (this.#shellHost ??= new ShellHost(this, this.#identity(), this.#commands));
  }
}
