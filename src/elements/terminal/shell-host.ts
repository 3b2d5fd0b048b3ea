/** Fits out a terminal's shell from the element's children. Importing this file downloads the shell. */
import { collect } from '../../process/collect.js';
import { messageOf, type Result } from '../../process/program.js';
import { Shell } from '../../shell/index.js';
import type { Command, Machine, ShellIo } from '../../shell/index.js';
import type { BackendConfig, RunIo } from '../backends/backend.js';
import { LazyBackend } from '../backends/lazy-backend.js';
import { readEnv, type CommonData } from '../base/attributes.js';
import type { Console } from '../console/console.js';
import { bytesOf, inlineBytes } from '../page/declared-files.js';
import { declaredKinds, readLanguages } from '../languages/declarations.js';
import { create } from '../page/dom.js';
import { filesOf, textOfChild } from '../page/markup.js';

interface Terminal extends HTMLElement {
  readonly data: CommonData;
  readonly console: Console;
  readonly backend: LazyBackend;
  backendConfig(): BackendConfig;
}

function save(name: string, content: Uint8Array | string): void {
  const isLinked = typeof content === 'string';
  const href = isLinked
    ? content
    : URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  // A browser will not download from another origin; the file opens in a new tab instead.
  create('a', { href, download: name, target: '_blank', rel: 'noopener' }).click();
  if (!isLinked) setTimeout(() => URL.revokeObjectURL(href));
}

/** A `data-command` child runs as its terminal would, but for the program that it names or holds. */
function commandConfig(terminal: BackendConfig, child: HTMLElement): BackendConfig {
  const { command, href, exec, argv0, call, input, prompt } = child.dataset;
  const isScript = !child.matches('a,[href],[data-href]') || child.matches('script');
  return {
    ...terminal,
    lang: undefined,
    href: isScript ? undefined : (href ?? child.getAttribute('href') ?? ''),
    exec: exec ?? terminal.exec,
    eval: child.dataset.eval,
    argv0,
    call,
    input,
    command: { name: command!, source: isScript ? textOfChild(child) : undefined, prompt },
  };
}

function helpOf(element: HTMLElement): Omit<Command, 'run'> {
  const { description, usage } = element.dataset;
  const linkText = element.localName === 'a' ? element.textContent.trim() : undefined;
  return { description: description ?? linkText, usage };
}

export class ShellHost {
  readonly shell: Shell;
  readonly #terminal: Terminal;
  /** The run of the command line under way. */
  #io!: RunIo;

  /** `added` are the commands from `addCommand`. */
  constructor(
    terminal: Terminal,
    identity: Pick<Machine, 'user' | 'host'>,
    added: ReadonlyMap<string, Command>,
  ) {
    this.#terminal = terminal;
    const links = [...terminal.querySelectorAll<HTMLAnchorElement>('[data-link]')];
    const machine: Machine = {
      ...identity,
      links: new Map(links.map((link) => [link.dataset.link!, link.href ?? ''])),
      commands: () => {
        const commands = new Map([
          ...this.#languageCommands(),
          ...this.#declaredCommands(),
          ...added,
        ]);
        const [name, own] = this.#ownCommand();
        return commands.has(name) ? commands : commands.set(name, own);
      },
      history: () => terminal.console.editor.history('shell').entries,
      download: (url) => this.#download(url),
      warn: (message) => this.#warn(message),
      open: (url) => void open(url, '_blank', 'noopener'),
      save,
    };
    this.shell = new Shell(machine, readEnv(terminal));
    for (const { name, text, url } of filesOf(terminal)) {
      try {
        this.shell.declare(name, url ?? inlineBytes(text));
      } catch (error) {
        terminal.console.write(`data-file="${name}": ${messageOf(error)}\n`, 'error');
      }
    }
  }

  async execute(line: string, io: RunIo): Promise<Result> {
    // Without its languages the shell still has its other commands.
    if (declaredKinds.length) await io.load(readLanguages().catch(() => {}));
    return collect((streams) => {
      // A warning about a download belongs in the result too.
      this.#io = { ...io, stderr: streams.stderr };
      return this.shell.execute(line, streams);
    }, io);
  }

  #download(url: string): Promise<Uint8Array> {
    const { load, signal } = this.#io;
    return load(bytesOf({ text: '', url }, { signal, warn: (message) => this.#warn(message) }));
  }

  #warn(message: string): void {
    // A download that failed because the run was stopped is no news.
    this.#io.signal.throwIfAborted();
    void this.#io.stderr.write(`${message}\n`);
  }

  /** The terminal's own back end, as a command. */
  #ownCommand(): [string, Command] {
    const { backend } = this.#terminal;
    const { name, commandName, commandHelp } = backend.kind;
    return [
      commandName?.(this.#terminal.data) ?? name,
      { ...(commandHelp ?? helpOf(this.#terminal)), run: this.#programOf(backend) },
    ];
  }

  /** Of two languages with one name the first kind counts, so it comes last here. */
  #languageCommands(): [string, Command][] {
    const kinds = declaredKinds.filter(({ name }) => name).reverse();
    return kinds.map(({ name, commandHelp }) => {
      const config = (): BackendConfig => ({
        ...this.#terminal.backendConfig(),
        lang: name,
        href: undefined,
      });
      return [name, { ...commandHelp, run: this.#programOf(new LazyBackend(config, config)) }];
    });
  }

  #declaredCommands(): [string, Command][] {
    const children = this.#terminal.querySelectorAll<HTMLElement>('[data-command]');
    return [...children].map((child) => {
      const config = (): BackendConfig => commandConfig(this.#terminal.backendConfig(), child);
      const run = this.#programOf(new LazyBackend(config, config));
      return [child.dataset.command!, { ...helpOf(child), run }];
    });
  }

  #programOf(backend: LazyBackend): Command['run'] {
    return async (streams) => {
      const io = { ...this.#io, ...(streams as ShellIo) };
      return (await io.load(backend.load())).command(io);
    };
  }
}
