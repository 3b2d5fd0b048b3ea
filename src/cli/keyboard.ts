import { createInterface, type Interface } from 'node:readline';
import type { Input, Prompt } from '../process/streams.js';
import type { Screen } from './streams.js';

/** Lines typed at a terminal, with editing, history and completion. */
export class Keyboard implements Input {
  readonly interactive = true;
  #editor?: Interface;
  #prompt?: Prompt;
  /** Lines typed ahead; null is the end of input. */
  readonly #typed: (string | null)[] = [];
  /** Gets undefined when the line is abandoned. */
  #reader?: (line: string | null | undefined) => void;

  constructor(
    readonly screen: Screen,
    readonly onInterrupt: () => void,
  ) {}

  async read(): Promise<string | null> {
    const line = await this.readLine();
    return line === null ? null : line + '\n';
  }

  async readLine(prompt?: Prompt): Promise<string | null> {
    this.#prompt = prompt;
    await this.screen.flush();
    if (prompt && this.screen.lastLine) process.stdout.write('\n');
    // The editor redraws its line, so it must know a prompt that the program wrote itself.
    let entry = await this.#next(prompt?.label ?? this.screen.lastLine);
    while (entry && prompt?.isUnfinished?.(entry) && !entry.endsWith('\n\n')) {
      const more = await this.#next('.. ');
      entry = typeof more === 'string' ? `${entry}\n${more}` : undefined;
    }
    return entry === undefined ? '' : entry;
  }

  #next(label: string): Promise<string | null | undefined> {
    this.screen.lastLine = '';
    if (this.#typed.length) return Promise.resolve(this.#typed.shift());
    const editor = (this.#editor ??= this.#open());
    editor.setPrompt(label);
    editor.prompt(true);
    return new Promise((resolve) => (this.#reader = resolve));
  }

  #deliver(line: string | null | undefined): void {
    if (this.#reader) this.#reader(line);
    else if (line !== undefined) this.#typed.push(line);
    this.#reader = undefined;
  }

  #open(): Interface {
    const completer = async (
      before: string,
      done: (error: null, result: [string[], string]) => void,
    ): Promise<void> => {
      const { from = 0, options = [] } = (await this.#prompt?.complete?.(before)) ?? {};
      done(null, [options.map(({ label }) => label), before.slice(from)]);
    };
    const editor = createInterface({
      input: process.stdin,
      output: process.stdout,
      completer,
      historySize: 500,
    });
    editor.on('line', (line) => this.#deliver(line));
    editor.on('close', () => {
      this.#editor = undefined;
      if (this.#prompt) process.stdout.write('\n');
      this.#deliver(null);
    });
    editor.on('SIGINT', () => {
      editor.write(null, { ctrl: true, name: 'e' });
      process.stdout.write('^C\n');
      editor.setPrompt('');
      editor.write(null, { ctrl: true, name: 'u' });
      this.screen.lastLine = '';
      this.onInterrupt();
      this.#deliver(undefined);
    });
    return editor;
  }
}
